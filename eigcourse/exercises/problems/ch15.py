"""Homework for chapter 15: choosing a method."""

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import second_krylov_step, whole_root


def _even_costs(draw: Draw) -> tuple[int, int, int, int]:
    """Entries in a row, steps for a digit and digits; and the whole order that they lead to."""
    per_row, per_digit, digits = draw.integer(3, 30), 10 * draw.integer(1, 12), draw.integer(4, 12)
    return per_row, per_digit, digits, whole_root(3 * per_row * per_digit * digits // 2)


def by_hand(draw: Draw) -> ByHand:
    B, w, mu, length = draw.suitable(lambda draw: second_krylov_step(draw, is_symmetric=True))
    require(np.count_nonzero(B) >= 7)
    per_row, per_digit, digits, order = draw.suitable(_even_costs)
    work = per_row * per_digit * digits
    check = Part(
        r"""
        Someone offers $@w$ as an eigenvector of

        $$A = @B.$$

        Scale it to a unit vector $v$. Give its Rayleigh quotient $\mu$, and then the length of its
        residual $Av - \mu v$.
        """,
        [mu, length],
        [
            ([mu, 3 * length], "That residual belongs to the unscaled vector."),
            ([mu, length**2], "That is the square of the length."),
            ([9 * mu, np.linalg.norm(B @ w - 9 * mu * w)], "Scale the vector to length 1 first."),
        ],
        "μ is vᵀA v for a unit vector, and the residual must be perpendicular to v.",
        r"""
        The vector has length 3, and $A$ takes it to $@product$. So $\mu = @top/9 = @mu$, and the
        residual is $@residual$. As $A$ is symmetric, an eigenvalue lies within $@length$ of $\mu$.
        """,
    )
    even = Part(
        r"""
        A sparse symmetric matrix of order $n$ has $@per_row$ entries in each row. Count only the
        product, so that a step of the power method costs $@{per_row}n$ operations. It gains a digit
        every $@per_digit$ steps, and you want $@digits$ digits. Reduction to tridiagonal form costs
        $\tfrac23 n^3$. At which $n$ are the two costs equal?
        """,
        order,
        [
            (order**2, "That is n². Take the square root."),
            (np.sqrt(work), "The factor 2/3 is missing."),
            (np.sqrt(2 * work / 3), "The factor 2/3 is on the wrong side."),
            (order / np.sqrt(digits), "That pays for only one digit."),
        ],
        "Multiply the number of steps by the cost of one, and set that equal to ⅔ n³.",
        r"""
        The power method takes $@steps$ steps, for $@{work}n$ operations. That equals
        $\tfrac23 n^3$ when $n^2 = @square$. At any higher order the power method is the cheaper.
        """,
    )
    given = {"B": B, "w": w, "per_row": per_row, "per_digit": per_digit, "digits": digits}
    found = {"product": B @ w, "top": 9 * mu, "mu": mu, "residual": (B @ w - mu * w) / 3}
    found |= {"length": length, "steps": per_digit * digits, "work": work, "square": order**2}
    statement = "Check an answer before you trust it, and count a cost before you pay it."
    return ByHand("A check and a choice", statement, given, found, [check, even])


def lone_places(A: Matrix) -> Vector:
    """Whether each index has only zeros off the diagonal, in its row or in its column."""
    links = (A != 0) & ~np.eye(len(A), dtype=bool)
    return ~links.any(axis=1) | ~links.any(axis=0)


def peel(A: Matrix) -> tuple[Vector, Matrix]:
    free: list[float] = []
    while (lone := lone_places(A)).any():
        free.extend(np.diag(A)[lone])
        A = A[~lone][:, ~lone]
    return np.array(free), A


def _one_pass(A: Matrix) -> tuple[Vector, Matrix]:
    lone = lone_places(A)
    return np.diag(A)[lone], A[~lone][:, ~lone]


def _rows_only(A: Matrix) -> tuple[Vector, Matrix]:
    free: list[float] = []
    while (lone := ~(A - np.diag(np.diag(A))).any(axis=1)).any():
        free.extend(np.diag(A)[lone])
        A = A[~lone][:, ~lone]
    return np.array(free), A


def _trials(draw: Draw) -> list[Trial]:
    def hidden(before: int, core: int, after: int, zero: bool = False) -> tuple[Matrix]:
        n, middle = before + core + after, slice(before, before + core)
        A = np.triu(draw.reals(n, n))
        A[middle, middle] = draw.reals(core, core)
        if zero:
            A[-1, -1] = 0
        order = draw.shuffled(range(n))
        return (A[np.ix_(order, order)],)

    return [
        Trial("one row and one column to strike out", hidden(1, 2, 1)),
        Trial("rows that come free one after another", hidden(0, 2, 3)),
        Trial("rows, columns and a zero eigenvalue", hidden(2, 3, 1, zero=True)),
    ]


CODING = Coding(
    title="Eigenvalues for nothing",
    statement="""
    Use the structure first. If row $i$ or column $i$ has only zeros off the diagonal, then $a_{ii}$
    is an eigenvalue. The rest are those of the matrix with that row and that column struck out.
    Repeat this on a real `A` for as long as you can. Return the eigenvalues found, in any order,
    and the matrix that is left, with its rows and columns in their old order. At least one
    eigenvalue is found, and at least two rows are left.
    """,
    model=peel,
    returns={"the eigenvalues": "any order", "the matrix that is left": "equal"},
    trials=_trials,
    slips=[
        (_one_pass, "Striking out one index can free another. Look again until nothing changes."),
        (_rows_only, "That looks only at the rows. A column can give an eigenvalue too."),
    ],
    advice="Ignore the diagonal entry when you test a row or a column: it may be zero as well.",
    working=r"""
    Expand $\det(\lambda I - A)$ along such a row or column, and the factor $\lambda - a_{ii}$ comes
    out. Striking out one index never spoils another's zeros, so the order of the work does not
    matter. LAPACK does this before it balances a matrix.
    """,
)

PROOF = Proof(
    title="A gap squares the residual",
    statement=r"""
    Let $A$ be real symmetric. Let the real unit vector $v$ have the Rayleigh quotient $\mu$ and the
    residual $r = Av - \mu v$. Let $\lambda$ be an eigenvalue nearest $\mu$, and let every
    eigenvalue different from $\lambda$ be at least $\delta > 0$ from $\mu$. Prove that

    $$|\lambda - \mu| \le \|r\|^2 / \delta.$$

    For $\lambda \ge \mu$, consider $v^T (A - \lambda I)(A - (\mu - \delta) I)\,v$.
    """,
    working=r"""
    Let $\lambda \ge \mu$; otherwise use $-A$. No eigenvalue lies strictly between $\mu - \delta$
    and $\lambda$: it would differ from $\lambda$, and be either less than $\delta$ from $\mu$ or
    nearer than $\lambda$. So $(\lambda_i - \lambda)(\lambda_i - \mu + \delta) \ge 0$ for all $i$.

    Expand $v$ in orthonormal eigenvectors. The product in the hint is a weighted mean of those
    numbers, and so is not negative.

    It is also the inner product of $r - (\lambda - \mu)\,v$ and $r + \delta v$. As $r^T v = 0$,
    that is $\|r\|^2 - (\lambda - \mu)\,\delta$. Hence $\lambda - \mu \le \|r\|^2/\delta$.
    """,
    guide=[
        r"Shows that no eigenvalue lies between $\mu - \delta$ and $\lambda$.",
        "Deduces by an expansion that the product is not negative.",
        "Evaluates it, using $r^T v = 0$.",
        r"Concludes, and covers $\lambda \lt \mu$.",
    ],
)
