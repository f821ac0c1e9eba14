"""Homework for chapter 10: Sturm sequences and bisection."""

from typing import Any

import numpy as np

from ...core.types import Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import (
    tridiagonal,
)


def _terms(b: Vector, couplings: Vector, sigma: int) -> Vector:
    p = [1, b[0] - sigma]
    for entry, coupling in zip(b[1:], couplings, strict=True):
        p.append((entry - sigma) * p[-1] - coupling * p[-2])
    return np.array(p)


def by_hand(draw: Draw) -> ByHand:
    b, c = draw.integers(4, 4), draw.nonzeros(3, 3)
    low, high = np.sort(draw.distinct(2, -4, 4))
    at_low, at_high = _terms(b, c**2, low), _terms(b, c**2, high)
    require(at_low != 0, at_high != 0, np.abs([at_low, at_high]) <= 99)
    below_low, below_high = (int(np.sum(p[1:] * p[:-1] < 0)) for p in (at_low, at_high))
    counts = np.array([below_low, below_high - below_low, 4 - below_high])
    sequence = Part(
        r"Find $p_0, \dots, p_4$ at $\sigma = @low$.",
        at_low,
        [
            (_terms(b, c, low), "The entry beside the diagonal must be squared."),
            (_terms(b, -(c**2), low), "The term with cₖ² is subtracted."),
            (_terms(-b, c**2, -low), "Those are det(σI − Tₖ). Use det(Tₖ − σI)."),
        ],
        "Use pₖ = (bₖ − σ) pₖ₋₁ − cₖ² pₖ₋₂, from p₀ = 1.",
        r"""
        The diagonal of $T - \sigma I$ is $@shifted_low$, and the squares beside it are $@squares$.
        Start from $p_0 = 1$ and $p_1 = b_1 - \sigma$, and use
        $p_k = (b_k - \sigma)\,p_{k-1} - c_k^2\,p_{k-2}$.
        """,
    )
    count = Part(
        "How many eigenvalues lie below $@low$, between $@low$ and $@high$, and above $@high$?",
        counts,
        [
            (counts[::-1], "That is back to front. Sign changes count the eigenvalues below σ."),
            ([below_low, below_high, counts[2]], "For the middle number, subtract the two counts."),
        ],
        "Count the sign changes at each point. The three numbers add up to 4.",
        """
        The number of sign changes in $@at_low$ is $@below_low$. At $@high$ the sequence is
        $@at_high$, and the number is $@below_high$. Each counts the eigenvalues below its point.
        Neither point is an eigenvalue, since $p_4$ is not zero.
        """,
    )
    statement = r"""
        Let $p_0 = 1$, and let $p_k(\sigma) = \det(T_k - \sigma I)$ for the leading blocks of

        $$T = @T.$$
        """
    found = {"shifted_low": b - low, "squares": c**2, "at_low": at_low, "at_high": at_high}
    found |= {"below_low": below_low, "below_high": below_high}
    given = {"T": tridiagonal(b, c), "low": low, "high": high}
    return ByHand("Two counts", statement, given, found, [sequence, count])


def tree_count(parent: Vector, b: Vector, c: Vector, sigma: float) -> tuple[Vector, int]:
    q = b - sigma
    for i, above in enumerate(parent):
        q[above] -= c[i] ** 2 / q[i]
    return q, int(np.sum(q < 0))


def _last_child_only(parent: Vector, b: Vector, c: Vector, sigma: float) -> tuple[Vector, int]:
    q = b - sigma
    for i, above in enumerate(parent):
        q[above] = b[above] - sigma - c[i] ** 2 / q[i]
    return q, int(np.sum(q < 0))


def _counting_above(*given: Any) -> tuple[Vector, int]:
    q, count = tree_count(*given)
    return q, len(q) - count


def _trials(draw: Draw) -> list[Trial]:
    def on(parent: list[int]) -> tuple[Any, ...]:
        n = len(parent) + 1
        return np.array(parent), draw.reals(n), draw.reals(n - 1), draw.nonzero(9) / 4

    return [
        Trial("a tree with a fork", on([2, 2, 3, 4])),
        Trial("a star", on([4, 4, 4, 4])),
        Trial("a tree of eight nodes", on([draw.integer(i + 1, 7) for i in range(7)])),
    ]


CODING = Coding(
    title="Counting on a tree",
    statement=r"""
    A tridiagonal matrix joins its indices in a chain, but a tree will do as well. A real symmetric
    matrix has the diagonal `b`. Count from 0. Each index `i` but the last is joined to one later
    index, `parent[i]`, by the entry `c[i]` and its mirror image. All else is zero. Work out what
    elimination without swaps does to this matrix minus $\sigma I$, without forming it. Return the
    $n$ pivots $q$, none of which is zero, and the number of eigenvalues below $\sigma$.
    """,
    model=tree_count,
    returns={"the pivots": "equal", "the count": "equal"},
    trials=_trials,
    slips=[
        (
            lambda parent, *rest: tree_count(np.arange(len(parent)) + 1, *rest),
            "That treats the tree as a chain. Index i changes the pivot of parent[i].",
        ),
        (_last_child_only, "A parent may have several children, and each changes its pivot."),
        (_counting_above, "The pivots are right, but that counts the eigenvalues above σ."),
    ],
    advice="When its turn comes, index i takes c[i]² / q[i] from its parent's pivot.",
    working=r"""
    When index $i$ has its turn, its children are gone, so its column has one entry left beneath the
    pivot. Clearing it takes $c_i^2/q_i$ from the parent's diagonal entry, and fills in no zero. The
    negative pivots count the eigenvalues below $\sigma$, as they do for a chain: the proof in
    exercise 10.8 needs only the factors $LDL^T$.
    """,
)

PROOF = Proof(
    title="A small last ratio",
    statement=r"""
    Let $T$ be real symmetric and tridiagonal, of order $n$. At a real $\sigma$, let none of the
    ratios $q_1, \dots, q_{n-1}$ be zero. Prove that $T$ has an eigenvalue within $|q_n|$ of
    $\sigma$. Start by changing one entry of $T$, so that $\sigma$ becomes an eigenvalue.
    """,
    working=r"""
    Let $S = T - q_n e_n e_n^T$. Only the last ratio depends on $b_n$, so those of $S$ are
    $q_1, \dots, q_{n-1}, 0$. Their product is $\det(S - \sigma I)$, which is therefore zero.

    Take a unit vector $v$ with $Sv = \sigma v$. Then $(T - \sigma I)\,v = q_n v_n e_n$, whose
    length is at most $|q_n|$.

    Expand $v = \sum_i a_i x_i$ in orthonormal eigenvectors of $T$. Then

    $$q_n^2 \ge \sum_i a_i^2 (\lambda_i - \sigma)^2 \ge \min_i (\lambda_i - \sigma)^2.$$
    """,
    guide=[
        "Subtracts $q_n$ from the last diagonal entry, and finds the new ratios.",
        r"Shows that $\sigma$ is an eigenvalue of the new matrix.",
        "Bounds the residual of its eigenvector, or the norm of the change.",
        "Concludes, by an argument or a theorem that uses symmetry.",
    ],
)
