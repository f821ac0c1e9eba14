"""Chapter 21: Ritz values closing in on an eigenvalue, and a shift that brings it outside."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from ..core.document import Block, Equation, Size, Text, row
from ..core.types import Matrix, MatrixLike, Vector
from ..guesses import public
from ..methods.krylov_spaces.decomposition import orthogonalize
from ..views.panel import Panel
from .frame.controls import Control, Fixed, Number, Stepper
from .frame.dial import range_for
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import FLOOR, above_floor, error_axes

_STEPS = 30
_ORDER = 150
_FARTHEST = 1e6  # times the spectral radius; farther out, the spectrum is lost in rounding
_NOT_STARTED = Text("Each step will add one Ritz value.")


@dataclass(frozen=True)
class _Known:
    """A matrix with its eigenvalues, which would take too long to find for every frame."""

    A: Matrix
    values: Vector

    @property
    def radius(self) -> float:
        return float(np.abs(self.values).max()) or 1.0

    @cached_property
    def unshifted(self) -> Matrix:
        return _hessenberg(self.A.dot, len(self.A))


@public
def arnoldi(A: MatrixLike | None = None) -> Explorer:
    """Ritz values step by step, for a matrix with one more eigenvalue, which you place.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.arnoldi()
    """
    presets: Presets = {
        "Outside a ring": {"matrix": _ring(), "real": 1.5, "imaginary": 0.5, "step": 12},
        "In the hole": {"real": 0.1, "imaginary": 0.1, "step": _STEPS},
        "Beside a line": {"matrix": _flow(0.5), "real": 0, "imaginary": 0.5, "step": 20},
        "The same line, far from normal": {
            "matrix": _flow(1),
            "real": 0,
            "imaginary": 0.5,
            "step": 20,
        },
    }
    description = "Ritz values among the eigenvalues, beside their distance from the one you place."
    controls = _controls("λ")
    return Explorer(Scene(description, controls, _led_by(A, presets), _draw_ritz_values, digits=4))


@public
def complex_shift(A: MatrixLike | None = None) -> Explorer:
    """Arnoldi's method on (A - σI)⁻¹, for a shift that you move about the plane.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.complex_shift()
    """
    presets: Presets = {
        "In the hole": {"matrix": _ring(0.1 + 0.1j), "real": 0.2, "imaginary": 0, "step": 8},
        "In the crowd": {"real": 0.6, "imaginary": 0.4, "step": 16},
        "Far away": {"real": 2, "imaginary": 2, "step": 16},
        "Far from normal": {"matrix": _flow(1), "real": 0, "imaginary": 1.4, "step": 16},
    }
    description = "The eigenvalues and a shift, beside the eigenvalues of the shifted inverse."
    controls = _controls("σ")
    return Explorer(Scene(description, controls, _led_by(A, presets), _draw_shift, digits=4))


def _controls(symbol: str) -> list[Control]:
    return [
        Fixed("matrix"),
        Stepper(300),
        Number("real", f"Re {symbol}", -2, 2, 0.02, 210),
        Number("imaginary", f"Im {symbol}", -2, 2, 0.02, 210),
    ]


def _led_by(A: MatrixLike | None, presets: Presets) -> Presets:
    def to_suit(A: Matrix) -> dict[str, Any]:
        known = _Known(A, np.linalg.eigvals(A))
        reach, step = range_for(known.radius)
        place = (3 * step, -reach, reach, step)
        return {"matrix": known, "real": place, "imaginary": place}

    return with_own(A, presets, to_suit)


@cache
def _ring(*others: complex) -> _Known:
    """Eigenvalues spread evenly between the radii 1/2 and 1, as a sunflower spreads its seeds."""
    radii = np.sqrt(np.linspace(0.25, 1, _ORDER))
    angles = np.pi * (3 - np.sqrt(5)) * np.arange(_ORDER)
    values = np.append(radii * np.exp(1j * angles), others)
    return _Known(np.diag(values) + 0.1 * np.eye(len(values), k=1), values)


@cache
def _flow(below: float) -> _Known:
    """The eigenvalues are the same for every `below`, and for 1/2 the matrix is symmetric."""
    A = below * np.eye(_ORDER, k=-1) + np.eye(_ORDER, k=1) / (4 * below)
    return _Known(A, np.cos(np.pi * np.arange(1, _ORDER + 1) / (_ORDER + 1)))


def _place(settings: Settings) -> complex:
    z = complex(settings.real, settings.imaginary)
    if abs(z) > _FARTHEST * settings.matrix.radius:
        raise ValueError("That point is too far from the eigenvalues.")
    return z


def _move_to(z: complex) -> dict[str, Any]:
    return {"real": z.real, "imaginary": z.imag}


def _hessenberg(times: Callable[[Vector], Vector], n: int) -> Matrix:
    """The H of a whole run. The traced method tests for convergence, which is too slow here."""
    steps = min(_STEPS, n)
    Q, H = np.zeros((steps, n), complex), np.zeros((steps + 1, steps), complex)
    w = np.random.default_rng(0).standard_normal(n)
    for k in range(steps):
        Q[k] = w / np.linalg.norm(w)
        w = times(Q[k])
        H[: k + 1, k], H[k + 1, k] = orthogonalize(w, Q[: k + 1])
        if not abs(H[k + 1, k]) > FLOOR * np.abs(H).max():  # the space is invariant
            break
    if not np.isfinite(H).all():
        raise ValueError("The products overflow.")
    return H[: k + 1, : k + 1]


def _ritz_values(H: Matrix, k: int) -> Vector:
    return np.linalg.eigvals(H[:k, :k])


def _distance(points: Vector, z: complex) -> float:
    return float(np.abs(points - z).min())


def _draw_plane(panel: Panel, title: str, extent: Any, values: Vector, found: Vector) -> None:
    panel.plane(title, extent)
    panel.points(values, "truth", "eigenvalues", markersize=3 if len(values) > 30 else 5)
    hollow = {"markersize": 9, "markerfacecolor": "none", "markeredgewidth": 1.6}
    panel.points(found, "estimate", "Ritz values", **hollow)


def _square(radius: float) -> Vector:
    return radius * np.array([-1 - 1j, 1 + 1j])


def _draw_ritz_values(settings: Settings, panels: list[Panel]) -> list[Block]:
    left, right = panels
    known = settings.matrix
    z = _place(settings)

    def run() -> tuple[Matrix, list[float]]:
        H = _hessenberg(lambda v: np.append(known.A @ v[:-1], z * v[-1]), len(known.A) + 1)
        return H, [_distance(_ritz_values(H, k + 1), z) for k in range(len(H))]

    H, errors = settings.for_all_steps(run)
    k = settings.step_among(len(H) + 1)
    steps = range(1, len(H) + 1)
    extent = [*_square(1.3 * known.radius), z]
    _draw_plane(left, "The complex plane", extent, known.values, _ritz_values(H, k))
    left.points(z, "first", "your λ", marker="D", markersize=5)
    left.grip("λ", z, _move_to)
    error_axes(right, "From your λ to the nearest Ritz value", len(H), "distance", known.radius)
    right.line(steps, above_floor(errors, known.radius), "estimate", "distance", marker="o")
    right.vertical(k, "guide")
    right.steps_along()
    if not k:
        return [_NOT_STARTED]
    error = Size(errors[k - 1], 1e-12 * known.radius)
    return [row(Equation("Steps", k), Equation("your $λ$", z), Equation("distance", error))]


def _shifted_inverse(A: Matrix, sigma: complex) -> Matrix:
    try:
        inverse = np.linalg.inv(A - sigma * np.eye(len(A)))
    except np.linalg.LinAlgError:
        inverse = np.full(A.shape, np.nan)
    if not np.isfinite(inverse).all():
        raise ValueError("The shift is an eigenvalue, so there is no inverse. Move it a little.")
    return inverse


def _draw_shift(settings: Settings, panels: list[Panel]) -> list[Block]:
    left, right = panels
    known = settings.matrix
    sigma = _place(settings)
    n = len(known.A)
    H = settings.for_all_steps(lambda: _hessenberg(_shifted_inverse(known.A, sigma).dot, n))
    k = settings.step_among(len(H) + 1)
    theta = _ritz_values(H, k)
    found, images = sigma + 1 / theta, 1 / (known.values - sigma)
    nearest = known.values[np.argmax(np.abs(images))]
    extent = [*_square(1.3 * known.radius), sigma]
    _draw_plane(left, "Mapped back by λ = σ + 1/θ", extent, known.values, found)
    left.points(sigma, "first", "shift σ", marker="+", markersize=12, markeredgewidth=2)
    left.grip("σ", sigma, _move_to)
    _draw_plane(right, "What Arnoldi sees: θ = 1/(λ − σ)", [*images, *theta], images, theta)
    if not k:
        return [_NOT_STARTED]
    unshifted = _ritz_values(known.unshifted, k)
    floor = 1e-12 * known.radius
    blocks: list[Block] = [
        row(
            Equation("Steps", k),
            Equation("nearest eigenvalue", nearest),
            Equation("its error", Size(_distance(found, nearest), floor)),
            Equation("without the shift", Size(_distance(unshifted, nearest), floor)),
        )
    ]
    if np.abs(theta).max() > 3 * np.abs(images).max():
        blocks.append(Text("A Ritz value is near the shift, where there is no eigenvalue.", "bad"))
    return blocks
