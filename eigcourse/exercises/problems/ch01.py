"""Homework for chapter 01: eigenvalues and eigenvectors."""

from typing import Any

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial


def by_hand(draw: Draw) -> ByHand:
    values = draw.distinct(3, -4, 6)
    A, X = draw.similar_to(np.diag(values))
    require(values != 0, np.abs(A) <= 9, np.count_nonzero(A) >= 8, np.count_nonzero(X[:, 0]) >= 2)
    known, others = values[0], np.sort(values[1:])
    found = {"trace": values.sum(), "det": values.prod(), "sum": others.sum()}
    found |= {"product": others.prod(), "shifted": A - known * np.eye(3), "x": X[:, 0]}
    eigenvalues = Part(
        "Find the other two eigenvalues, from the trace and the determinant.",
        others,
        [(-others, "The signs are reversed. The quadratic is λ² − (sum) λ + (product).")],
        "The three eigenvalues add up to the trace, and multiply to the determinant.",
        r"""
        The trace is $@trace$ and the determinant is $@det$. Take out the eigenvalue $@known$, and
        the other two have the sum $s = @sum$ and the product $t = @product$. They are the roots of
        $\lambda^2 - s\lambda + t$.
        """,
        "any order",
    )
    eigenvector = Part(
        "Find an eigenvector for $@known$. Any scale will do.",
        X[:, 0],
        [
            (np.linalg.inv(X)[0], "That is a left eigenvector. Solve with the rows of A − λI."),
            (X[:, 1], "That eigenvector belongs to one of the other two eigenvalues."),
            (X[:, 2], "That eigenvector belongs to one of the other two eigenvalues."),
        ],
        "Multiply your vector by A − λI: every entry must come out as zero.",
        r"""
        With $\lambda = @known$,

        $$A - \lambda I = @shifted.$$

        Its rank is 2. So $x$ is perpendicular to two independent rows, and their cross product is
        a multiple of $@x$.
        """,
        "any multiple",
    )
    statement = "One eigenvalue of this matrix is $@known$.\n\n$$A = @A$$"
    given = {"A": A, "known": known}
    return ByHand(
        "From one eigenvalue to three", statement, given, found, [eigenvalues, eigenvector]
    )


def component(A: Matrix, values: Vector, j: int, v: Vector) -> Vector:
    for i, other in enumerate(values):
        if i != j:
            v = (A @ v - other * v) / (values[j] - other)
    return v


def _unscaled(A: Matrix, values: Vector, j: int, v: Vector) -> Vector:
    return component(A, values, j, v) * np.prod(values[j] - np.delete(values, j))


def _trials(draw: Draw) -> list[Trial]:
    def real(n: int, j: int) -> tuple[Any, ...]:
        values = draw.distinct(n, -6, 6).astype(float)
        return draw.similar_to(np.diag(values))[0], values, j, draw.reals(n)

    a, b, c = draw.nonzeros(4, 3)
    turning, _ = draw.similar_to(np.array([[a, -b, 0], [b, a, 0], [0, 0, c]]))
    pair = np.array([complex(a, b), complex(a, -b), c])
    return [
        Trial("a matrix of order 3", real(3, 0)),
        Trial("a matrix of order 4, and its last eigenvalue", real(4, 3)),
        Trial("a real matrix with complex eigenvalues", (turning, pair, 1, draw.reals(3))),
    ]


CODING = Coding(
    title="One term of the expansion",
    statement=r"""
    A real matrix $A$ has distinct eigenvalues, which may be complex. They are in the array
    `values`. So a vector has one expansion $v = \sum_i c_i x_i$ in eigenvectors. Return the term
    $c_j x_j$, counting `j` from 0, without finding any eigenvector. Ask first what the product
    $(A - \lambda_i I)\,v$ does to each term.
    """,
    model=component,
    returns={"the term": "equal"},
    trials=_trials,
    slips=[
        (_unscaled, "The direction is right. But each factor also stretches the term you keep."),
        (lambda *given: -component(*given), "The sign is wrong. Divide by λⱼ − λᵢ, not λᵢ − λⱼ."),
        (lambda A, *rest: component(A.T, *rest), "That uses the transpose. Multiply as A @ v."),
        (lambda *given: component(*given).real, "The imaginary part is lost. Is your array real?"),
    ],
    advice="Remove the other terms one at a time, and undo what that does to term j.",
    working=r"""
    The product with $A - \lambda_i I$ removes term $i$, and multiplies term $j$ by
    $\lambda_j - \lambda_i$. Divide by that number, and do the same for every $i \ne j$.
    """,
)

PROOF = Proof(
    title="Matrices that commute",
    statement="""
    Let $A$ and $B$ be $n × n$ matrices with $AB = BA$, and let $A$ have $n$ distinct eigenvalues.
    Prove that every eigenvector of $A$ is an eigenvector of $B$, and that $B$ is diagonalizable.
    Show by an example that the word "distinct" is needed.
    """,
    working=r"""
    Let $Ax = \lambda x$ with $x \ne 0$. Then $A(Bx) = BAx = \lambda\,Bx$, so $Bx$ lies in the
    eigenspace of $\lambda$. The algebraic multiplicity of $\lambda$ is 1, and so is the geometric
    one. Hence $Bx = \mu x$ for some $\mu$, which may be zero.

    Eigenvectors for distinct eigenvalues are independent. So $B$ has $n$ independent eigenvectors,
    and is diagonalizable.

    For the example take $A = I$ and $B = \begin{bmatrix} 0 & 1 \\ 0 & 0 \end{bmatrix}$. They
    commute, but $B$ is defective.
    """,
    guide=[
        r"Shows that $Bx$ lies in the eigenspace of $\lambda$.",
        "Says why that space is a line, and allows for $Bx = 0$.",
        "Finds $n$ independent eigenvectors of $B$.",
        "Gives a pair that commutes, for which a conclusion fails.",
    ],
)
