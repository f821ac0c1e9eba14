"""Recipes for the examples on Jacobi's method, tridiagonal form and Sturm sequences."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.document import Marks
from ..core.inputs import as_matrix
from ..core.numeric import is_real, length, sqrt, squared_modulus, zeros
from ..core.structure import require_hermitian
from ..core.trace import result_of
from ..core.types import Matrix, MatrixLike
from ..methods.bisection import bisection
from ..methods.jacobi import jacobi
from ..methods.qr.reduction import hessenberg
from ..methods.rotation import Rotation
from ..methods.sturm import count_below, sturm_sequence
from .figures import Figure, Recipe, Working, exactly_if_possible, shown


def _mirrored_zeros(*places: tuple[int, int]) -> Marks:
    return {place: "zero" for i, j in places for place in ((i - 1, j - 1), (j - 1, i - 1))}


def _real_symmetric(A: MatrixLike) -> Matrix:
    A = require_hermitian(as_matrix(A, None))
    if not is_real(A):
        raise ValueError("The text's formulas in this example are for a real symmetric matrix.")
    return A


def by_jacobi(A: MatrixLike) -> Iterator[Working]:
    A = _real_symmetric(A)
    steps: Any = jacobi(A, max_steps=5).steps
    if len(steps) == 1:
        yield Working("The matrix is diagonal already.", Figure("A_1", "$A_1$", A))
        return
    first: Any = exactly_if_possible(lambda a: jacobi(A, max_steps=2, arithmetic=a)).steps[1]
    p, q = first.pivot
    tau = (A[q - 1, q - 1] - A[p - 1, p - 1]) / (2 * A[p - 1, q - 1])
    yield Working(
        "The first rotation, exactly.",
        shown("$A_1$", A),
        Figure(
            "step 1: p q c s tau t",
            "",
            [p, q, first.c, first.s, tau, first.t],
            headers=["$p$", "$q$", "$c$", "$s$", "$τ$", "$t$"],
        ),
        Figure("R_1", "$R_1$", first.H),
        Figure("A_2", "$A_2$", first.A, _mirrored_zeros(first.pivot)),
    )
    if later := steps[2:]:
        table = [[*step.pivot, step.c, step.s] for step in later]
        headers = ["$k$", "$p$", "$q$", "$c_k$", "$s_k$"]
        yield Working(
            "The next ones, in decimals.",
            Figure("Table 5.5.1: p q c_k s_k", "the table", table, headers=headers, first_row=2),
        )
    for step in later:
        k = step.k
        yield Working(
            "",
            Figure(f"A_{k + 1}", f"$A_{{{k + 1}}}$", step.A, _mirrored_zeros(step.pivot)),
            Figure(f"H_{k}", f"$H_{{{k}}}$", step.H),
        )


def _reduced(step: Any, k: int) -> Figure:
    marks = _mirrored_zeros(*((i, step.column) for i in step.rows))
    return Figure(f"A_{k}", f"$A_{{{k}}}$", step.A, marks)


def reduction_by_rotations(A: MatrixLike) -> Iterator[Working]:
    A = _real_symmetric(A)
    steps: Any = hessenberg(A, "givens").steps
    table = [
        [s.pivot, s.rows[0], s.transform.c, s.transform.s]
        for s in steps
        if isinstance(s.transform, Rotation)
    ]
    headers = ["$k$", "$p$", "$q$", "$c_k$", "$s_k$"]
    rotations = (
        [Figure("Table 5.6.1: p q c_k s_k", "the table", table, headers=headers)] if table else []
    )
    yield Working(
        "Each rotation, in the plane $(p, q)$, clears the entry $(q, p - 1)$.",
        shown("$A_1$", A),
        *rotations,
    )
    for step in steps:
        yield Working("", _reduced(step, step.k + 1))


def reduction_by_reflections(A: MatrixLike) -> Iterator[Working]:
    A = _real_symmetric(A)
    before = as_matrix(A)
    yield Working("", Figure("A_1", "$A_1$", A))
    steps: Any = hessenberg(A).steps
    for step in steps:
        if step.transform.tau:
            yield Working(
                f"Reflection {step.k}.",
                *_lecture_quantities(step, before),
                _reduced(step, step.k + 1),
            )
        before = step.A


def _lecture_quantities(step: Any, before: Matrix) -> list[Figure]:
    """The step's reflector in the symbols of the lecture notes, which scale v differently."""
    P, j = step.transform, step.k
    entry, S = before[j, j - 1], -P.alpha
    v = zeros(before, len(before))
    v[j:] = np.asarray(P.v) * (entry + S)
    K = sqrt((S * S + entry * S) / 2)
    y = (S + entry) / (2 * K)
    beta, xi = 1 / (2 * S * y), before @ v
    a = beta * beta * (v @ xi)
    scalars = [length(v[j + 1 :]) ** 2, S * S, S, K, y, beta, a]
    headers = ["$m$", "$S^2$", "$S$", "$K$", "$y$", "$β$", "$a$"]
    return [
        Figure(f"step {j}: m S^2 S K y beta a", "", scalars, headers=headers),
        Figure(f"step {j}: v", "$v$", v),
        Figure(f"step {j}: xi", "$ξ$", xi),
        Figure(f"step {j}: u", "$u$", xi - a * v),
    ]


def reduction_in_radicals(A: MatrixLike) -> Iterator[Working]:
    A = _real_symmetric(A)
    n = len(A)
    yield Working("The report numbers each reflection by its first row.", Figure("A_1", "$A_1$", A))
    steps: Any = exactly_if_possible(lambda a: hessenberg(A, arithmetic=a)).steps
    for step in steps if n > 2 else ():
        P, k = step.transform, step.k + 1
        if k == 2:
            w = Figure("w_2", "$w_2$", P.unit_vector(n))
        else:  # its entries are roots of roots, so the text gives their squares
            squares = [0] * (k - 1) + [P.tau / 2 * squared_modulus(x) for x in P.v]
            w = Figure(
                f"w_{k} squared", f"squares of $w_{{{k}}}$", np.array(squares, dtype=step.A.dtype)
            )
        yield Working("", w, Figure(f"P_{k}", f"$P_{{{k}}}$", P.matrix(n)), _reduced(step, k))


def by_sign_changes(A: MatrixLike) -> Iterator[Working]:
    T, table = as_matrix(A, None), []
    for x in (0, 1, 2, 4, 5, 7, 9, 10):
        trace = sturm_sequence(T, x)
        terms = [step.p for step in trace.steps]
        # After two zeros in a row, every term is zero.
        terms += [0] * (len(T) + 1 - len(terms))
        table.append([x, *terms, trace.result if trace.converged else count_below(T, x)])
    headers = ["$x$", *(f"$p_{{{k}}}$" for k in range(len(T) + 1)), "$s(x)$"]
    yield Working(
        "Wherever the count $s(x)$ rises, an eigenvalue has been passed.",
        shown("$T$", T),
        Figure("Table 5.7.1: x, p_0 .. p_4, s", "the table", table, headers=headers),
    )
    yield Working(
        "Bisection narrows them down.", Figure("eigenvalues", "$λ$", list(result_of(bisection(T))))
    )


RECIPES: dict[str, Recipe] = {
    "lecture-5.5.1": by_jacobi,
    "lecture-5.6.1": reduction_by_rotations,
    "lecture-5.6.2": reduction_by_reflections,
    "report-2.3a": reduction_in_radicals,
    "lecture-5.7.1": by_sign_changes,
}
