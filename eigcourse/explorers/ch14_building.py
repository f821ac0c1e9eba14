"""Chapter 14: a building of storeys and springs, swaying in its modes."""

from typing import Any, NamedTuple

import numpy as np

from ..core.document import Block, Equation, Text, row
from ..core.numeric import floats
from ..core.types import Matrix, MatrixLike, Vector
from ..guesses import public
from ..solve.api import eig, polyeig
from ..views.panel import Panel
from .frame.controls import Count, Fixed, Number, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own

_FRAMES = 96  # in one period


@public
def building(A: MatrixLike | None = None) -> Explorer:
    """Mode shapes and frequencies. A matrix of your own is a stiffness matrix, with unit masses.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.building()
    """
    presets: Presets = {
        "Three storeys": {
            "A": 0,
            "m": [[2, 2, 1]],
            "k": [[60, 40, 20]],
            "damping": 0.3,
            "mode": 1,
            "step": 0,
        },
        "A soft ground floor": {"k": [[10, 60, 60]]},
        "A massless storey": {"m": [[2, 0, 1]]},
        "A tuned mass on the roof": {"m": [[2, 2, 0.2]], "k": [[60, 40, 1.8]]},
    }

    def to_suit(A: Matrix) -> dict[str, Any]:
        return {"m": np.ones((1, len(A))), "k": np.zeros((1, len(A)))}

    presets = with_own(A, presets, to_suit, symmetric=True)
    controls = [
        Fixed("A"),
        Count("mode", "mode", 1, max(np.size(preset.get("m", 1)) for preset in presets.values())),
        Stepper(17, "time", loop=True),
        Number("damping", "damping c", 0, 3, 0.05),
        Entries("m", "mass", least=0),
        Entries("k", "stiffness", least=0),
    ]
    description = (
        "A building swaying in one mode, beside its response to shaking at each frequency."
    )
    return Explorer(Scene(description, controls, presets, _draw, digits=4, main="mode"))


def stiffness_matrix(springs: Vector) -> Matrix:
    """Spring i joins storey i to the one below it, or to the ground."""
    above = springs[1:]
    return np.diag(springs + np.append(above, 0)) - np.diag(above, 1) - np.diag(above, -1)


def _roof_sway(K: Matrix, C: Matrix, M: Matrix, omega: Vector) -> Vector:
    w = omega[:, None, None]
    try:
        sways = np.linalg.solve(K + 1j * w * C - w * w * M, w * w * M.diagonal()[:, None])
    except np.linalg.LinAlgError:
        raise ValueError("The response is unbounded: nothing holds part of the building.") from None
    return np.abs(sways[:, -1, 0])


class _Motion(NamedTuple):
    """The modes, the roof's sway at each shaking frequency omega, and the damped exponents."""

    finite: Vector
    shapes: Matrix
    frequencies: Vector
    omega: Vector
    roof: Vector
    damped: Vector


def _motion(settings: Settings) -> _Motion:
    M = np.diag(floats(settings.m)[0])
    K = stiffness_matrix(floats(settings.k)[0]) + floats(np.array(settings.A, dtype=object))
    C = settings.damping * np.eye(len(M))
    values, X = eig(K, M)
    finite = values[np.isfinite(values)].real
    if not finite.size:
        raise ValueError("With no mass at all, nothing vibrates.")
    frequencies = np.sqrt(finite.clip(0))
    evenly = np.linspace(0.02, 1.3, 200) * (frequencies[-1] or 1)
    omega = np.sort([*evenly, *(1.001 * frequencies[frequencies > 0])])
    roof = _roof_sway(K, C, M, omega)
    damped = np.array(sorted(polyeig(K, C, M).values, key=lambda z: (z.imag, z.real)))
    return _Motion(finite, X, frequencies, omega, roof, damped)


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    left, right = panels
    finite, X, frequencies, omega, roof, damped = settings.for_all_steps(lambda: _motion(settings))
    mode = min(settings.mode, len(finite)) - 1
    shape = np.append(0, X[:, mode].real) / np.abs(X[:, mode]).max()
    sway = shape * np.cos(2 * np.pi * settings.step_among(_FRAMES) / _FRAMES)
    _draw_storeys(left, shape, sway)
    right.axes(
        "When the ground shakes", ("frequency ω", omega), ("sway of the roof", [0.03, 100]), log="y"
    )
    right.line(omega, roof, "first", "response")
    right.dots(frequencies, np.full(len(finite), 0.03), "truth", "natural")
    right.vertical(frequencies[mode], "estimate", "this mode")
    right.grip(
        "to a mode",
        complex(frequencies[mode], np.log10(0.03)),
        lambda z: {"mode": int(np.abs(frequencies - z.real).argmin()) + 1},
    )
    blocks: list[Block] = [
        row(Equation("Frequencies", frequencies[None])),
        row(
            Equation(
                "With damping, the exponents $λ$",
                damped[np.isfinite(damped) & (damped.imag >= 0)][None],
            )
        ),
    ]
    if len(finite) < len(X):
        blocks.append(Text("A storey with no mass has no mode: its eigenvalue is infinite.", "bad"))
    if finite[0] < -1e-9 * abs(finite[-1]):
        blocks.append(Text("A negative eigenvalue: this structure would collapse.", "bad"))
    return blocks


def _draw_storeys(panel: Panel, shape: Vector, sway: Vector) -> None:
    floors = np.arange(len(shape))
    panel.axes("The mode", ("displacement", [-2, 2]), ("storey", floors), whole="y")
    for side in (-0.8, 0.8):
        panel.line(sway + side, floors, "guide")
    slabs = np.column_stack([sway - 0.8, sway + 0.8, sway * np.nan])
    panel.line(slabs, floors.repeat(3), "first", "floors", linewidth=5 if len(shape) < 12 else 1)
    panel.line(shape, floors, "estimate", "eigenvector", marker="o")
