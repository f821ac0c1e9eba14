"""Jacobi's rotations, QR factorizations and reductions."""

from typing import Any

from ...core.document import Block, Equation, Mark, Marks, Text, row
from ...methods.jacobi import JacobiStep
from ...methods.qr.factorization import QR, Fit
from ...methods.qr.gram_schmidt import ColumnStep
from ...methods.qr.unitary import UnitaryStep
from ...methods.results import Similarity
from ...methods.rotation import Rotation
from .layout import columns, residual, result_blocks, step_blocks


@columns.register
def _jacobi(step: JacobiStep) -> dict[str, Any]:
    return {
        "rotation": step.k,
        "pivot": step.pivot or "",
        "diagonal": step.A.diagonal()[None],
        "$off(A)$": residual(step.off),
    }


@step_blocks.register
def _rotated(step: JacobiStep) -> list[Block]:
    if step.pivot is None:
        return [row(Equation("$A$", step.A), Equation("$off(A)$", residual(step.off)))]
    p, q = (index - 1 for index in step.pivot)
    return [
        row(
            Equation("$A$", step.A, {(p, q): "zero", (q, p): "zero"}),
            Equation("pivot", step.pivot),
            Equation("$off(A)$", residual(step.off)),
        )
    ]


@step_blocks.register
def _column(step: ColumnStep) -> list[Block]:
    j = step.k - 1
    return [
        row(
            Equation(f"$z_{{{step.k}}}$", step.z),
            Equation("$Q$", step.Q),
            Equation("$R$", step.R, {(j, j): "pivot"}),
        )
    ]


def cleared(step: UnitaryStep) -> Marks:
    marks: dict[tuple[int, int], Mark] = {(i - 1, step.column - 1): "zero" for i in step.rows}
    return marks | {(step.pivot - 1, step.column - 1): "pivot"} if step.k else {}


@step_blocks.register
def _unitary(step: UnitaryStep) -> list[Block]:
    if not step.k:
        return [Text("There is nothing to clear.")]
    move = step.transform
    tool = [Equation("$c$", move.c), Equation("$s$", move.s)] if isinstance(move, Rotation) else []
    return [row(Equation(f"After step {step.k}", step.A, cleared(step)), *tool)]


@result_blocks.register
def _factors(factors: QR) -> list[Block]:
    return [row(Equation("$Q$", factors.Q), Equation("$R$", factors.R))]


@result_blocks.register
def _similarity(form: Similarity) -> list[Block]:
    return [row(Equation("$T$", form.T), Equation("$Q$", form.Q))]


@result_blocks.register
def _fit(fit: Fit) -> list[Block]:
    return [row(Equation("$x$", fit.x), Equation("$‖Ax - b‖$", fit.residual_norm))]
