"""What a lesson calls to typeset or draw something. Each function returns what is displayed."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from . import examples
from .core.document import Equation, Poly, Row, Size, Table, Verbatim
from .core.trace import Step, Trace, result_of
from .core.types import MatrixLike, VectorLike
from .guesses import missing_name, public
from .inputs.checks import as_matrix, check_choice
from .methods.basics.discs import cassini, gershgorin
from .solve.race import Runner
from .views import plots
from .views.canvas import still
from .views.example import Part, example_blocks
from .views.numbers import plain_number
from .views.page import Page
from .views.pages import page_of
from .views.palette import colours
from .views.panel import Panel
from .views.picture import Picture, picture_of
from .views.source import ALGORITHMS, source_of

__all__ = [
    "algorithm",
    "colours",
    "discs",
    "example",
    "figure",
    "math",
    "plot",
    "polynomial",
    "race",
    "size",
    "steps",
    "table",
]
__getattr__ = missing_name(__name__, __all__)


@public
def math(labelled: Mapping[str, Any] | None = None, /, *, digits: int = 6, **named: Any) -> Page:
    """Numbers, vectors and matrices side by side: `math(A=A, x=x)` or `math({"$A x$": A @ x})`.

    >>> import eigcourse as ec
    >>> ec.show.math(x=[1, 2], n=2)
    x = 1, 2
    n = 2
    """
    values = dict(labelled or {}) | {f"${name}$": value for name, value in named.items()}
    return Page([Row([Equation(label, _shaped(value)) for label, value in values.items()])], digits)


@public
def table(headers: Sequence[str], rows: Iterable[Sequence[Any]], *, digits: int = 6) -> Page:
    """A table. Headers may hold mathematics between dollar signs.

    >>> import eigcourse as ec
    >>> ec.show.table(["k", "square"], [[2, 4], [3, 9]])
    k  square
    2       4
    3       9
    """
    lines = [[_shaped(value) for value in line] for line in rows]
    for i, line in enumerate(lines, 1):
        if len(line) != len(headers):
            raise ValueError(f"Row {i} has {len(line)} values, for {len(headers)} headers.")
    return Page([Table(headers, lines)], digits)


@public
def polynomial(coefficients: VectorLike, variable: str = "λ") -> Poly:
    """Marks coefficients, highest power first, to appear as a polynomial in `math` or `table`.

    >>> import eigcourse as ec
    >>> ec.show.math(p=ec.show.polynomial([1, -4, 3]))
    p = λ^2 - 4λ + 3
    """
    return Poly(list(coefficients), variable)


@public
def size(value: Any, floor: float = 1e-12) -> Size:
    """Marks an error to appear with two digits, or as "< floor" where only rounding is left.

    >>> import eigcourse as ec
    >>> ec.show.math(error=ec.show.size(3e-16))
    error < 1e-12
    """
    return Size(abs(value), floor)


@public
def steps(trace: Trace[Any, Any] | Step, *, digits: int | None = None) -> Page:
    """One step, or every kept step of a trace, which by itself folds most of a long run away.

    >>> import eigcourse as ec
    >>> page = ec.show.steps(ec.qr_iteration([[2, 1], [1, 3]]))
    """
    return page_of(trace, digits, complete=True)


@public
def example(id: str, /, *, part: Part = None, **inputs: Any) -> Page:
    """A worked example: its problem, first step and result, with the full working folded beneath.

    `part` is "problem", "step" or "result", a list of those, or the number of one part of the
    full working. Other keywords replace the example's inputs, as in `A=...`.

    >>> import eigcourse as ec
    >>> page = ec.show.example("lecture-5.3.1", part="result")
    """
    chosen = examples.get(id)
    return Page(example_blocks(chosen, inputs, part), chosen.digits)


@public
def algorithm(name: str) -> Page:
    """The source of the loop at the heart of a method.

    >>> import eigcourse as ec
    >>> page = ec.show.algorithm("power_method")
    """
    check_choice(name, ALGORITHMS, "name")
    return Page([Verbatim(source_of(name), "python")])


@public
def figure(fig: Figure, description: str) -> Picture:
    """A Matplotlib figure, sharp on a projector, with a description for those who cannot see it.

    >>> import eigcourse as ec
    >>> import matplotlib.pyplot as plt
    >>> fig, ax = plt.subplots()
    >>> ec.show.figure(fig, "Empty axes.")
    Empty axes.
    """
    if not isinstance(fig, Figure):
        raise ValueError("fig must be a Matplotlib figure, as from `fig, ax = plt.subplots()`.")
    return picture_of(fig, description)


@public
def discs(A: MatrixLike, *, ovals: bool = False) -> Picture:
    """Row discs beside column discs, or beside Cassini's ovals, with the eigenvalues.

    >>> import eigcourse as ec
    >>> picture = ec.show.discs([[4, 1, 2], [1, 3, 1], [2, 1, 5]])
    """
    A = as_matrix(A)
    found = result_of(gershgorin(A))
    values = plots.reference_eigenvalues(A)
    left, right = Panel(), Panel()
    left.plane("By rows", plots.disc_extent(found))
    right.plane("Cassini's ovals" if ovals else "By columns", plots.disc_extent(found))
    plots.draw_discs(left, found, columns=False)
    plots.draw_discs(right, found, rows=ovals, columns=not ovals)
    if ovals:
        right.region(result_of(cassini(A)).contains, "third", "ovals")
    for panel in (left, right):
        panel.points(values, "truth", "eigenvalues")
    centres = ", ".join(plain_number(c) for c in found.centres)
    beside = "Cassini's ovals" if ovals else "column discs"
    return still(
        [left, right],
        f"Row discs beside {beside}, centred on {centres}, holding the eigenvalues.",
    )


@public
def plot(series: Mapping[str, Any], *, title: str, x: str, y: str, log: str = "y") -> Picture:
    """Named series, each a list of values or a pair (xs, ys). `log` names the logarithmic axes.

    A series whose name starts with "predicted" or "bound" is dashed.

    >>> import eigcourse as ec
    >>> ec.show.plot({"ours": [1, 0.1]}, title="Falling", x="step", y="error")
    Falling: error against step, for ours.
    """
    pairs = {
        name: values if isinstance(values, tuple) else (range(1, len(values) + 1), values)
        for name, values in series.items()
    }
    panel = Panel(600, 320)
    plots.draw_series(panel, title, (x, y), pairs, log)
    return still([panel], f"{title}: {y} against {x}, for {'; '.join(series)}.")


@public
def race(runners: Sequence[Runner]) -> Picture:
    """The errors of `eigcourse.race` against the work spent.

    >>> import eigcourse as ec
    >>> picture = ec.show.race(ec.race([[4, 1, 2], [1, 3, 1], [2, 1, 5]]))
    """
    panels = [Panel(), Panel()]
    plots.draw_race(panels, runners)
    return still(panels, f"Error against operations for: {'; '.join(r.name for r in runners)}.")


def _shaped(value: Any) -> Any:
    """A list of equally long rows is a matrix; any other list stays a list."""
    rows = isinstance(value, list) and value and all(isinstance(line, list) for line in value)
    return np.array(value, dtype=object) if rows and len(set(map(len, value))) == 1 else value
