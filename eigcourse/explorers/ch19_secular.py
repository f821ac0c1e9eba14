"""Chapter 19: the secular function, and the roots that ρ pushes from pole to pole."""

from typing import Any

import numpy as np

from ..core.document import Block, Equation, Size, Text, row
from ..core.numeric import floats, length
from ..core.trace import result_of
from ..core.types import Matrix, MatrixLike, Vector
from ..guesses import public
from ..methods.divide_and_conquer.traced import divide_and_conquer
from ..methods.divide_and_conquer.update import RankOneUpdate
from ..views.panel import Panel
from .frame.controls import Number
from .frame.dial import range_for
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import entry_along_x

_HEIGHT = 5  # of f, on either side of zero
_FROM_POLE = np.geomspace(1e-9, 0.5, 50)  # shares of a gap, crowded where f is steep
_SAMPLES_OF_RHO = 31


@public
def secular(A: MatrixLike | None = None) -> Explorer:
    """The eigenvalues of D + ρ z zᵀ. A matrix of your own gives the problem of its last merge.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.secular()
    """
    presets: Presets = {
        "Four poles": {"d": [[1, 2, 3, 4]], "z": [[0.5, 0.5, 0.5, 0.5]], "rho": 1},
        "A small weight": {"z": [[0.7, 0.05, 0.5, 0.5]]},
        "Close poles": {"d": [[1, 2.4, 2.5, 4]]},
        "Equal poles": {"d": [[1, 2.5, 2.5, 4]]},
    }
    controls = [
        Number("rho", "ρ", -4, 4, 0.05, 400),
        Entries("d", "poles"),
        Entries("z", "z"),
    ]
    description = "The secular function with its poles and roots, beside the roots against ρ."
    presets = with_own(A, presets, _last_merge, symmetric=True)
    return Explorer(Scene(description, controls, presets, _draw, digits=4, main="rho"))


def _last_merge(A: Matrix) -> dict[str, Any]:
    trace = divide_and_conquer(A)
    values = result_of(trace).values
    step = trace.steps[-1]
    if step.poles is None or step.z is None or step.rho is None:
        return {"d": values[None], "z": [[1]], "rho": 0}
    reach, stride = range_for(step.rho)
    return {"d": step.poles[None], "z": step.z[None], "rho": (step.rho, -reach, reach, stride)}


def _solved(d: Vector, z: Vector, rho: float) -> tuple[Vector, Vector]:
    """The eigenvalues that are roots of f, and those that deflate."""
    size, side = length(z), np.copysign(1, rho)
    strength = abs(rho) * size * size
    if not np.isfinite(4 * strength):
        raise ValueError("The update is too large for floating point.")
    update = RankOneUpdate(side * d, z / (size or 1), strength)
    values = side * update.values
    return np.sort(values[update.kept]), np.sort(np.delete(values, update.kept))


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    (left, right), rho = panels, settings.rho
    d, z = floats(settings.d)[0], floats(settings.z)[0]
    roots, deflated = _solved(d, z, rho)
    values = np.sort(np.append(roots, deflated))

    left.axes("The secular function", ("λ", [*d, *values]), ("f(λ)", [-_HEIGHT, _HEIGHT]))
    left.line(left.limits()[0], [0, 0], "guide", linewidth=1)
    heights = np.tile([*left.limits()[1], np.nan], len(d))
    left.line(d.repeat(3), heights, "guide", "poles", linestyle="--", linewidth=1)
    left.line(*_graph(d, z, rho, left.limits()[0]), "first")
    left.dots(roots, 0 * roots, "truth", "roots")
    left.rings(deflated, "estimate", "deflated")
    for j, pole in enumerate(d):
        left.grip("a pole", complex(pole, _HEIGHT), entry_along_x("d", (0, j)))

    right.axes("Each root keeps to its gap", ("λ", [*d, *values]), ("ρ", [-rho, rho, *_span(d, z)]))
    rhos = np.linspace(*right.limits()[1], _SAMPLES_OF_RHO)
    paths = np.linalg.eigvalsh(np.diag(d) + rhos[:, None, None] * np.outer(z, z))
    heights = np.tile([*right.limits()[1], np.nan], len(d))
    right.line(d.repeat(3), heights, "guide", linestyle="--", linewidth=1)
    broken = np.vstack([paths, np.full(len(d), np.nan)]).T
    right.line(broken, np.tile([*rhos, np.nan], len(d)), "first", "eigenvalues")
    right.dots(values, np.full(len(d), rho), "truth", "at your ρ")
    right.grip("ρ", complex(values[0], rho), lambda z: {"rho": z.imag})

    blocks: list[Block] = [row(Equation("$λ$", list(values)), Equation("deflated", len(deflated)))]
    if not roots.size:
        return [*blocks, Text("The update is negligible, so the poles are the eigenvalues.")]
    closest = np.abs(roots[:, None] - d).min()
    return [*blocks, row(Equation("least distance from a root to a pole", Size(closest)))]


def _span(d: Vector, z: Vector) -> list[float]:
    """Values of ρ that are large enough to push a root across the whole spectrum."""
    enough = (np.ptp(d) or 1) / (z @ z or 1)
    return [-enough, enough]


def _graph(d: Vector, z: Vector, rho: float, limits: tuple[float, float]) -> tuple[Matrix, Matrix]:
    """One row of points for each branch of f. A NaN at its end keeps it from the next."""
    weights = rho * z * z
    poles, weights = d[weights != 0], weights[weights != 0]
    ends = np.unique([*limits, *poles])
    shares = np.unique([*_FROM_POLE, *np.linspace(0.02, 0.98, 49), *(1 - _FROM_POLE)])
    x = ends[:-1, None] + np.diff(ends)[:, None] * np.append(shares, np.nan)
    f = 1 + (1 / (poles - x[..., None])) @ weights
    return x, f.clip(-10 * _HEIGHT, 10 * _HEIGHT)
