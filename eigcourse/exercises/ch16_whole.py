"""Chapter 16: deflation, the whole solver, and what its scores mean."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix
from . import causes, worked_solver
from .accuracy import fault_of
from .ch16_stages import floats, pair_of
from .digits import expect_digits
from .exercise import Mistake, exercise, proof
from .hard_matrices import obstacles, random_orthogonal, tridiagonal
from .judging import close, parts, vector
from .scoreboard import scores_of, where_to_look
from .trials import Candidate, call


@exercise(
    "16.6",
    hints=[
        "`e[k]` joins the rows `k` and `k + 1`. Start at `hi = len(e)`, and walk up past the "
        "negligible entries. Then walk `lo` up from there, past those that are not."
    ],
    working="Both walks stop at row 0. If the first gets there, the matrix is diagonal, and the "
    "second has nowhere to go.",
    answer=worked_solver.last_block,
)
def _last_block(function: Any) -> str:
    cases = [
        ("an unreduced matrix", [1, 2, 3], 1e-9, "hi is the last row of the block, from 0."),
        (
            "two eigenvalues found",
            [1, 2, 1e-12, 0],
            1e-9,
            "Pass every negligible entry at the end.",
        ),
        ("three blocks", [1, 0, 2, 1e-12, 3, 4], 1e-9, "The block starts below the last split."),
        ("negative entries", [-1e-12, -1, -2], 1e-9, "Compare moduli."),
        ("a block of order 2 at the top", [5, 0, 0], 1e-9, "Do not walk past row 0."),
        ("a diagonal matrix", [1e-12, 0], 1e-9, "No block is left."),
        ("a tolerance of zero", [0, 1e-30, 0], 0.0, "An entry equal to tol is negligible."),
        ("order 1", [], 1e-9, "No block is left."),
    ]
    for case, beside, tol, advice in cases:
        e = np.array(beside, dtype=float)
        found = pair_of(call(function, e, tol, case=case), "lo and hi")
        if not all(isinstance(row, int | np.integer) for row in found):
            raise Mistake("lo and hi must be integers, so that they can make a slice.")
        lo, hi = worked_solver.last_block(e, tol)
        if found != [lo, hi]:
            raise Mistake(f"It should give {lo}, {hi}, and not {found[0]}, {found[1]}. {advice}")
    return "It finds a split wherever one is."


def _to_diagonalize() -> Iterator[tuple[str, Matrix]]:
    named = {obstacle.name: obstacle.A for obstacle in obstacles()}
    chain = tridiagonal([2] * 5, [-1] * 4)
    yield "a chain of springs", chain
    yield "order 1", named["order 1"]
    yield "the zero matrix", named["zero"]
    yield "the swap matrix", named["swap"]
    yield "a split in the middle", tridiagonal([1, 2, 3, 4, 5, 7], [1, 1, 0, 1, 1])
    yield "a zero diagonal", tridiagonal([0] * 7, [1] * 6)
    yield "Wilkinson's matrix", named["Wilkinson"]
    yield "small entries, which a fixed tolerance takes for zero", 1e-30 * chain
    yield "entries so graded that the bulge can underflow", named["graded up"]


@exercise(
    "16.7",
    hints=[
        "Find `tol` once. Then repeat: find the last block, return if there is none, and sweep it "
        "with its own shift.",
        "The block is `d[lo : hi + 1]`, `e[lo:hi]` and `Q[:, lo : hi + 1]`. Store what `sweep` "
        "returns in those same slices.",
    ],
    working="A negligible entry is never touched again, so there is no need to set it to zero. "
    "The limit on the sweeps is far above the usual two or so for each eigenvalue. It turns a "
    "bug into a message.",
    answer=worked_solver.diagonalize,
    forbid=("qr",),
)
def _diagonalize(function: Any) -> str:
    for case, T in _to_diagonalize():
        n = len(T)
        d, e, Q = T.diagonal().copy(), T.diagonal(1).copy(), random_orthogonal(n, seed=n)
        given = parts(call(function, d, e, Q, case=case), 2, "the eigenvalues and X")
        advice = "Do your earlier stages pass?"
        values, X = floats(given[0], (n,), "values", advice), floats(given[1], (n, n), "X", advice)
        fault = fault_of(Q @ T @ Q.T, values, X)
        if fault == causes.LOST_TRANSFORMATION:
            raise Mistake(
                "The eigenvalues are right, but the vectors are not. Start from the given $Q$, "
                "and keep the columns that each sweep returns."
            )
        if fault:
            raise Mistake(fault.advice)
    return "Every tridiagonal matrix of a sensible size is now within your reach."


@exercise(
    "16.8",
    hints=[
        "Divide by `np.abs(A).max()`, unless that is zero, and multiply the eigenvalues by it at "
        "the end.",
        "`order = np.argsort(values)` sorts both `values[order]` and `X[:, order]`.",
    ],
    working="Scaling changes no eigenvector. It brings every entry to at most 1, so no stage "
    "overflows, and whatever underflows is negligible beside the largest entry.",
    answer=worked_solver.solver,
)
def _solver(candidate: Any) -> str:
    if not isinstance(candidate, Candidate):
        raise Mistake("Pass the function itself, by its name and without brackets.")
    scores = scores_of(candidate.function)
    for name, score in scores.items():
        if score.cause:
            candidate.inputs, candidate.case = (score.A,), f"the gauntlet's matrix “{name}”"
            advice = f"{score.cause.advice} {where_to_look(score.cause)}"
            raise Mistake(f"It fails the gauntlet. The likely cause: {advice}", score.evidence)
    return f"It has passed all {len(scores)} matrices of the gauntlet. You have built a solver."


_ANGLES = np.array([0.4298, 44.81])


@exercise(
    "16.9",
    hints=[
        "The matrix is `np.diag(abs(np.arange(-7.0, 8))) + np.eye(15, k=1) + np.eye(15, k=-1)`. "
        "The angle is `np.degrees(np.arccos(abs(x @ new_x)))`.",
        "To explain it, print the gap between the two largest eigenvalues, and plot their vectors "
        "before and after.",
    ],
    working=r"The two largest eigenvalues are $g = 4.0 \cdot 10^{-8}$ apart. One vector is even "
    r"about the middle and the other odd, and both have $x_1^2 = 0.30$. In their plane the change "
    r"adds $0.30\,\delta$ to all four entries of a diagonal 2×2 matrix, so by chapter 07 the "
    r"vectors turn through $\theta$ with $\tan 2\theta = 0.60\,\delta/g$. Once $\delta$ is far "
    r"above the gap, $\theta$ is nearly 45°: the new vectors are the sum and the difference of "
    r"the old, one at each end. No eigenvalue has moved by more than $\delta$. At order 21 the gap "
    r"is $7 \cdot 10^{-14}$, and rounding alone can turn the vectors visibly. So two good solvers "
    r"may disagree, and the gauntlet does not compare vectors with a library's.",
    answer=list(_ANGLES),
)
def _turning(answer: Any) -> str:
    found = np.abs(vector(answer, 2))
    if close(found / np.radians(_ANGLES), [1, 1], 0.03):
        raise Mistake("Those are radians. Give degrees.")
    if found.max() > 90:
        raise Mistake(
            "A vector and its negative are one direction. Take the modulus of the cosine."
        )
    otherwise = "Compare the last column of X before and after, and give two digits or more."
    expect_digits(found, _ANGLES, 2, [], otherwise)
    return "A vector is only as well determined as its eigenvalue is isolated."


proof(
    "16.10",
    hints=[
        r"Work out $x_1^T A x_2$ in two ways, using $A = A^T$.",
        r"You should reach $(\mu_1 - \mu_2)\,x_1^T x_2 = x_1^T r_2 - r_1^T x_2$.",
    ],
    working=r"From $Ax_2 = \mu_2 x_2 + r_2$ we get $x_1^T A x_2 = \mu_2\,x_1^T x_2 + x_1^T r_2$. "
    r"As $A$ is symmetric, the same number is $(Ax_1)^T x_2 = \mu_1\,x_1^T x_2 + r_1^T x_2$. "
    r"Subtract: $(\mu_1 - \mu_2)\,x_1^T x_2 = x_1^T r_2 - r_1^T x_2$. By the Cauchy–Schwarz "
    r"inequality the right side is at most $\|r_1\| + \|r_2\|$ in modulus, which gives the bound. "
    r"With residuals of about $\varepsilon\|A\|$, it promises orthogonality to about "
    r"$\varepsilon$ only if the gap is comparable to $\|A\|$, and promises nothing once the gap "
    r"is about $\varepsilon\|A\|$. A product of rotations is orthogonal to rounding error "
    r"whatever the gaps are.",
)
