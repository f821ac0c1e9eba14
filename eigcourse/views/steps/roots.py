"""Root finding."""

from typing import Any

from ...core.document import Block, Equation, Poly, Size, row
from ...core.types import Scalar
from ...methods.roots.bairstow import BairstowStep, QuadraticFactor
from ...methods.roots.deflation import DeflationStep
from ...methods.roots.muller import MullerStep
from .layout import columns, result_blocks


def residual(value: Scalar) -> Size:
    """Only a float's last digits depend on the machine, so only floats get a floor."""
    return Size(value) if isinstance(value, float) else Size(value, 0)


@columns.register
def _muller(step: MullerStep) -> dict[str, Any]:
    return {"step": step.k, "$x$": step.x, "residual": residual(step.residual)}


@columns.register
def _bairstow(step: BairstowStep) -> dict[str, Any]:
    return {"step": step.k, "$r$": step.r, "$s$": step.s, "residual": residual(step.residual)}


@result_blocks.register
def _factor(factor: QuadraticFactor) -> list[Block]:
    polynomial = Poly([1, -factor.r, -factor.s], "x")
    return [row(Equation("Factor", polynomial), Equation("its roots", factor.roots))]


@columns.register
def _deflation(step: DeflationStep) -> dict[str, Any]:
    if not step.found:
        return {"step": "polish", "roots found": step.roots, "what is left": ""}
    return {"step": step.k, "roots found": step.found, "what is left": Poly(step.quotient, "x")}
