"""How far the errors of the given pair have spread to the others."""

import numpy as np

from ....core.arithmetic import FLOAT
from ....core.budget import Stop
from ....core.numeric import (
    epsilon,
    floats,
    for_measuring,
    length,
)
from ...basics.elimination import determinant
from ..known_pair import (
    ROUNDED,
    largest_error,
)
from .given import Given
from .steps import PairStep

_DEFECTIVE = "Finished. A is defective, so these eigenvectors do not make a basis."


def verdict(given: Given, found: list[PairStep]) -> Stop:
    if given.truth is None:
        X = np.array([step.vector for step in found])
        is_defective = not epsilon(found[-1].vector) and determinant(X) == 0
        return Stop(True, _DEFECTIVE if is_defective else "Finished.")
    error = largest_error(floats([step.value for step in found[1:]]), given.truth)
    worst = max(FLOAT.number(step.residual) for step in found)
    size = FLOAT.number(length(for_measuring(given.A)))
    # The last term keeps a matrix whose eigenvalues are all zero from failing always.
    scale = max(np.abs(given.truth.spectrum).max(), 1e-3 * size)
    if error > 3 * ROUNDED * scale or worst > 5 * ROUNDED * size:
        return Stop(
            False,
            "Deflation has magnified the errors of the given pair: the other eigenvalues "
            f"are off by up to {error:.2g}, with residuals of up to {worst:.2g}. "
            "Give more digits.",
        )
    residual = FLOAT.number(found[0].residual)
    if max(residual, error) <= 1e-9 * scale:
        return Stop(True, "Finished.")
    return Stop(
        True,
        f"Finished, but only approximately: the given pair has the residual {residual:.2g}, "
        f"and the other eigenvalues are off by up to {error:.2g}.",
    )
