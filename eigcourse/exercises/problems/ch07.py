"""Homework for chapter 07: Jacobi's method."""

import numpy as np

from ...core.types import Matrix
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import largest_entry, symmetric

# Each pair (m, n) makes the tangent m / n, from a pivot m n and a gap n² − m².
_TANGENTS = [(1, 2), (1, 3), (2, 3), (1, 4), (3, 4), (2, 5), (3, 5)]


def by_hand(draw: Draw) -> ByHand:
    m, n = draw.choice(_TANGENTS)
    p, q = draw.choice([(0, 1), (0, 2), (1, 2)])
    A = symmetric(draw.nonzeros(5, 3, 3))
    scale = draw.integer(1, 12 // (m * n) + 1)
    pivot, gap = scale * m * n * draw.nonzero(1), scale * (n**2 - m**2) * draw.nonzero(1)
    A[p, q] = A[q, p] = pivot
    A[q, q] = A[p, p] + gap
    require(largest_entry(A[np.triu_indices(3, 1)]) == pivot, np.abs(A) <= 20)
    tau = gap / (2 * pivot)
    t = np.sign(tau) * m / n
    change = np.zeros(3)
    change[[p, q]] = -pivot, pivot
    tangent = Part(
        "Find $t = s/c$.",
        t,
        [
            (-t, "The sign is wrong. τ has a_qq − a_pp on top, and t has the sign of τ."),
            (-1 / t, "That is the larger root. Take the one with |t| ≤ 1."),
            (tau, "That is τ. Now solve t² + 2τt − 1 = 0."),
        ],
        "Find τ = (a_qq − a_pp) / (2 a_pq), and the smaller root of t² + 2τt − 1 = 0.",
        r"""
        The pivot is $@pivot$, in row $p = @p$ and column $q = @q$. So
        $\tau = (a_{qq} - a_{pp})/(2a_{pq}) = @tau$, and $\sqrt{\tau^2 + 1} = @root$. The smaller
        root of $t^2 + 2\tau t - 1$ is $\operatorname{sgn}\tau \,/\, (|\tau| + \sqrt{\tau^2 + 1})$.
        """,
    )
    diagonal = Part(
        "Find the diagonal of $G^T A G$, from the top down.",
        np.diag(A) + t * change,
        [
            (np.diag(A) - t * change, "The changes are reversed: a_pp loses t a_pq."),
            (np.diag(A) - change / t, "That is for the larger root, which swaps the two entries."),
        ],
        "Only two entries change, by t a_pq each, and the trace stays the same.",
        r"""
        Here $t\,a_{pq} = @moved$. Subtract it from $a_{pp}$, and add it to $a_{qq}$. The third
        entry does not change.
        """,
    )
    statement = r"""
        Make one rotation of the classical method on

        $$A = @A.$$

        The pivot $a_{pq}$, with $p \lt q$, is the entry of largest modulus off the diagonal. The
        rotation $G$ has $\begin{bmatrix} c & s \\ -s & c \end{bmatrix}$ in rows and columns $p$ and
        $q$. It clears the pivot in $G^T A G$, and turns by at most 45°.
        """
    found = {"pivot": pivot, "p": p + 1, "q": q + 1, "tau": tau, "moved": t * pivot}
    found["root"] = np.hypot(tau, 1)
    return ByHand("One rotation", statement, {"A": A}, found, [tangent, diagonal])


def round_matrix(A: Matrix, first: int) -> Matrix:
    """All the rotations and swaps of one round, in one orthogonal matrix."""
    G = np.eye(len(A))
    for p in range(first, len(A) - 1, 2):
        t = 0.0
        if A[p, p + 1] != 0:
            tau = (A[p + 1, p + 1] - A[p, p]) / (2 * A[p, p + 1])
            t = (1 if tau >= 0 else -1) / (abs(tau) + np.hypot(tau, 1))
        G[p : p + 2, p : p + 2] = np.array([[t, 1], [1, -t]]) / np.hypot(t, 1)
    return G


def odd_even(A: Matrix, rounds: int) -> Matrix:
    for k in range(rounds):
        G = round_matrix(A, k % 2)
        A = G.T @ A @ G
    return A


def _without_swaps(A: Matrix, rounds: int) -> Matrix:
    for k in range(rounds):
        swaps = round_matrix(np.eye(len(A)), k % 2)
        G = round_matrix(A, k % 2) @ swaps
        A = G.T @ A @ G
    return A


def _other_pairs_first(A: Matrix, rounds: int) -> Matrix:
    for k in range(1, rounds + 1):
        G = round_matrix(A, k % 2)
        A = G.T @ A @ G
    return A


def _trials(draw: Draw) -> list[Trial]:
    edges = symmetric(draw.reals(4, 4))
    edges[0, 1] = edges[1, 0] = 0
    edges[3, 3] = edges[2, 2]
    edges[2, 3] = edges[3, 2] = abs(edges[2, 3])  # or τ is −0.0, which copysign takes as negative
    return [
        Trial("one round", (symmetric(draw.reals(4, 4)), 1)),
        Trial("three rounds at an odd order", (symmetric(draw.reals(5, 5)), 3)),
        Trial("a zero pivot, and equal diagonal entries", (edges, 1), on_edge=True),
    ]


CODING = Coding(
    title="Many rotations at once",
    statement=r"""
    Rotations in planes that share no index can be made side by side. Count from 0. Round 0 takes
    the pairs $(0, 1), (2, 3), \dots$, round 1 takes $(1, 2), (3, 4), \dots$, and so on by turns.
    For each pair, make the lesson's rotation, with the smaller root and $\operatorname{sgn} 0 = 1$.
    Then swap the two rows and the two columns, so that each index meets new neighbours. A pair
    whose pivot is zero is only swapped. Return the real symmetric `A` after `rounds` rounds.
    """,
    model=odd_even,
    returns={"the matrix": "equal"},
    trials=_trials,
    slips=[
        (_without_swaps, "The swaps are missing, so most pairs would never meet."),
        (_other_pairs_first, "Round 0 starts with the pair (0, 1)."),
        (lambda A, rounds: odd_even(A, rounds + 1), "That is one round too many."),
    ],
    advice="Rotate first, and then swap both the rows and the columns, even for a zero pivot.",
    working=r"""
    A rotation followed by a swap is the block $\begin{bmatrix} s & c \\ c & -s \end{bmatrix}$. No
    rotation of a round touches another's three entries, so all can be found from the same matrix.
    In $n$ rounds every pair of indices meets once, which makes a sweep.
    """,
)

PROOF = Proof(
    title="The diagonal's product falls",
    statement=r"""
    Let $A$ be real symmetric and positive definite. Prove that a Jacobi rotation with the pivot
    $a_{pq} \ne 0$ makes the product of the diagonal entries smaller. Deduce, from the convergence
    of the classical method, that $\det A \le a_{11} \cdots a_{nn}$, with equality only when $A$ is
    diagonal.
    """,
    working=r"""
    The matrix $B = G^T A G$ is positive definite too, so both have positive diagonals. Its block in
    rows and columns $p$ and $q$ is a rotation of that of $A$, and has the same determinant. As
    $b_{pq} = 0$,

    $$b_{pp}\,b_{qq} = a_{pp}\,a_{qq} - a_{pq}^2.$$

    The other diagonal entries are positive and unchanged, so the product falls.

    In the classical method every iterate has the determinant of $A$, its entries stay bounded, and
    those off the diagonal tend to zero. So the product of the diagonal tends to $\det A$, or
    reaches it. It never rises, so it began at or above $\det A$. If $A$ is not diagonal, the first
    rotation lowers it, so it began strictly above.
    """,
    guide=[
        r"Finds $b_{pp}\,b_{qq}$.",
        "Uses definiteness to keep the other factors positive, at every step.",
        r"Shows that the product tends to $\det A$.",
        "Concludes, with the case of equality.",
    ],
)
