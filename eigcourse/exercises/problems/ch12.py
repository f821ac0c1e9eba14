"""Homework for chapter 12: shifts and deflation."""

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import symmetric_block, tridiagonal


def _after_rotation(T: Matrix, x: float, y: float) -> Vector:
    """The top entry and the bulge's modulus, after the rotation that takes (x, y) to an axis."""
    q = np.array([x, y]) / np.hypot(x, y)
    return np.array([q @ T[:2, :2] @ q, abs(q[1] * T[1, 2])])


def by_hand(draw: Draw) -> ByHand:
    block, low, high = symmetric_block(draw)
    corner = block[1, 1]
    shift, farther = sorted([low, high], key=lambda value: abs(value - corner))
    x, y = draw.signed([3, 4])
    T = tridiagonal(np.r_[x + shift, np.diag(block)], np.array([y, block[0, 1]]))
    result = _after_rotation(T, x, y)
    require(shift != 0, abs(result[0] - T[0, 0]) > 0.1)
    wilkinson = Part(
        r"Find Wilkinson's shift $\sigma$.",
        shift,
        [
            (farther, "That eigenvalue of the last block is the farther from the corner."),
            (corner, "That is the corner entry. Wilkinson's shift uses the whole last block."),
        ],
        "Of the two eigenvalues of the last 2×2 block, take the one nearer the corner entry.",
        """
        The last block $@block$ has the eigenvalues $@low$ and $@high$. Take the one that is nearer
        the corner entry, $@corner$.
        """,
    )
    rotation = Part(
        r"""
        Make only the first rotation of the implicit sweep with that shift, on both sides of $T$.
        Give the new entry $(1, 1)$, and then the modulus of the bulge at $(3, 1)$.
        """,
        result,
        [
            (_after_rotation(T, T[0, 0], y), "That ignores the shift. Aim at (d₁ − σ, e₁)."),
            (_after_rotation(T, x, -y), "That rotation turns the wrong way."),
            (result - [shift, 0], "The shift only chooses the rotation. Apply it to T itself."),
        ],
        "The first column of the rotation lies along (d₁ − σ, e₁, 0).",
        r"""
        The first column of $T - \sigma I$ starts with $@start$, of length 5. So the first column of
        the rotation is $(c, s, 0)$, with $(c, s) = \pm@unit$. The new top entry is
        $c^2 d_1 + 2cs\,e_1 + s^2 d_2$, and the bulge is $s\,e_2$.
        """,
    )
    found = {"block": block, "low": low, "high": high, "corner": corner}
    found |= {"start": [x, y], "unit": [x / 5, y / 5]}
    statement = "Begin a shifted QR step on\n\n$$T = @T.$$"
    return ByHand("A bulge is born", statement, {"T": T}, found, [wilkinson, rotation])


def matrix_of_rule(nodes: Vector, weights: Vector) -> tuple[Vector, Vector]:
    d, e = np.zeros(len(nodes)), np.zeros(len(nodes) - 1)
    p = np.ones(len(nodes)) / np.sqrt(weights.sum())
    behind = np.zeros(len(nodes))  # the term of the polynomial before p
    for k in range(len(nodes)):
        d[k] = weights @ (nodes * p**2)
        if k < len(e):
            left = (nodes - d[k]) * p - behind
            e[k] = np.sqrt(weights @ left**2)
            behind, p = e[k] * p, left / e[k]
    return d, e


def _squares_beside(nodes: Vector, weights: Vector) -> tuple[Vector, Vector]:
    d, e = matrix_of_rule(nodes, weights)
    return d, e**2


def _trials(draw: Draw) -> list[Trial]:
    def rule(weights: Vector) -> tuple[Vector, Vector]:
        return draw.distinct(len(weights), -8, 8) / 2, weights

    return [
        Trial("three nodes", rule(draw.shuffled([0.125, 0.25, 0.625]))),
        Trial("weights that do not add up to 1", rule(draw.positives(8, 5) / 2)),
        Trial("two nodes", rule(draw.distinct(2, 1, 8) / 4)),
    ]


CODING = Coding(
    title="From the rule back to the matrix",
    statement=r"""
    The lesson gets a Gauss rule from a tridiagonal matrix. Go the other way. You have $n \ge 2$
    distinct `nodes` $t_i$ and positive `weights` $w_i$, with any sum. Let $p_0, \dots, p_{n-1}$ be
    orthonormal in the product $\sum_i w_i\,f(t_i)\,g(t_i)$, where $p_k$ has degree $k$ and a
    positive leading coefficient. They obey

    $$t\,p_{k-1} = e_{k-1}\,p_{k-2} + d_k\,p_{k-1} + e_k\,p_k,$$

    where $e_0 = 0$, and at the nodes $e_n p_n = 0$. Return the diagonal $d_1, \dots, d_n$, and the
    positive $e_1, \dots, e_{n-1}$. Hold each polynomial by its values at the nodes.
    """,
    model=matrix_of_rule,
    returns={"d": "equal", "e": "equal"},
    trials=_trials,
    slips=[
        (_squares_beside, "Those are the squares of e. Take the square root of the product."),
        (lambda t, w: matrix_of_rule(t, np.ones(len(w))), "The product must use the weights."),
        (lambda t, w: matrix_of_rule(t, w**2), "The weights enter once, and not squared."),
    ],
    advice="p₀ is a constant of length 1 in this product, so it depends on the sum of the weights.",
    working=r"""
    Take the product of the recurrence with $p_{k-1}$, to get $d_k$. Subtract the two known terms,
    and what is left is $e_k p_k$, whose length is $e_k$. The matrix has the nodes as its
    eigenvalues.
    """,
)

PROOF = Proof(
    title="How good is Wilkinson's shift?",
    statement=r"""
    Let $T$ be real symmetric and tridiagonal, of order $n \ge 3$, with $e_{n-1} \ne 0$. Let
    $\sigma$ be Wilkinson's shift. Prove that $|\sigma - d_n| \le |e_{n-1}|$, and that $T$ has an
    eigenvalue within $|e_{n-2}|/\sqrt2$ of $\sigma$. You may use that a symmetric matrix has an
    eigenvalue within $\|Tv - \sigma v\|$ of $\sigma$, for every unit vector $v$.
    """,
    working=r"""
    Let $\sigma'$ be the other eigenvalue of the last block. Its characteristic polynomial at $d_n$
    is $(d_n - \sigma)(d_n - \sigma') = -e_{n-1}^2$. As $\sigma$ is the nearer,
    $|\sigma - d_n|^2 \le e_{n-1}^2$.

    Let $(a, b)$ be a unit eigenvector of the block for $\sigma$. The last row says that
    $e_{n-1}\,a = (\sigma - d_n)\,b$. So $|a| \le |b|$, and $|a| \le 1/\sqrt2$.

    Put $v = (0, \dots, 0, a, b)$. The last two entries of $Tv - \sigma v$ are zero, the one before
    is $e_{n-2}\,a$, and any others are zero. Its length is at most $|e_{n-2}|/\sqrt2$.
    """,
    guide=[
        r"Proves that $|\sigma - d_n| \le |e_{n-1}|$.",
        "Shows that the block's eigenvector has its larger entry last.",
        "Pads it with zeros, and finds the residual in $T$.",
        r"Gets the factor $1/\sqrt2$, and concludes.",
    ],
)
