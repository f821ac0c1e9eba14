"""Homework for chapter 03: the characteristic polynomial."""

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import solved, whole_determinant


def by_hand(draw: Draw) -> ByHand:
    A = draw.integers(3, 3, 3)
    v0, v1, v2, v3 = (np.linalg.matrix_power(A, k)[:, 0] for k in range(4))
    K = np.column_stack([v2, -v1, v0])
    require(np.count_nonzero(A) >= 7, np.abs(v3) <= 40, abs(whole_determinant(K)) <= 12)
    e = solved(K, v3)
    p = np.array([1, -e[0], e[1], -e[2]])
    products = Part(
        "Find $v_3$.",
        v3,
        [
            (v2, "That is v₂. Multiply once more."),
            (np.linalg.matrix_power(A, 3)[0], "That uses the transpose. Multiply as A v."),
        ],
        "Each vector is A times the one before, with no rescaling.",
        "The first column of $A$ is $v_1 = @v1$. Then $v_2 = Av_1 = @v2$, and $v_3 = Av_2$.",
    )
    coefficients = Part(
        r"Find the four coefficients of $p(\lambda) = \det(\lambda I - A)$, highest power first.",
        p,
        [
            (np.r_[1, e], "Those are the eₖ. In p their signs alternate: λ³ − e₁λ² + e₂λ − e₃."),
            (-p, "That is det(A − λI). The leading coefficient of p is 1."),
            (np.r_[1, -p[1:]], "Those express v₃ by the others. Move them to the left side."),
        ],
        "Solve e₁v₂ − e₂v₁ + e₃v₀ = v₃, and check that e₁ is the trace.",
        r"""
        Cayley–Hamilton gives $e_1 v_2 - e_2 v_1 + e_3 v_0 = v_3$, which is

        $$@K \begin{bmatrix} e_1 \\ e_2 \\ e_3 \end{bmatrix} = @column.$$

        The last two rows give $e_1$ and $e_2$, and the first gives $e_3$. So
        $(e_1, e_2, e_3) = @e$, and $p(\lambda) = \lambda^3 - e_1 \lambda^2 + e_2 \lambda - e_3$.
        """,
    )
    statement = (
        "Use Krylov's method from $v_0 = (1, 0, 0)$, with $v_k = Av_{k-1}$, on\n\n$$A = @A.$$"
    )
    found = {"v1": v1, "v2": v2, "K": K, "column": v3[:, None], "e": e}
    return ByHand("Krylov's method", statement, {"A": A}, found, [products, coefficients])


def hessenberg_polynomial(H: Matrix) -> Vector:
    polynomials = [np.array([1.0])]
    for k in range(len(H)):
        p = np.convolve([1, -H[k, k]], polynomials[k])
        chain = 1.0
        for i in reversed(range(k)):
            chain *= H[i + 1, i]
            p = np.polysub(p, H[i, k] * chain * polynomials[i])
        polynomials.append(p)
    return polynomials[-1]


def _trials(draw: Draw) -> list[Trial]:
    def hessenberg(n: int) -> Matrix:
        return np.triu(draw.nonzeros(3, n, n), -1).astype(float)

    split = hessenberg(5)
    split[2, 1] = 0
    return [
        Trial("a matrix of order 3", (hessenberg(3),)),
        Trial("a matrix of order 4", (hessenberg(4),)),
        Trial("a zero just below the diagonal", (split,)),
    ]


CODING = Coding(
    title="A longer recurrence",
    statement=r"""
    A real matrix $H$ is *Hessenberg*: $h_{ij} = 0$ when $i > j + 1$. Let $p_k$ be the
    characteristic polynomial of its leading $k × k$ block, with $p_0 = 1$. Expand along the last
    column to get

    $$p_k = (\lambda - h_{kk})\,p_{k-1} -
    \sum_{i=1}^{k-1} h_{ik}\,(h_{i+1,i} \cdots h_{k,k-1})\,p_{i-1}.$$

    Return the $n + 1$ coefficients of $p_n$, highest power first. Any entry may be zero.
    """,
    model=hessenberg_polynomial,
    returns={"the coefficients": "equal"},
    trials=_trials,
    slips=[
        (
            lambda H: hessenberg_polynomial(np.tril(H, 1)),
            "That is the tridiagonal recurrence. Every entry of the last column has a term.",
        ),
        (lambda H: hessenberg_polynomial(H)[::-1], "Put the highest power first."),
        (lambda H: hessenberg_polynomial(-H), "That is det(λI + H). Check the signs."),
        (
            lambda H: hessenberg_polynomial(H - 2 * np.tril(H, -1)),
            "The signs in the sum do not alternate: every term is subtracted.",
        ),
    ],
    advice="When you subtract polynomials of different degrees, line up their constant terms.",
    working=r"""
    Keep every $p_k$. Run $i$ downwards, so that each product of entries below the diagonal is the
    one before times one more factor. Nothing is divided, so zeros do no harm.
    """,
    forbid=["poly"],
)

PROOF = Proof(
    title="The order of the factors",
    statement=r"""
    Let $A$ and $B$ be any $n × n$ matrices, perhaps singular. Use traces and Newton's identities to
    prove that $AB$ and $BA$ have the same characteristic polynomial. Show by an example that they
    need not be similar.
    """,
    working=r"""
    For any square $X$ and $Y$ of one order, $\operatorname{tr} XY = \sum_{i,j} x_{ij} y_{ji} =
    \operatorname{tr} YX$. Take $X = A$ and $Y = (BA)^{k-1} B$, and get
    $\operatorname{tr} (AB)^k = \operatorname{tr} (BA)^k$ for every $k \ge 1$.

    These traces are the power sums $s_k$ of the eigenvalues. Newton's identities give $k\,e_k$ from
    $s_1, \dots, s_k$ and the earlier $e_j$. By induction the two matrices have the same
    $e_1, \dots, e_n$, and so the same polynomial.

    With $A = \begin{bmatrix} 1 & 0 \\ 0 & 0 \end{bmatrix}$ and
    $B = \begin{bmatrix} 0 & 1 \\ 0 & 0 \end{bmatrix}$ we have $AB = B$ and $BA = 0$. Only the zero
    matrix is similar to 0.
    """,
    guide=[
        r"Proves that $\operatorname{tr} XY = \operatorname{tr} YX$.",
        "Extends it to every power, without inverting either matrix.",
        "Argues by Newton's identities that the traces fix the coefficients.",
        "Gives an example, and says why the products are not similar.",
    ],
)
