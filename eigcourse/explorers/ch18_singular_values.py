"""Chapter 18: the three factors at work on a circle, and a picture at every rank."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from matplotlib import cbook
from PIL import Image

from ..core import limits
from ..core.document import Block, Equation, Size, Text, row
from ..core.types import Matrix, MatrixLike
from ..guesses import public
from ..methods.singular_values.factors import as_rectangle
from ..solve.svd import Decomposition, svd
from ..views.palette import Role
from ..views.panel import CIRCLE, Panel
from ..views.plots import reference_eigenvalues
from .frame.controls import Choice, Fixed, Number
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import OWN, Presets, Scene, Settings, with_own
from .shared import in_the_plane, towards

_MAPS: Presets = {
    "The opening matrix": {"A": [[3, 0], [4, 5]], "angle": 10, "factors": 3},
    "Symmetric": {"A": [[1, 2], [2, -2]]},
    "Shear": {"A": [[1, 2], [0, 1]]},
    "Rotation": {"A": [[0.6, -0.8], [0.8, 0.6]]},
    "Singular": {"A": [[1, 2], [0.5, 1]]},
}
_STAGES = {"nothing": 0, "Vᴴ": 1, "Σ Vᴴ": 2, "U Σ Vᴴ = A": 3}
_SHAPE = (150, 128)
_RANKS = [*range(20), *range(20, 40, 2), *range(40, 129, 8)]  # the first few change most
_FLOOR = 1e-6  # beside the largest singular value


@public
def ellipse(A: MatrixLike | None = None) -> Explorer:
    """The unit circle as Vᴴ, Σ and U act in turn, and the stretch in every direction.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.ellipse()
    """
    controls = [
        Choice("factors", "apply", _STAGES),
        Number("angle", "angle of v", 0, 360, 1),
        Entries(),
    ]
    description = "The circle's image with its two axes, beside the stretch in each direction."
    return Explorer(
        Scene(description, controls, with_own(A, _MAPS), _draw_ellipse, digits=4, main="angle")
    )


def _draw_ellipse(settings: Settings, panels: list[Panel]) -> list[Block]:
    A, notes = in_the_plane(settings.A)
    left, right = panels
    _, s, Vh = svd(A)
    so_far = [np.eye(2), Vh, s[:, None] * Vh, A][settings.factors]
    v = _unit_vectors(settings.angle)
    reach = max(s[0], 1) * np.array([-1, 1])
    left.axes("The circle's image", ("first entry", reach), ("second entry", reach), equal=True)
    left.line(CIRCLE.real, CIRCLE.imag, "guide", linewidth=1)
    image = so_far @ [CIRCLE.real, CIRCLE.imag]
    left.line(image[0], image[1], "truth", linewidth=1)
    arms: list[tuple[Any, Role, str]] = [
        (Vh[0], "first", "from v₁"),
        (Vh[1], "second", "from v₂"),
        (v, "estimate", "from v"),
    ]
    for start, role, label in arms:
        x, y = so_far @ start
        left.line([0, x], [0, y], role, label, marker="o", markevery=[1], markersize=6)
    undo = np.linalg.pinv(so_far)
    left.grip("v", complex(*so_far @ v), lambda z: towards(complex(*undo @ [z.real, z.imag])))

    angles = np.arange(181)
    moduli = np.sort(np.abs(reference_eigenvalues(A)))[::-1]
    stretch = np.hypot(*A @ v)
    right.axes("The stretch ‖Av‖", ("angle of v", angles), ("length", [0, s[0]]))
    for modulus in moduli:
        right.line([0, 180], [modulus] * 2, "guide", "|λ|", linestyle="--", linewidth=1.2)
    right.line(angles, np.hypot(*A @ _unit_vectors(angles)), "truth", linewidth=1.2)
    places = np.degrees(np.arctan2(Vh[:, 1], Vh[:, 0])) % 180
    right.dots(places[0], s[0], "first", "σ₁")
    right.dots(places[1], s[1], "second", "σ₂")
    right.rings(settings.angle % 180 + 1j * stretch, "estimate", "v")
    right.grip("v", settings.angle % 180 + 1j * stretch, lambda z: {"angle": z.real % 180})
    facts = row(
        Equation("$σ$", list(s)),
        Equation("$|λ|$", list(moduli)),
        Equation("$‖Av‖$", stretch),
    )
    return [facts, *notes]


def _unit_vectors(degrees: Any) -> Matrix:
    return np.array([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))])


def _photograph() -> Matrix:
    """Grace Hopper, in a United States Navy photograph that comes with Matplotlib."""
    with Image.open(cbook.get_sample_data("grace_hopper.jpg", asfileobj=False)) as photograph:
        grey = np.asarray(photograph).mean(axis=2) / 255
    return grey.reshape(_SHAPE[0], 4, _SHAPE[1], 4).mean(axis=(1, 3))


def _cross(degrees: float) -> Matrix:
    down, across = np.indices(_SHAPE)
    z = across - _SHAPE[1] / 2 + 1j * (down - _SHAPE[0] / 2)
    z *= np.exp(1j * np.radians(degrees))
    return 1.0 * (np.minimum(np.abs(z.real), np.abs(z.imag)) < 10.5)


_PICTURES: dict[str, Callable[[], Matrix]] = {
    "A photograph": _photograph,
    "An upright cross": lambda: _cross(0),
    "A tilted cross": lambda: _cross(30),
    "Noise": lambda: np.random.default_rng(0).random(_SHAPE),
}


@public
def low_rank(A: MatrixLike | None = None) -> Explorer:
    """The best approximation of each rank to a picture: a matrix of any shape, in greys.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.low_rank()
    """
    presets: Presets = {name: {"picture": name, "rank": 10} for name in _PICTURES}
    own = None if A is None else as_rectangle(A, "float", limits.FLOAT_ORDER)
    if own is not None:
        rank = (1, 0, min(own.shape), 1)
        presets = {OWN: {"picture": None, "rank": rank}, **presets}

    @cache  # the slider needs only a product, and not the factors again
    def factored(name: str | None) -> tuple[Matrix, Decomposition]:
        picture: Any = _PICTURES[name]() if name else own
        return picture, svd(picture, progress=False)

    def draw(settings: Settings, panels: list[Panel]) -> list[Block]:
        return _draw_rank(*factored(settings.picture), round(settings.rank), panels)

    controls = [Fixed("picture"), Number("rank", "rank k", 0, min(_SHAPE), 1, 460, _RANKS)]
    description = "A picture and its approximation of low rank, beside its singular values."
    return Explorer(Scene(description, controls, presets, draw, digits=3, main="rank"))


def _draw_rank(A: Matrix, factors: Decomposition, k: int, panels: list[Panel]) -> list[Block]:
    (m, n), (U, s, Vh), (left, right) = A.shape, factors, panels
    k = min(max(k, 0), len(s))
    both = np.array([A, U[:, :k] * s[:k] @ Vh[:k]])
    both = np.abs(both) if A.dtype == complex else both
    black, white = both[0].min(), both[0].max()
    left.pictures("The original, and its approximation", (both - black) / (white - black or 1))

    shares = s / (s[0] or 1)
    places = np.arange(1, len(s) + 1)
    drawn = np.maximum(shares, _FLOOR)
    right.axes(
        "The singular values", ("i", [0, len(s)]), ("σᵢ / σ₁", [_FLOOR, 1]), log="y", whole="x"
    )
    right.line([0, len(s)], [_FLOOR] * 2, "guide", "floor", linestyle=":", linewidth=1.2)
    right.dots(places[k:], drawn[k:], "first", "dropped", markersize=3)
    right.dots(places[:k], drawn[:k], "estimate", "kept", markersize=5)
    last_kept = complex(k, np.log10(drawn[k - 1]) if k else 0)
    right.grip("the rank", last_kept, lambda z: {"rank": np.clip(z.real, 0, len(s))})
    facts = row(
        Equation("$k$", k),
        Equation("numbers kept", k * (m + n)),
        Equation("of", m * n),
        Equation("$‖A - A_k‖ / ‖A‖$", Size(float(shares[k:].max(initial=0)))),
    )
    return [facts, *([Text("The greys show moduli.")] if A.dtype == complex else [])]
