"""Chapter 20: Ritz values step by step, and the ghosts that follow a loss of orthogonality."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..core.document import Block, Equation, Size, Text, row
from ..core.numeric import floats
from ..core.types import Matrix, MatrixLike, Vector
from ..guesses import public
from ..methods.krylov_spaces.lanczos import lanczos
from ..views.panel import Panel
from .frame.controls import Choice, Fixed, Number, Stepper
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import above_floor, error_axes, largest

_STEPS = 50
_SAME = 1e-6  # of the largest eigenvalue


class _Run(NamedTuple):
    """For each step: the Ritz values, their least residual, and the loss of orthogonality."""

    values: list[Vector]
    residuals: Vector
    losses: Vector


@public
def ritz(A: MatrixLike | None = None) -> Explorer:
    """Watch Lanczos's Ritz values. Of a matrix of your own, only the eigenvalues matter.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.ritz()
    """
    even = np.linspace(0, 1, 50)
    presets: Presets = {
        "Evenly spaced": {"A": np.diag(even), "lift": 0.2, "clean": True, "step": 13},
        "Ghosts": {"lift": 1, "clean": False, "step": _STEPS},
        "A double eigenvalue": {"A": np.diag([*even[:-3], 1.3, 1.3, 1.6]), "lift": 0},
        "Crowded at the ends": {"A": np.diag(np.sin(even * np.pi / 2) ** 2), "lift": 0},
        "A hole in the middle": {
            "A": np.diag(np.where(even < 0.5, even - 1, even)),
            "lift": 0,
            "step": 12,
        },
    }

    def to_suit(A: Matrix) -> dict[str, Any]:
        return {"lift": (0, 0, 2 * largest(A), largest(A) / 50)}

    controls = [
        Number("lift", "raise the top by", 0, 2, 0.02, 300),
        Choice("clean", "reorthogonalize", {"yes": True, "no": False}),
        Stepper(250),
        Fixed("A"),
    ]
    description = "Ritz values against the step, beside their residual and the basis's overlap."
    presets = with_own(A, presets, to_suit, symmetric=True)
    return Explorer(Scene(description, controls, presets, _draw, featured="Ghosts"))


@lru_cache(maxsize=4)  # the step slider does not change the run
def _run(spectrum: tuple[float, ...], clean: bool) -> _Run:
    trace = lanczos(np.diag(spectrum), steps=_STEPS, reorthogonalize=clean)
    if not trace.steps:
        raise ValueError(trace.reason)
    T = trace.steps[-1].T
    size = largest(np.array(spectrum))
    values, residuals = [], []
    for step in trace.steps:
        mu, S = np.linalg.eigh(T[: step.k, : step.k])
        values.append(mu)
        residuals.append(step.beta * np.abs(S[-1]).min() / size)
    return _Run(values, np.array(residuals), np.array([step.loss for step in trace.steps]))


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    left, right = panels
    spectrum = np.linalg.eigvalsh(floats(settings.A))
    top = spectrum[-1]
    spectrum[-1] += settings.lift
    spectrum.sort()  # a typed value may have lowered it
    run = _run(tuple(spectrum.tolist()), settings.clean)
    k = settings.step_among(len(run.values), 1) + 1
    steps = np.arange(1, k + 1)
    last = len(run.values)
    mu = run.values[k - 1]

    left.axes("Ritz values", ("step", [0, 1.06 * last]), ("value", spectrum), whole="x")
    edge = np.full(len(spectrum), 1.05 * last)
    left.dots(edge, spectrum, "truth", "eigenvalues", marker="_", markersize=10)
    left.dots(steps.repeat(steps), np.concatenate(run.values[:k]), "first", markersize=2)
    left.dots(np.full(k, k), mu, "estimate", "this step", markersize=4)
    raised = complex(edge[0], top + settings.lift)
    left.grip("the top", raised, lambda z: {"lift": max(z.imag - top, 0)})

    error_axes(right, "Convergence and orthogonality", last, "size")
    right.line(steps, above_floor(run.residuals[:k]), "estimate", "least residual")
    right.line(steps, above_floor(run.losses[:k]), "first", "loss of orthogonality")
    right.steps_along()

    near_the_top = spectrum[-1] - _SAME * largest(spectrum)
    copies, true_copies = int(np.sum(mu >= near_the_top)), int(np.sum(spectrum >= near_the_top))
    readout: list[Block] = [
        row(
            Equation("$k$", k),
            Equation("highest Ritz value", float(mu[-1])),
            Equation("its error", Size(abs(float(spectrum[-1] - mu[-1])))),
            Equation("Ritz values at the top eigenvalue", copies),
        )
    ]
    if copies > true_copies:
        readout.append(Text(f"Its multiplicity is only {true_copies}: the rest are ghosts.", "bad"))
    return readout
