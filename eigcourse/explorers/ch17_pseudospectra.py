"""Chapter 17: how far changes of a given size can move the eigenvalues."""

from functools import lru_cache
from typing import Any

import contourpy
import numpy as np

from ..core.document import Block, Equation, Size, row
from ..core.numeric import adjoint, floats
from ..core.types import Matrix, MatrixLike, Vector
from ..guesses import public
from ..solve.pseudospectrum import Pseudospectrum, pseudospectrum
from ..views.axis_limits import Limits
from ..views.panel import CIRCLE, Panel
from ..views.plots import reference_eigenvalues
from .frame.controls import Choice, Number
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import along_x, largest

_VIEWS = {"how far they move": "movement", "powers of A": "powers"}
_DECADES = 8  # the slider's range, and the number of faint contours
_GRID = (65, 41)  # a cell is then smaller than an eigenvalue's dot
_CLOUD = 240  # points, from as many random changes as that takes
_POWERS = 100


@public
def pseudospectra(A: MatrixLike | None = None) -> Explorer:
    """The δ-pseudospectrum, round the eigenvalues of A + E for random E with ‖E‖₂ = δ.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.pseudospectra()
    """
    one_car, car_ahead = np.array([[1, -0.5], [0.5, 0.5]]), np.array([[0, 0.5], [0, 0]])
    presets: Presets = {
        "A Jordan block": {"A": np.eye(4, k=1), "exponent": -1.5, "view": "movement"},
        "Symmetric": {"A": np.eye(4, k=1) + np.eye(4, k=-1), "exponent": -0.7},
        "Two islands": {"A": [[-1, 3], [0, 1]], "exponent": -0.7},
        "Lopsided": {"A": np.eye(16, k=1) + np.eye(16, k=-1) / 4, "exponent": -3},
        "Six cars": {
            "A": np.kron(np.eye(6), one_car) + np.kron(np.eye(6, k=1), car_ahead),
            "exponent": -2,
            "view": "powers",
        },
    }
    controls = [
        Number("exponent", "δ is 10 to the", -_DECADES, 0, 0.1),
        Choice("view", "on the right", _VIEWS),
        Entries(),
    ]
    description = "Contours of the pseudospectra round a cloud of perturbed eigenvalues."
    return Explorer(
        Scene(
            description, controls, with_own(A, presets, _to_suit), _draw, digits=3, main="exponent"
        )
    )


def _top_decade(A: Matrix) -> int:
    return round(np.log10(largest(A)))


def _to_suit(A: Matrix) -> dict[str, Any]:
    top = _top_decade(A)
    return {"exponent": (top - 1.5, top - _DECADES, top, 0.1)}


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    A, (left, right) = floats(settings.A), panels
    if not 1e-50 < largest(A) < 1e50 or abs(settings.exponent) > 60:
        raise ValueError("The entries or δ are too large or too small to draw.")
    delta = 10.0**settings.exponent
    values = reference_eigenvalues(A)
    left.plane("Contours of the least stretch", _extent(A, delta))
    grid = _grid(A.astype(complex).tobytes(), len(A), left.limits())
    cloud = np.linalg.eigvals(A + delta * _unit_changes(len(A)))
    decades = 10.0 ** (_top_decade(A) - np.arange(_DECADES + 1))

    faint, edge = _contours(grid, decades), _contours(grid, np.array([delta]))
    left.line(*faint, "guide", "powers of 10", linewidth=0.6)
    left.points(cloud, "estimate", "perturbed", markersize=2.5, markeredgewidth=0)
    left.line(*edge, "first", "level δ", linewidth=1.6)
    left.points(values, "truth", "eigenvalues", markersize=4)

    moved = _farthest(cloud, values)
    facts = [Equation("$δ$", Size(delta, 0))]
    facts.append(Equation("farthest move in the cloud", Size(moved, 1e-12 * largest(A))))
    if settings.view == "movement":
        _draw_movement(right, A, values, decades)
        right.dots(delta, moved, "estimate", "the cloud")
        right.grip("δ", complex(settings.exponent, np.log10(moved)), along_x("exponent"))
    else:
        left.line(CIRCLE.real, CIRCLE.imag, "second", "unit circle", linewidth=1, linestyle="--")
        facts += _draw_powers(right, A, np.abs(values).max(), grid)
    return [row(*facts)]


def _extent(A: Matrix, delta: float) -> Vector:
    """Corners of a box for the δ-pseudospectrum, which lies within δ of the values of vᴴAv."""
    x, y = (np.linalg.eigvalsh((B + adjoint(B)) / 2)[[0, -1]] for B in (A, -1j * A))
    margin = max(delta, 0.1 * max(np.ptp(x), np.ptp(y)) or largest(A))
    return x + 1j * y + margin * np.array([-1 - 1j, 1 + 1j])


@lru_cache(maxsize=1)  # the slider for δ needs no new grid
def _grid(entries: bytes, n: int, limits: tuple[Limits, Limits]) -> Pseudospectrum:
    A = np.frombuffer(entries, complex).reshape(n, n)
    x, y = (np.linspace(*ends, count) for ends, count in zip(limits, _GRID, strict=True))
    return pseudospectrum(A if A.imag.any() else A.real, x, y, tolerance=0.05, progress=False)


def _contours(grid: Pseudospectrum, levels: Vector) -> tuple[Vector, Vector]:
    """The x and y of all their lines, with a gap between one line and the next."""
    # The values span many decades, but a zero's logarithm would swallow the cells round it.
    heights = np.log(np.maximum(grid.values, levels.min() / 10))
    tracer = contourpy.contour_generator(grid.x, grid.y, heights, line_type="Separate")
    gap = np.full((1, 2), np.nan)
    pieces: list[Any] = [gap]
    for level in np.log(levels):
        for line in tracer.lines(level):
            pieces += [line, gap]
    x, y = np.concatenate(pieces).T
    return x, y


@lru_cache(maxsize=4)
def _unit_changes(n: int) -> Matrix:
    """Random matrices of rank one and norm 1, the same in every frame."""
    vectors = np.random.default_rng(17).normal(size=(2, min(_CLOUD // n, 60), n, 2)) @ [1, 1j]
    w, v = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return w[:, :, None] * v[:, None, :]


def _farthest(cloud: Matrix, values: Vector) -> float:
    return float(np.abs(cloud[..., None] - values).min(axis=-1).max())


def _draw_movement(panel: Panel, A: Matrix, values: Vector, deltas: Vector) -> None:
    # One change is enough to show the slope, and costs far less than a cloud for each δ.
    changed = np.linalg.eigvals(A + deltas[:, None, None] * _unit_changes(len(A))[0])
    moves = [_farthest(new, values) for new in changed]
    panel.axes(
        "Farthest from an old eigenvalue", ("δ", deltas), ("distance", [*deltas, *moves]), log="xy"
    )
    panel.line(deltas, deltas, "truth", "limit if normal", linestyle="--", linewidth=1.3)
    panel.line(deltas, moves, "first", "one random E", marker="o")


def _draw_powers(panel: Panel, A: Matrix, radius: float, grid: Pseudospectrum) -> list[Equation]:
    powers = [np.eye(len(A))]
    while len(powers) <= _POWERS and np.abs(powers[-1]).max() < 1e12:
        powers.append(A @ powers[-1])
    k = np.arange(len(powers))
    norms = np.linalg.norm(powers, 2, axis=(1, 2))
    heights = [1e-3, 10, norms.max()]
    panel.axes("Powers of A", ("k", [0, _POWERS]), ("2-norm", heights), log="y", whole="x")
    panel.line(k, radius**k, "truth", "if normal", linestyle="--", linewidth=1.3)
    panel.line(k, norms, "first", "‖Aᵏ‖")
    facts = [Equation("$ρ(A)$", Size(radius)), Equation("highest norm shown", norms.max())]
    if radius < 1:
        beyond = np.abs(grid.x + 1j * grid.y[:, None]) - 1
        bound = np.max(beyond / grid.values, where=beyond > 0, initial=1)
        panel.line([0, _POWERS], [bound, bound], "second", "the peak is at least", linewidth=1.3)
        facts.append(Equation("lower bound for the peak", Size(bound)))
    return facts
