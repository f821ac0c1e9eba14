"""Homework for chapter 21: Arnoldi."""

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import second_krylov_step, whole_determinant, whole_root


def by_hand(draw: Draw) -> ByHand:
    B, w, h22, beta2 = draw.suitable(lambda draw: second_krylov_step(draw, is_symmetric=False))

    def first_row(draw: Draw) -> tuple[Vector, int]:
        """One that makes the Ritz values a complex pair, and their imaginary part doubled."""
        row = np.r_[h22 + draw.integer(-6, 6), draw.nonzeros(5, 3)]
        require(row[1:] @ w % 3 == 0)
        return row, whole_root(-4 * (row[1:] @ w) - (row[0] - h22) ** 2)

    row, spread = draw.suitable(first_row)
    h11, h12 = row[0], row[1:] @ w // 3
    require(spread > 0)
    A = np.vstack([row, np.column_stack([w, B])])
    H = np.array([[h11, h12], [3, h22], [0, beta2]])
    pair = (h11 + h22 + spread * np.array([1j, -1j])) / 2
    q2 = np.r_[0, w / 3]
    relation = Part(
        r"Give the 3×2 matrix $\tilde H_2$.",
        H,
        [
            (
                [H[0], H[1], [0, np.hypot(h12, beta2)]],
                "For β₂, take out the part along q₁ as well.",
            ),
            ([H[0], [9, h22], [0, beta2**2]], "Each β is a length, and not its square."),
            ([[h11, 3], H[1], H[2]], "A is not symmetric, so h₁₂ is not β₁. Work out q₁ᵀA q₂."),
        ],
        "hᵢⱼ is qᵢᵀA qⱼ, and below the diagonal stands the length of what is left.",
        r"""
        The product $Aq_1$ is the first column. So $h_{11} = @h11$, and what is left has the length
        $\beta_1 = 3$ and the direction $q_2 = @q2$. Next $Aq_2 = @product$, so $h_{12} = @h12$ and
        $h_{22} = @h22$. Take both parts out. That leaves $@left$, whose length is $\beta_2$.
        """,
    )
    ritz = Part(
        "Give the two Ritz values, in either order.",
        pair,
        [
            ([h11, h22], "That is the diagonal of H₂. Find its eigenvalues."),
            (pair.real + pair.imag, "The discriminant is negative, so the roots are complex."),
        ],
        "They are the eigenvalues of the top 2×2 block.",
        r"""
        The top block $H_2$ has the trace $s = @trace$ and the determinant $t = @determinant$. The
        Ritz values are $(s \pm \sqrt{s^2 - 4t})/2$.
        """,
        "any order",
    )
    statement = r"""
        Take two Arnoldi steps from $q_1 = (1, 0, 0, 0)$, with each $\beta_k$ positive, on

        $$A = @A.$$
        """
    found = {"h11": h11, "h12": h12, "h22": h22, "q2": q2, "product": A @ q2}
    found |= {"left": np.r_[0, (B @ w - h22 * w) / 3]}
    found |= {"trace": h11 + h22, "determinant": whole_determinant(H[:2])}
    return ByHand("Two Arnoldi steps", statement, {"A": A}, found, [relation, ritz])


def best_polynomial(A: Matrix, v: Vector, k: int) -> tuple[Vector, float]:
    vectors, polynomials = [v], [np.ones(1)]  # each vector is its polynomial of A, times v
    for _ in range(k):
        w, p = A @ vectors[-1], np.append(polynomials[-1], 0)
        for q, earlier in zip(vectors, polynomials, strict=True):
            h = np.vdot(q, w) / np.vdot(q, q)
            w, p = w - h * q, np.polysub(p, h * earlier)
        vectors.append(w)
        polynomials.append(p)
    return polynomials[-1], float(np.linalg.norm(vectors[-1]))


def _lowest_first(A: Matrix, v: Vector, k: int) -> tuple[Vector, float]:
    p, least = best_polynomial(A, v, k)
    return p[::-1], least


def _trials(draw: Draw) -> list[Trial]:
    return [
        Trial("degree 2", (draw.reals(4, 4) / 2, draw.reals(4), 2)),
        Trial("degree 4", (draw.reals(5, 5) / 2, draw.reals(5), 4)),
        Trial("a complex matrix", (draw.complexes(4, 4) / 2, draw.complexes(4), 2)),
    ]


CODING = Coding(
    title="The polynomial behind the Ritz values",
    statement=r"""
    After $k \ge 1$ steps from $v$, the Ritz values are the roots of the polynomial $p$ of degree
    $k$, with leading coefficient 1, that makes $\|p(A)\,v\|_2$ least. Return its coefficients,
    highest power first, and that least length. Each Arnoldi vector is a polynomial of $A$ times
    $v$, so do to the polynomials whatever you do to the vectors. The arrays may be complex, $v$
    need not be a unit vector, and $v, Av, \dots, A^k v$ are independent.
    """,
    model=best_polynomial,
    returns={"the coefficients": "equal", "the length": "equal"},
    trials=_trials,
    slips=[
        (_lowest_first, "Put the highest power first."),
        (
            lambda A, v, k: best_polynomial(A, v / np.linalg.norm(v), k),
            "The polynomial is right, but that length is for a start of length 1.",
        ),
        (lambda A, v, k: best_polynomial(A, v, k - 1), "That is one degree too low."),
    ],
    advice="Take out the part along every earlier vector, with np.vdot, which conjugates.",
    working=r"""
    The length is least when $p(A)\,v$ is perpendicular to $v, \dots, A^{k-1} v$, and Gram–Schmidt
    makes it so. A product with $A$ shifts the coefficients along by one place. If the vectors are
    left unscaled, every leading coefficient stays 1. The length is $\|v\|\,\beta_1 \cdots \beta_k$.
    """,
    forbid=["poly", "lstsq", "pinv"],
)

PROOF = Proof(
    title="Inside the unit circle",
    statement=r"""
    Let $A$ be unitary. In exact arithmetic, $k$ Arnoldi steps give
    $AQ_k = Q_k H_k + \beta_k\,q_{k+1} e_k^T$, with none of $\beta_1, \dots, \beta_k$ zero. Let
    $H_k s = \mu s$, with $\|s\| = 1$. Prove that $|\mu|^2 + \beta_k^2\,|s_k|^2 = 1$. Deduce that
    every Ritz value lies strictly inside the unit circle, and so is no eigenvalue of $A$.
    """,
    working=r"""
    Let $x = Q_k s$, which has length 1. The relation gives $Ax = \mu x + \beta_k s_k\,q_{k+1}$. The
    two terms are perpendicular, and $\|Ax\| = 1$ since $A$ is unitary. Pythagoras gives the
    identity.

    Suppose that $s_k = 0$. For $k > 1$, the last row of $H_k s = \mu s$ then says that
    $\beta_{k-1} s_{k-1} = 0$, so $s_{k-1} = 0$. Each row above does the same for the next entry, so
    $s = 0$, which is false. Hence $\beta_k |s_k| > 0$, and $|\mu| \lt 1$.

    A unitary matrix keeps lengths, so all its eigenvalues have modulus 1.
    """,
    guide=[
        "Applies the relation to $s$.",
        "Uses unitarity and the right angle to get the identity.",
        r"Proves that $s_k \ne 0$, from the Hessenberg form.",
        r"Concludes that $|\mu| \lt 1$, while every eigenvalue has modulus 1.",
    ],
)
