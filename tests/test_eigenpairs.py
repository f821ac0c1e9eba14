import math

import numpy as np
import pytest
import scipy.linalg
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from support import LECTURE, disguised_jordan_forms, distance, numbers, rational_matrices, square

import eigcourse as ec
from eigcourse import exact


@given(rational_matrices | square(st.sampled_from([0, 1, 1j, 2 - 1j]), 3))
def test_right_and_left_vectors_solve_their_equations(A):
    trace, M = ec.eigenpairs(A), numbers(A)
    assert trace.converged
    np.testing.assert_allclose(np.poly(numbers(trace.result.values)), np.poly(M), atol=1e-7)
    for space in trace.steps:
        value, X, Y = complex(space.value), numbers(space.right), numbers(space.left)
        assert np.linalg.matrix_rank(X) == X.shape[1] == len(Y)
        assert np.abs(M @ X - value * X).max() <= 1e-12 * np.abs(X).max()
        assert np.abs(Y @ M - value * Y).max() <= 1e-12 * np.abs(Y).max()


@given(disguised_jordan_forms())
def test_multiplicities_agree_with_sympy(A):
    found = [(s.value, s.multiplicity, s.right.shape[1]) for s in ec.eigenpairs(A).steps]
    assert found == [(value, count, len(vectors)) for value, count, vectors in exact.eigenpairs(A)]


@pytest.mark.parametrize(("coupling", "vectors"), [(0, 2), (1, 1)])
def test_repeated_irrational_eigenvalues(coupling, vectors):
    B = np.array([[0, 2], [1, 0]])
    A = np.kron(np.eye(2, dtype=int), B) + coupling * np.eye(4, k=2, dtype=int)
    assert [(s.multiplicity, s.right.shape[1]) for s in ec.eigenpairs(A).steps] == [
        (2, vectors)
    ] * 2


@given(rational_matrices)
def test_diagonalize_or_say_why_not(A):
    if ec.eigenpairs(A).result.defective:
        with pytest.raises(ValueError, match="defective"):
            ec.diagonalize(A)
    else:
        X, D, X_inverse = ec.diagonalize(A)
        np.testing.assert_allclose(numbers(X @ D @ X_inverse), numbers(A), atol=1e-9)


@pytest.mark.parametrize("scale", [1e-150, 1, 1e150])
def test_float_data_at_any_scale(scale):
    A = np.random.default_rng(0).normal(size=(3, 3))
    found = numbers(ec.eigenpairs(A * scale).result.values) / scale
    assert distance(found, np.linalg.eigvals(A)) < 1e-13


@given(rational_matrices)
def test_cayley_hamilton(A):
    assert not ec.matrix_polynomial(ec.charpoly(A), A).any()


def test_similar():
    assert ec.similar([[1, 2], [3, 4]], [[1, 1], [0, 1]]).tolist() == [[-2, -4], [3, 7]]
    with pytest.raises(ValueError, match="singular"):
        ec.similar([[1, 2], [3, 4]], [[1, 1], [1, 1]])


def test_eigenvalue_conditions_agree_with_lapack():
    values, Y, X = scipy.linalg.eig(LECTURE, left=True)
    for value, condition in ec.eigenvalue_conditions(LECTURE):
        j = np.argmin(np.abs(values - complex(value)))
        assert condition == pytest.approx(1 / abs(np.vdot(Y[:, j], X[:, j])))
    assert ec.eigenvalue_conditions([[1, 1], [0, 1]]) == [(1, math.inf)]


@given(square(st.floats(-1, 1), 4, 4))
def test_bauer_fike_bounds_the_movement(E):
    moved = np.linalg.eigvals(np.add(LECTURE, E))
    gaps = np.abs(moved[:, None] - np.linalg.eigvals(LECTURE)).min(axis=1)
    assert gaps.max() <= ec.bauer_fike(LECTURE, E) + 1e-13


def test_bauer_fike_is_the_norm_of_e_for_a_symmetric_matrix_with_a_double_eigenvalue():
    assert ec.bauer_fike([[2, 1, 1], [1, 2, 1], [1, 1, 2]], np.eye(3)) == pytest.approx(1)


@settings(max_examples=15)
@given(square(st.integers(-3, 3), 3))
def test_the_judges_eigenpairs_are_eigenpairs(A):
    pairs = exact.eigenpairs(A)
    assert sum(pair.multiplicity for pair in pairs) == len(A)
    for value, _, vectors in pairs:
        near = {r: r.eval_approx(20) for r in value.atoms(sympy.CRootOf)}
        x = numbers(vectors[0].xreplace(near))
        assert x.any()
        np.testing.assert_allclose(A @ x, complex(value.xreplace(near)) * x, atol=1e-10)
