"""`wielandt` and `hotelling`."""

from collections.abc import Iterator

import numpy as np

from ....core.arithmetic import Arithmetic
from ....core.record import record
from ....core.trace import Trace
from ....core.types import (
    ArithmeticName,
    MatrixLike,
    Scalar,
    VectorLike,
)
from ....guesses import public
from ....inputs.checks import check_count
from ....inputs.structure import is_hermitian
from ...results import Eigensystem
from ..conventions import leading_place
from .given import Given, as_given
from .steps import PairStep, hotelling_steps, wielandt_steps
from .verdict import verdict


def _run(
    method: str, given: Given, steps: Iterator[PairStep]
) -> Trace[PairStep, Eigensystem]:
    found: list[PairStep] = []

    def kept() -> Iterator[PairStep]:
        for step in steps:
            found.append(step)
            yield step

    def system(last: PairStep) -> Eigensystem:
        number = Arithmetic.of(last.vector)  # floats, if the others are irrational
        values = [step.value for step in found]
        if is_hermitian(given.A):
            values = [value.real for value in values]
        vectors = [number.array(step.vector) for step in found]
        return Eigensystem(number.array(values), np.column_stack(vectors))

    return record(method, given.A, kept(), system, lambda _: verdict(given, found))


@public
def wielandt(
    A: MatrixLike,
    value: Scalar,
    vector: VectorLike,
    *,
    row: int | None = None,
    arithmetic: ArithmeticName | None = None,
) -> Trace[PairStep, Eigensystem]:
    """Every eigenpair of A from one that is known, by Wielandt's deflation.

    The known pair comes first in the result, and the others follow by falling modulus.
    `row`, counted from 1, is the row to clear: by default that of the vector's largest
    entry. Typed input is worked exactly, unless the pair has been rounded. Three digits
    are enough, and `reason` then gives the residual. Irrational eigenvalues of the
    smaller block are given as floats.

    >>> import eigcourse as ec
    >>> trace = ec.wielandt([[4, -1, 1], [-1, 3, -2], [1, -2, 3]], 6, [1, -1, 1])
    >>> print(*trace.steps[0].w)
    2/3 -1/6 1/6
    >>> trace.steps[0].block.astype(int).tolist()
    [[2, -1], [-1, 2]]
    >>> print(*trace.result.values)
    6 3 1
    """
    given = as_given(A, value, vector, None, arithmetic)
    if row is None:
        row = leading_place(given.x) + 1
    check_count(row, "row", most=len(given.A))
    if given.x[row - 1] == 0:
        raise ValueError(f"Entry {row} of vector is zero. Choose another row.")
    return _run("Wielandt's deflation", given, wielandt_steps(given, row - 1))


@public
def hotelling(
    A: MatrixLike,
    value: Scalar,
    vector: VectorLike,
    *,
    left: VectorLike | None = None,
    arithmetic: ArithmeticName | None = None,
) -> Trace[PairStep, Eigensystem]:
    """Every eigenpair of A from one that is known, by Hotelling's deflation.

    `left` is a row y with y A = λ y. It is found if it is not given. The method breaks
    down if y x = 0. The result and the arithmetic are as for `wielandt`.

    >>> import eigcourse as ec
    >>> trace = ec.hotelling([[4, -1, 1], [-1, 3, -2], [1, -2, 3]], 6, [1, -1, 1])
    >>> trace.steps[0].B.astype(int).tolist()
    [[2, 1, -1], [1, 1, 0], [-1, 0, 1]]
    >>> print(*trace.result.values)
    6 3 1
    """
    given = as_given(A, value, vector, left, arithmetic)
    return _run("Hotelling's deflation", given, hotelling_steps(given))
