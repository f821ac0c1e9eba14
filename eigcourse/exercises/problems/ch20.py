"""Homework for chapter 20: Lanczos."""

from typing import Any

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import (
    second_krylov_step,
    symmetric,
    whole_root,
)


def by_hand(draw: Draw) -> ByHand:
    B, w, alpha2, beta2 = draw.suitable(lambda draw: second_krylov_step(draw, is_symmetric=True))
    beta1, gap = draw.choice([(3, 8), (3, -8), (6, 5), (6, -5), (6, 9), (6, -9)])
    alpha1 = alpha2 + gap
    A = np.zeros((4, 4))
    A[0] = A[:, 0] = np.r_[alpha1, beta1 * w / 3]
    A[1:, 1:] = B
    spread = whole_root(gap**2 + 4 * beta1**2)
    low, high = (alpha1 + alpha2 - spread) / 2, (alpha1 + alpha2 + spread) / 2
    s = np.array([beta1, high - alpha1])
    share = s[1] ** 2 / (s @ s)
    q2 = np.r_[0, w / 3]
    recurrence = Part(
        r"Give $\alpha_1$, $\beta_1$, $\alpha_2$ and $\beta_2$, in that order.",
        [alpha1, beta1, alpha2, beta2],
        [
            ([alpha1, beta1, alpha2, np.hypot(beta1, beta2)], "For β₂, take out β₁q₁ as well."),
            ([alpha1, beta1**2, alpha2, beta2**2], "Each β is a length, and not its square."),
        ],
        "αₖ is qₖᵀA qₖ, and βₖ is the length of A qₖ − αₖqₖ − βₖ₋₁qₖ₋₁.",
        r"""
        The product $Aq_1$ is the first column. So $\alpha_1 = @alpha1$, and what is left has the
        length $\beta_1 = @beta1$ and the direction $q_2 = @q2$. Next $Aq_2 = @product$, so
        $\alpha_2 = q_2^T A q_2 = @alpha2$. Take out $\alpha_2 q_2$ and $\beta_1 q_1$. That leaves
        $@left$, whose length is $\beta_2$.
        """,
    )
    ritz = Part(
        "Give the higher Ritz value, and then the *square* of the length of its residual.",
        [high, beta2**2 * share],
        [
            (
                [high, beta2**2 * (1 - share)],
                "The residual uses the last entry of s, not the first.",
            ),
            ([high, beta2 * np.sqrt(share)], "That is the length. Give its square."),
            ([high, beta2**2], "The length is β₂ times the last entry of the unit eigenvector."),
            ([low, beta2**2 * (1 - share)], "That is the lower Ritz value."),
        ],
        "Find the unit eigenvector s of T₂. The residual has the length β₂ |s₂|.",
        r"""
        The matrix $T_2 = @T$ has the eigenvalues $@low$ and $@high$. The higher has an eigenvector
        along $@s$, so at length 1 it has $s_2^2 = @share$. Then $\|r\|^2 = \beta_2^2 s_2^2$.
        """,
    )
    statement = r"""
        Take two Lanczos steps from $q_1 = (1, 0, 0, 0)$, with each $\beta_k$ positive, on

        $$A = @A.$$
        """
    found = {"alpha1": alpha1, "beta1": beta1, "alpha2": alpha2, "q2": q2, "product": A @ q2}
    found |= {"left": np.r_[0, (B @ w - alpha2 * w) / 3], "T": [[alpha1, beta1], [beta1, alpha2]]}
    found |= {"low": low, "high": high, "s": s, "share": share}
    return ByHand("Two Lanczos steps", statement, {"A": A}, found, [recurrence, ritz])


def chebyshev_filter(A: Matrix, v: Vector, low: float, high: float, degree: int) -> Vector:
    centre, radius = (high + low) / 2, (high - low) / 2
    before = v
    for k in range(degree):
        mapped = (A @ v - centre * v) / radius
        before, v = v, (mapped if k == 0 else 2 * mapped - before)
    return v


def _second_kind(A: Matrix, v: Vector, low: float, high: float, degree: int) -> Vector:
    before = np.zeros(len(v))
    for _ in range(degree):
        before, v = v, 2 * chebyshev_filter(A, v, low, high, 1) - before
    return v


def _whole_width(A: Matrix, v: Vector, low: float, high: float, degree: int) -> Vector:
    radius = (high - low) / 2
    return chebyshev_filter(A, v, low - radius, high + radius, degree)


def _trials(draw: Draw) -> list[Trial]:
    def inputs(n: int, degree: int) -> tuple[Any, ...]:
        low, high = -float(draw.integer(7, 10)), float(draw.integer(2, 6))
        return symmetric(draw.reals(n, n)), draw.reals(n), low, high, degree

    return [
        Trial("degree 2", inputs(3, 2)),
        Trial("degree 6", inputs(4, 6)),
        Trial("degree 1", inputs(3, 1)),
        Trial("degree 0", inputs(3, 0)),
    ]


CODING = Coding(
    title="Choosing the polynomial yourself",
    statement=r"""
    Chebyshev's polynomials are $C_0 = 1$, $C_1 = t$ and $C_{k+1} = 2t\,C_k - C_{k-1}$. They stay
    within $\pm 1$ on $[-1, 1]$, and grow fast outside. Let $\ell$ be the linear function that takes
    `low` to $-1$ and `high` to 1. For a real symmetric $A$, return
    $C_m(\ell(A))\,v$, where $m \ge 0$ is `degree`. Do not rescale it. Use $m$ products of $A$ with
    a vector, and no product of two matrices.
    """,
    model=chebyshev_filter,
    returns={"the vector": "equal"},
    trials=_trials,
    slips=[
        (_second_kind, "The first step has no factor 2, since C₁ is t."),
        (_whole_width, "That maps the interval onto [−½, ½]. Divide by half of its width."),
        (
            lambda A, v, low, high, m: chebyshev_filter(A, v, low, high, m + 1),
            "That is one degree too high.",
        ),
    ],
    advice="Subtract the centre from the diagonal only, and keep the two latest vectors.",
    working=r"""
    With the interval's centre $c$ and half its width $h$, we have $\ell(A) = (A - cI)/h$. Run the
    recurrence on vectors. Eigenvectors whose eigenvalues lie in the interval do not grow, and the
    others do. Lanczos searches all polynomials of this degree, and needs no interval.
    """,
)

PROOF = Proof(
    title="The small matrix has the same moments",
    statement=r"""
    In exact arithmetic, $k$ Lanczos steps on a real symmetric $A$, from the unit vector $q_1$, give
    $AQ_k = Q_k T_k + \beta_k\,q_{k+1} e_k^T$ with $Q_k^T q_{k+1} = 0$ and $Q_k^T Q_k = I$. Prove
    that $A^j q_1 = Q_k T_k^j e_1$ for $0 \le j \le k - 1$. Deduce that

    $$q_1^T A^j q_1 = e_1^T T_k^j e_1 \qquad \text{for } 0 \le j \le 2k - 1.$$
    """,
    working=r"""
    As $T_k$ is tridiagonal, $T_k^j e_1$ is zero below its entry $j + 1$. So $e_k^T T_k^j e_1 = 0$
    for $j \le k - 2$. The first claim holds for $j = 0$. If it holds for some $j \le k - 2$, then

    $$A^{j+1} q_1 = AQ_k T_k^j e_1 = Q_k T_k^{j+1} e_1 + 0.$$

    Now let $a$ and $b$ be at most $k - 1$. Both matrices are symmetric, so

    $$q_1^T A^{a+b} q_1 = (Q_k T_k^a e_1)^T (Q_k T_k^b e_1) = e_1^T T_k^{a+b} e_1.$$

    That covers $j \le 2k - 2$. For $j = 2k - 1$, take $a = b = k - 1$, put one more $A$ between the
    factors, and use $Q_k^T A Q_k = T_k$.
    """,
    guide=[
        r"Shows that the last entry of $T_k^j e_1$ is zero for $j \le k - 2$.",
        "Proves the first claim by induction.",
        r"Splits the power by symmetry, for $j \le 2k - 2$.",
        "Reaches $j = 2k - 1$.",
    ],
)
