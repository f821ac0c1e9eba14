"""The matrix and the known eigenpair, checked, in the arithmetic that suits them."""

from typing import NamedTuple

from ....core.arithmetic import EXACT, Arithmetic
from ....core.numeric import (
    negligible,
)
from ....core.types import (
    ArithmeticName,
    Matrix,
    MatrixLike,
    Scalar,
    Vector,
    VectorLike,
)
from ....inputs.checks import as_matrix, as_scalar, as_vector
from ..known_pair import (
    Truth,
    true_pair,
)


class Given(NamedTuple):
    """The checked input. An exact eigenpair needs no `truth` to be judged by."""

    A: Matrix
    value: Scalar
    x: Vector
    y: Vector | None
    truth: Truth | None


def as_given(
    matrix: MatrixLike,
    value: Scalar,
    vector: VectorLike,
    left: VectorLike | None,
    arithmetic: ArithmeticName | None,
) -> Given:
    def read(arithmetic: ArithmeticName | None) -> Given:
        A = as_matrix(matrix, arithmetic, largest=100)
        if len(A) < 2:
            raise ValueError("A has order 1, so deflation would leave nothing.")
        x = as_vector(vector, A, "vector")
        y = None if left is None else as_vector(left, A, "left")
        if negligible(x, 0) or (y is not None and negligible(y, 0)):
            raise ValueError("The zero vector is not an eigenvector.")
        return Given(A, as_scalar(value, A, "value"), x, y, None)

    given = read(arithmetic)
    if Arithmetic.of(given.A) == EXACT and _fits_exactly(given):
        return given
    rounded = read("float")
    truth = true_pair(rounded.A, rounded.value, rounded.x, "vector")
    if rounded.y is not None:
        true_pair(rounded.A.T, rounded.value, rounded.y, "left")
    # Exact work on rounded figures would only fill the page with long fractions.
    return (rounded if arithmetic is None else given)._replace(truth=truth)


def _fits_exactly(given: Given) -> bool:
    A, value, x, y, _ = given
    left_fits = y is None or negligible(y @ A - value * y, 0)
    return left_fits and negligible(A @ x - value * x, 0)
