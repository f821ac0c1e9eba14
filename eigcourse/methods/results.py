"""Results that several families of methods share."""

from typing import NamedTuple

import numpy as np

from ..core.types import Matrix, Scalar, Vector


class Eigenpair(NamedTuple):
    value: Scalar
    vector: Vector


class Eigensystem(NamedTuple):
    """Column j of `vectors` belongs to `values[j]`."""

    values: Vector
    vectors: Matrix


class Similarity(NamedTuple):
    """A = Q T Qᴴ, with Q unitary and T the simpler matrix."""

    T: Matrix
    Q: Matrix


def ascending(values: Vector, vectors: Matrix) -> Eigensystem:
    """For the eigenvalues of a Hermitian matrix, whose imaginary parts are only rounding."""
    real = np.array([value.real for value in values])
    order = np.argsort(real, kind="stable")
    return Eigensystem(real[order], vectors[:, order])
