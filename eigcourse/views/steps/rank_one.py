"""Wielandt's and Hotelling's deflation."""

from ...core.document import Block, Equation, Marks, Text, row
from ...methods.one_at_a_time.rank_one.steps import PairStep, RankOneStep, RecoveredStep
from .layout import residual, step_blocks


def _pair(step: PairStep) -> tuple[Equation, Equation, list[Equation]]:
    """The value, the vector and, unless the work was exact, the residual."""
    is_exact = step.vector.dtype == object and not step.residual
    misfit = [] if is_exact else [Equation("residual", residual(step.residual))]
    value = Equation(f"$λ_{{{step.k}}}$", step.value)
    return value, Equation(f"$x_{{{step.k}}}$", step.vector), misfit


@step_blocks.register
def _deflated(step: RankOneStep) -> list[Block]:
    value, vector, misfit = _pair(step)
    method = _wielandt(step) if step.left is None else _hotelling(step)
    return [Text("The known eigenpair."), row(value, vector, *misfit), *method]


def _wielandt(step: RankOneStep) -> list[Block]:
    i = step.row
    cleared: Marks = {(i - 1, j): "zero" for j in range(len(step.B))}
    matrices = Equation("$B$", step.B, cleared), Equation("$A'$", step.block)
    strike = f"Strike out row and column {i} of $B$ to leave $A'$."
    if step.w is None:
        choice = f"As $λ_1 = 0$, take for $λ_1 w$ row {i} of $A$ over entry {i} of $x_1$."
        shown = row(*matrices)
    else:
        choice = (
            f"Row {i} of $A$, over $λ_1$ times entry {i} of $x_1$, is $w$ "
            "(the vector $x$ of books that call the eigenvector $v$)."
        )
        shown = row(Equation("$w$", step.w[None]), *matrices)
    return [
        Text(f"{choice} Then $B = A - λ_1 x_1 w$. {strike}"),
        shown,
        Text(
            f"An eigenvector of $A'$, with a 0 put in as entry {i}, is $z$. It gives "
            "$x_j$ along $(λ_j - λ_1) z + λ_1 (w z) x_1$, or along $z$ if that vanishes."
        ),
    ]


def _hotelling(step: RankOneStep) -> list[Block]:
    assert step.left is not None
    assert step.w is not None
    return [
        Text("The left eigenvector gives $w = y_1 / (y_1 x_1)$. Then $B = A - λ_1 x_1 w$."),
        row(Equation("$y_1$", step.left[None]), Equation("$w$", step.w[None])),
        row(Equation("$B$", step.B), Equation("$A'$", step.block)),
        Text(
            "$B$ has the eigenvectors of $A$, and 0 in place of $λ_1$. Wielandt's step on that 0 "
            f"leaves $A'$. An eigenvector of $A'$, with a 0 put in as entry {step.row}, is $z$. "
            "It gives $x_j$ along $z - (w z) x_1$."
        ),
    ]


@step_blocks.register
def _recovered(step: RecoveredStep) -> list[Block]:
    value, vector, misfit = _pair(step)
    return [row(value, Equation("$z$", step.z), vector, *misfit)]
