"""Taking the known pair out, and recovering the other pairs from the smaller block."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ....core.arithmetic import Arithmetic
from ....core.errors import Breakdown, TooLarge
from ....core.numeric import (
    binary_scale,
    epsilon,
    floats,
    identity,
    in_arithmetic_of,
    is_float,
    length,
    negligible,
    squared_modulus,
)
from ....core.trace import Step
from ....core.types import (
    Matrix,
    Scalar,
    Vector,
)
from ....inputs.structure import is_hermitian
from ...basics.eigenpairs import eigenspaces
from ...results import Eigenpair
from ..conventions import leading_entry, leading_place
from ..deflation import deflation
from ..known_pair import (
    eigenspace,
    residual_of,
)
from .given import Given

_PERPENDICULAR = (
    "Breakdown: y x is zero, or too small for the accuracy of the vectors, as when the "
    "eigenvalue is defective. Use wielandt, which needs no left vector."
)


@dataclass(frozen=True, kw_only=True, eq=False)
class PairStep(Step):
    """An eigenpair of A, with its residual ‖Ax - λx‖ / ‖x‖."""

    value: Scalar
    vector: Vector
    residual: Scalar


@dataclass(frozen=True, kw_only=True, eq=False)
class RankOneStep(PairStep):
    """B = A - λ x w. `block` holds the other eigenvalues, and lacks `row`, counted from 1.

    `left` is None in Wielandt's method. So is `w` if λ = 0, for then only λ w exists.
    """

    w: Vector | None
    B: Matrix
    block: Matrix
    row: int
    left: Vector | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class RecoveredStep(PairStep):
    """z is the block's eigenvector, with a 0 put back in the row that was struck out."""

    z: Vector


def wielandt_steps(given: Given, i: int) -> Iterator[PairStep]:
    """Take w from row i of A, which makes that row of B zero."""
    A, value, x = given.A, given.value, given.x
    scaled_row = A[i] / x[i]
    B = _without_row(A, x, i)
    block = _struck(B, i)
    residual = residual_of(A, value, x)
    yield RankOneStep(
        k=1,
        value=value,
        vector=x,
        residual=residual,
        w=scaled_row / value if value else None,
        B=B,
        block=block,
        row=i + 1,
        operations=A.size + 2 * len(A),
    )
    for k, (other, z) in enumerate(_lifted_pairs(block, i), 2):
        number = Arithmetic.of(z)
        gap = other - number.number(value)
        along_x = (number.array(scaled_row) @ z) * number.array(x)
        noise = 0
        if epsilon(z):
            rounding = len(A) * epsilon(z) * length(number.array(A))
            noise = 4 * (number.number(residual) + rounding)
        # For a repeated eigenvalue both terms can vanish, and then z itself serves.
        both_vanish = negligible(gap, noise) and negligible(along_x, noise)
        yield _recovered(A, k, other, z, z if both_vanish else gap * z + along_x)


def hotelling_steps(given: Given) -> Iterator[PairStep]:
    """Take w from the left eigenvector, which keeps the other eigenvectors as they are."""
    A, value, x = given.A, given.value, given.x
    y = _left_vector(given)
    if _are_perpendicular(y, given):
        raise Breakdown(_PERPENDICULAR)
    w, i = y / (y @ x), leading_place(x)
    purifier = identity(A) - np.outer(x, w)
    # This is B for a true eigenpair, and sends x to zero even for a rounded one.
    block = _struck(_without_row(purifier @ A @ purifier, x, i), i)
    yield RankOneStep(
        k=1,
        value=value,
        vector=x,
        residual=residual_of(A, value, x),
        w=w,
        B=A - np.outer(value * x, w),
        block=block,
        row=i + 1,
        left=y,
        operations=A.size + 3 * len(A),
    )
    for k, (other, z) in enumerate(_lifted_pairs(block, i), 2):
        yield _recovered(A, k, other, z, Arithmetic.of(z).array(purifier) @ z)


def _without_row(A: Matrix, x: Vector, i: int) -> Matrix:
    B = A - np.outer(x, A[i] / x[i])
    B[i] = in_arithmetic_of(A, 0)  # rounding must not leave anything there
    return B


def _struck(B: Matrix, i: int) -> Matrix:
    return np.delete(np.delete(B, i, axis=0), i, axis=1)


def _lifted_pairs(block: Matrix, i: int) -> Iterator[Eigenpair]:
    """The block's eigenpairs, largest first, each vector with a 0 put in at place i."""
    pairs = _pairs_of(block)
    pairs.sort(key=lambda pair: squared_modulus(pair.value), reverse=True)
    for value, z in pairs:
        yield Eigenpair(value, np.insert(z, i, in_arithmetic_of(z, 0)))


def _pairs_of(block: Matrix) -> list[Eigenpair]:
    """Exact ones if they are all rational. A defective eigenvalue repeats a vector."""
    if not epsilon(block):
        with suppress(TooLarge, ValueError):
            spaces = eigenspaces(block)
            if all(space.right.dtype == object for space in spaces):
                return [
                    Eigenpair(space.value, space.right[:, j % space.right.shape[1]])
                    for space in spaces
                    for j in range(space.multiplicity)
                ]
        block = floats(block)
    unit = binary_scale(block) if is_float(block) else 1
    trace = deflation(block / unit, arithmetic=Arithmetic.of(block).name)
    if trace.result is None:
        raise Breakdown(trace.reason)
    values, Z = trace.result
    return [
        Eigenpair(unit * value, z / leading_entry(z))
        for value, z in zip(values, Z.T, strict=True)
    ]


def _recovered(A: Matrix, k: int, value: Scalar, z: Vector, x: Vector) -> RecoveredStep:
    if epsilon(x):  # fractions keep the scale that the formula gives, as by hand
        x = x / leading_entry(x)
    residual = residual_of(Arithmetic.of(x).array(A), value, x)
    return RecoveredStep(k=k, value=value, vector=x, residual=residual, z=z)


def _left_vector(given: Given) -> Vector:
    A, value, x, y, truth = given
    if y is not None:
        return y
    if is_hermitian(A):
        return x.conj()
    if truth is None or (0 < epsilon(A) < 1e-16 and not truth.vector_error):
        Y = eigenspace(A.T, value, 1000 * epsilon(A))
    else:
        Y = Arithmetic.of(A).array(eigenspace(floats(A).T, truth.value, 1e-11))
    return max(Y.T, key=lambda y: squared_modulus(y @ x))


def _are_perpendicular(y: Vector, given: Given) -> bool:
    if given.truth is None:
        return bool(y @ given.x == 0)
    y, x = floats(y), floats(given.x)
    cosine = abs((y / length(y)) @ (x / length(x)))
    return bool(cosine <= max(2 * given.truth.vector_error, 1e-7))
