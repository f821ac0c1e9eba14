"""One meaning for each colour, from Okabe and Ito's palette for colour-blind readers."""

from typing import Literal, TypeAlias

Role: TypeAlias = Literal[
    "truth", "estimate", "first", "second", "third", "fourth", "fifth", "guide"
]

COLOURS: dict[str, str] = {
    "truth": "#000000",  # eigenvalues, and what theory predicts
    "estimate": "#D55E00",  # what a method has reached so far
    "first": "#0072B2",  # the data, or the first of several things compared
    "second": "#009E73",
    "third": "#CC79A7",
    "fourth": "#E69F00",
    "fifth": "#56B4E9",
    "guide": "#888888",
}
SERIES: tuple[Role, ...] = ("first", "second", "third", "fourth", "fifth", "guide")

# Entries of a matrix. Each is legible on white and on JupyterLab's dark background.
MARK_COLOURS = {"pivot": "#D55E00", "zero": "#1F8AD0", "bulge": "#D55E00", "misprint": "#D55E00"}
