"""One meaning for each colour, from Okabe and Ito's palette for colour-blind readers."""

from typing import Literal, NamedTuple, TypeAlias

Role: TypeAlias = Literal[
    "truth", "estimate", "first", "second", "third", "fourth", "fifth", "guide"
]


class Colours(NamedTuple):
    """The course's colours, by what they mean: `ax.plot(x, y, color=colours.estimate)`."""

    truth: str = "#000000"  # eigenvalues, and what theory predicts
    estimate: str = "#D55E00"  # what a method has reached so far
    first: str = "#0072B2"  # the data, or the first of several things compared
    second: str = "#009E73"
    third: str = "#CC79A7"
    fourth: str = "#E69F00"
    fifth: str = "#56B4E9"
    guide: str = "#888888"


colours = Colours()
COLOURS: dict[str, str] = colours._asdict()
SERIES: tuple[Role, ...] = ("first", "second", "third", "fourth", "fifth", "guide")
SHADE = "#2B8CCB"  # for the cells of a matrix, thinned so that any page shows through

# Entries of a matrix. Each is legible on white and on JupyterLab's dark background.
MARK_COLOURS = {"pivot": "#D55E00", "zero": "#1F8AD0", "bulge": "#D55E00", "misprint": "#D55E00"}
