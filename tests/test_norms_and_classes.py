import math

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support import LECTURE, square

import eigcourse as ec

KINDS = {1: 1, 2: 2, "inf": np.inf, "frobenius": "fro"}


@pytest.mark.parametrize("kind", KINDS)
@given(square(st.sampled_from([0, 1, -2, 0.5, 3j])), st.sampled_from([1e-200, 1, 1e200]))
def test_norms_agree_with_numpy_at_any_scale(kind, A, scale):
    found = ec.norm(np.array(A) * scale, kind) / scale
    assert found == pytest.approx(np.linalg.norm(A, KINDS[kind]), rel=1e-13)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("arithmetic", ["float", 20])
def test_condition_numbers_agree_with_numpy(kind, arithmetic):
    found = ec.condition_number(LECTURE, kind, arithmetic=arithmetic)
    assert float(found) == pytest.approx(np.linalg.cond(LECTURE, KINDS[kind]))
    assert ec.condition_number([[1, 2], [2, 4]], kind, arithmetic=arithmetic) == math.inf


def test_a_matrix_that_is_singular_but_for_rounding():
    assert ec.condition_number([[1, 2, 3], [4, 5, 6], [7, 8, 9]]) == math.inf
    assert ec.condition_number([[1, 0], [0, 1e-30]]) == pytest.approx(1e30)


def test_exact_norms():
    assert sympy.sympify(ec.norm([[1, 2], [0, 0]], "frobenius", arithmetic="exact")) == sympy.sqrt(
        5
    )
    with pytest.raises(ValueError, match="no exact formula"):
        ec.norm(LECTURE, arithmetic="exact")


@pytest.mark.parametrize(
    ("A", "inside", "outside"),
    [
        ([[0, 1], [1, 0]], "permutation,orthogonal,involutory", "positive definite,identity"),
        ([[2, 1j], [-1j, 2]], "Hermitian,positive definite,normal", "symmetric,unitary,real"),
        ([[1, 1j], [1j, 1]], "symmetric,diagonally dominant", "Hermitian"),
        ([[1, 1], [0, 1]], "upper triangular,nonsingular", "normal,lower triangular,permutation"),
        ([[1, 2, 3], [4, 5, 6], [0, 7, 8]], "upper Hessenberg", "tridiagonal,lower Hessenberg"),
        ([[1, 1], [1, 1]], "singular,symmetric", "positive definite,nonsingular"),
        ([[0, 0], [0, 0]], "zero,diagonal,singular", "orthogonal"),
        ([[0.6, -0.8], [0.8, 0.6]], "orthogonal,unitary", "symmetric,diagonally dominant"),
        ([[1e200, 1e200], [0, 1e200]], "nonsingular", "normal,orthogonal,involutory"),
    ],
)
@pytest.mark.parametrize("arithmetic", ["exact", "float"])
def test_classify(A, inside, outside, arithmetic):
    classes = set(ec.classify(A, arithmetic=arithmetic))
    assert set(inside.split(",")) <= classes
    assert not set(outside.split(",")) & classes


def test_a_computed_matrix_is_classified_to_rounding_error():
    Q = np.linalg.qr(np.random.default_rng(0).normal(size=(40, 40)))[0]
    assert "orthogonal" in ec.classify(Q)
    assert "orthogonal" not in ec.classify(Q + 1e-9)
