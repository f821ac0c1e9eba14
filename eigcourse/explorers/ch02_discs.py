"""Chapter 02: Gershgorin's discs, as the entries off the diagonal grow from nothing."""

import numpy as np

from .. import examples
from ..core.document import Block, Equation, Text, row
from ..core.numeric import floats
from ..core.trace import result_of
from ..core.types import MatrixLike, Vector
from ..guesses import public
from ..methods.basics.discs import Discs, cassini, gershgorin
from ..views.panel import Panel
from ..views.plots import disc_extent, draw_discs, reference_eigenvalues
from .frame.controls import Choice, Number
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import entry_along_x

_VIEWS = {"column discs": "columns", "rows and columns: both": "both", "Cassini's ovals": "ovals"}


@public
def discs(A: MatrixLike | None = None) -> Explorer:
    """The discs of D + t(A - D), where D is the diagonal of A, and the paths of its eigenvalues.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.discs()
    """
    presets: Presets = {
        "Eigenvalues that collide": {
            "A": [[-1, 2, 0], [-1, 1, 0.5], [0, 0.5, 5]],
            "t": 1,
            "view": "columns",
        },
        "Nearly diagonal": {"A": examples.get("lecture-5.1.1").inputs["A"]},
        "Discs that overlap": {"A": examples.get("report-1.4").inputs["A"], "view": "both"},
        "A disc with no eigenvalue": {"A": [[0, 1], [-4, 4]]},
    }
    controls = [
        Number("t", "t", 0, 1, 0.02, 170),
        Choice("view", "on the right", _VIEWS),
        Entries(),
    ]
    description = "Gershgorin's discs in the complex plane, with the eigenvalues and their paths."
    return Explorer(Scene(description, controls, with_own(A, presets), _draw, digits=4, main="t"))


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    A, (left, right) = floats(settings.A), panels
    D = np.diag(A.diagonal())
    B = D + settings.t * (A - D)
    found = result_of(gershgorin(B))
    values = reference_eigenvalues(B)
    extent = [disc_extent(found), disc_extent(result_of(gershgorin(A)))]
    paths = np.linalg.eigvals(D + np.linspace(0, settings.t, 60)[:, None, None] * (A - D))
    left.plane("Row discs, and the paths from t = 0", extent)
    draw_discs(left, found, columns=False)
    left.points(paths, "estimate", "paths", markersize=3)
    left.points(D.diagonal(), "estimate", "centres", marker="+", markersize=11, markeredgewidth=1.5)
    titles = {
        "columns": "Column discs",
        "both": "In a row disc and a column disc",
        "ovals": "Cassini's ovals",
    }
    right.plane(titles[settings.view], extent)
    draw_discs(right, found, rows=settings.view != "columns", columns=settings.view != "ovals")
    if settings.view != "columns":
        region = found if settings.view == "both" else result_of(cassini(B))
        right.region(region.contains, "third", "allowed")
    for panel in panels:
        panel.points(values, "truth", "eigenvalues")
        for i, centre in enumerate(D.diagonal()):
            panel.grip("a centre", centre, entry_along_x("A", (i, i)))
    return _readout(found, values)


def _readout(found: Discs, values: Vector) -> list[Block]:
    slack = 1e-7 * np.abs(disc_extent(found)).max()  # a double eigenvalue has only half its digits
    inside = np.abs(values[:, None] - found.centres) <= found.row_radii + slack
    groups = [np.array(group) - 1 for group in found.row_groups]
    counts = "; ".join(
        f"({', '.join(str(i + 1) for i in group)}) holds {inside[:, group].any(axis=1).sum()}"
        for group in groups
    )
    blocks: list[Block] = [
        row(Equation("Eigenvalues", list(values)), Equation("groups of row discs", counts))
    ]
    for i in np.flatnonzero(~inside.any(axis=0)):
        blocks.append(
            Text(f"Row disc {i + 1} holds no eigenvalue. Only its group has a quota.", "bad")
        )
    return blocks
