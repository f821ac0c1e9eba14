"""Homework for chapter 05: the power method."""

from typing import Any

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import (
    is_tidy,
    largest_entry,
)


def by_hand(draw: Draw) -> ByHand:
    A, shift = draw.nonzeros(4, 3, 3), draw.nonzero(3)
    B = A - shift * np.eye(3)
    z1 = B[:, 0]
    gamma1 = largest_entry(z1)
    z2 = B @ z1 / gamma1
    gamma2 = largest_entry(z2)
    v2 = z2 / gamma2
    require(gamma2 < 0, is_tidy(z2, 4), is_tidy(v2, 12))
    unshifted = A @ A[:, 0] / largest_entry(A[:, 0])
    iterate = Part(
        "Find $v_2$.",
        v2,
        [
            (z2 / abs(gamma2), "Choose the entry by its modulus, but divide by it with its sign."),
            (z2, "That is z₂. Divide it by its entry of largest modulus."),
            (z1 / gamma1, "That is v₁. Take one more step."),
            (unshifted / largest_entry(unshifted), "That is without the shift. Use A − σI."),
        ],
        "Subtract σ from the diagonal. Then multiply, rescale, multiply and rescale.",
        r"""
        The shifted matrix is

        $$A - \sigma I = @B.$$

        So $z_1 = @z1$, $\gamma_1 = @gamma1$ and $v_1 = @v1$. Then $z_2 = @z2$, and we divide by
        $\gamma_2 = @gamma2$.
        """,
    )
    estimate = Part(
        r"What estimate of an eigenvalue of $A$ does $\gamma_2$ give?",
        gamma2 + shift,
        [
            (gamma2, "That is γ₂, which belongs to A − σI. Undo the shift."),
            (gamma2 - shift, "The shift was subtracted, so add it back."),
            (abs(gamma2) + shift, "The scale factor keeps its sign."),
            (gamma1 + shift, "That is from the first step. Use the second."),
        ],
        "The scale factor estimates an eigenvalue of A − σI.",
        r"The factor $\gamma_2 = @gamma2$ estimates $\lambda - \sigma$, so add $\sigma = @shift$.",
    )
    statement = r"""
        Take two steps of the power method with the shift $\sigma = @shift$, from $v_0 = (1, 0, 0)$,
        on

        $$A = @A.$$

        A step forms $z_k = (A - \sigma I)\,v_{k-1}$ and $v_k = z_k / \gamma_k$, where $\gamma_k$ is
        the entry of $z_k$ of largest modulus, with its sign.
        """
    found = {"B": B, "z1": z1, "gamma1": gamma1, "v1": z1 / gamma1, "z2": z2, "gamma2": gamma2}
    given = {"A": A, "shift": shift}
    return ByHand("Two shifted steps", statement, given, found, [iterate, estimate])


def dominant_pair(A: Matrix, v: Vector, steps: int) -> Vector:
    for _ in range(steps):
        v = A @ v
        v = v / np.linalg.norm(v)
    once = A @ v
    a, b = np.linalg.lstsq(np.column_stack([once, v]), A @ once)[0]
    root = np.sqrt(complex(a**2 + 4 * b))
    return np.array([a + root, a - root]) / 2


def _trials(draw: Draw) -> list[Trial]:
    def led_by(block: Any, steps: int, scale: int = 1) -> tuple[Any, ...]:
        B = np.diag([0, 0, *draw.distinct(2, 1, 3)])
        B[:2, :2] = block
        A, X = draw.similar_to(B)
        shares = draw.distinct(4, 1, 6) * draw.nonzeros(1, 4) / 2  # so that v lacks no eigenvector
        return scale * A, X @ shares, steps

    a, b = draw.nonzero(3), draw.integer(4, 6)
    return [
        Trial("two steps towards a complex pair", led_by([[a, -b], [b, a]], 2)),
        Trial("eigenvalues of opposite signs", led_by([[0, b], [b, 0]], 4)),
        Trial("powers that would overflow", led_by([[a, -b], [b, a]], 200, scale=100)),
    ]


CODING = Coding(
    title="Two winners",
    statement=r"""
    When two different eigenvalues share the largest modulus, the iterates settle in a plane and not
    on a line. For a real $A$, let $u$ be a nonzero multiple of $A^k v$, where $k$ is `steps` and
    may be large. Find the $a$ and $b$ that make $\|A^2 u - a\,Au - b\,u\|_2$ least. Return both
    roots of $\lambda^2 = a\lambda + b$, in either order. They may be complex. You may call
    `np.linalg.lstsq`, and assume that $u$ and $Au$ are independent.
    """,
    model=dominant_pair,
    returns={"the two roots": "any order"},
    trials=_trials,
    slips=[
        (
            lambda A, v, steps: -dominant_pair(A, v, steps),
            "The signs are reversed. Solve λ² − aλ − b = 0.",
        ),
        (lambda A, v, steps: dominant_pair(A, v, steps).real, "The imaginary parts are lost."),
        (lambda A, v, steps: dominant_pair(A, v, steps - 1), "That is one step too few."),
        (lambda A, v, steps: dominant_pair(A, v, steps + 1), "That is one step too many."),
    ],
    advice="Rescale on the way to u, but not between u, A u and A² u.",
    working=r"""
    If $u = c_1 x_1 + c_2 x_2$, then $(A - \lambda_1 I)(A - \lambda_2 I)\,u = 0$. So the fit is
    exact in the limit, with $a = \lambda_1 + \lambda_2$ and $b = -\lambda_1 \lambda_2$. Rescale on
    the way to $u$, or it overflows. Do not rescale the last two products, or $a$ and $b$ change.
    """,
)

PROOF = Proof(
    title="The quotients only rise",
    statement=r"""
    Let $A$ be real symmetric, with positive eigenvalues, and let $v \ne 0$ be real. Let $\mu_k$ be
    the Rayleigh quotient of $A^k v$. Prove that $\mu_0 \le \mu_1 \le \mu_2 \le \dots$, and that the
    sequence converges. The numbers $m_j = v^T A^j v$ will help.
    """,
    working=r"""
    Expand $v = \sum_i c_i x_i$ in orthonormal eigenvectors. Then
    $m_j = \sum_i c_i^2 \lambda_i^j > 0$, and by symmetry $\mu_k = m_{2k+1}/m_{2k}$.

    Apply the Cauchy–Schwarz inequality to the vectors with the entries $c_i \lambda_i^{j/2}$ and
    $c_i \lambda_i^{j/2 + 1}$, which are real since $\lambda_i > 0$. It gives
    $m_{j+1}^2 \le m_j\,m_{j+2}$. So the ratio $m_{j+1}/m_j$ never falls as $j$ rises, and two such
    steps give $\mu_k \le \mu_{k+1}$.

    Each $\mu_k$ is a weighted mean of the eigenvalues, and so at most the largest. A bounded
    sequence that never falls converges.
    """,
    guide=[
        r"Writes $\mu_k = m_{2k+1}/m_{2k}$, with every $m_j > 0$.",
        r"Proves $m_{j+1}^2 \le m_j\,m_{j+2}$ for odd $j$ as well as even.",
        r"Chains two ratios to get $\mu_k \le \mu_{k+1}$.",
        "Bounds the sequence above, and concludes.",
    ],
)
