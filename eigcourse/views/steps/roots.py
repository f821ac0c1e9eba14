"""Root finding."""

from typing import Any

from ...core.document import Block, Equation, Poly, row
from ...methods.roots.bairstow import BairstowStep, QuadraticFactor
from ...methods.roots.deflation import DeflationStep
from ...methods.roots.muller import MullerStep
from .layout import columns, residual, result_blocks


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
