"""Chapter 21: its algorithms, and its claims."""

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse
from lessons import algorithms

import eigcourse as ec
from eigcourse.exercises.ch21_building import harmonic, implicit_restart

N = 40
REAL, OTHER = np.random.default_rng(0).standard_normal((2, N, N)) / np.sqrt(N)
COMPLEX = REAL + 1j * OTHER
START = np.random.default_rng(1).standard_normal(N)


def schur(H):
    return scipy.linalg.schur(H, "complex")


@pytest.mark.parametrize("A", [REAL, COMPLEX, 1e-100 * COMPLEX, np.diag(0.5 ** np.arange(N))])
def test_the_relation_holds_with_an_orthonormal_basis(A):
    Q, H = algorithms(21).arnoldi(A.dot, START, 20)
    assert np.linalg.norm(A @ Q[:, :20] - Q @ H) < 1e-13 * np.linalg.norm(A)
    assert np.linalg.norm(Q.conj().T @ Q - np.eye(21)) < 1e-13
    assert not np.tril(H, -2).any()


def test_the_ritz_values_are_the_roots_of_the_best_monic_polynomial():
    H = algorithms(21).arnoldi(COMPLEX.dot, START, 5)[1]
    powers = np.column_stack([np.linalg.matrix_power(COMPLEX, j) @ START for j in range(5, -1, -1)])
    lower = np.linalg.lstsq(powers[:, 1:], -powers[:, 0], rcond=None)[0]
    assert np.poly(H[:5]) == pytest.approx([1, *lower])


def test_sorting_a_schur_form_is_a_similarity_even_with_repeated_values():
    A = np.triu(COMPLEX[:6, :6], 1) + np.diag([1, 3j, 1, -2, 3j, 0])
    T, U = A.copy(), np.eye(6, dtype=complex)
    algorithms(21).bring_forward(T, U, 4, abs)
    assert np.diag(T)[:4] == pytest.approx([3j, 3j, -2, 1])
    assert np.linalg.norm(U @ T @ U.conj().T - A) < 1e-13
    assert not np.tril(T, -1).any()


@pytest.mark.parametrize("merit", [abs, np.real, np.imag])
def test_krylov_schur_finds_the_invariant_subspace_of_highest_merit(merit):
    values, Q, _ = algorithms(21).krylov_schur(COMPLEX.dot, START, 3, 20, schur, merit)
    assert values == pytest.approx(sorted(np.linalg.eigvals(COMPLEX), key=merit)[:-4:-1])
    assert np.linalg.norm(COMPLEX @ Q - Q @ (Q.conj().T @ COMPLEX @ Q)) < 1e-8


def test_six_vectors_lose_an_outlier_that_ten_find():
    ring = np.sqrt(np.linspace(0.25, 1, 996)) * np.exp(1j * np.pi * (3 - 5**0.5) * np.arange(996))
    diagonal = [2, -1.2 + 1j, -1.3j, 0.1 + 0.1j, *ring]
    A = scipy.sparse.diags_array([diagonal, np.full(999, 0.1)], offsets=[0, 1])
    start = np.random.default_rng(0).standard_normal(1000)
    assert algorithms(21).krylov_schur(A.dot, start, 3, 10, schur)[0] == pytest.approx(diagonal[:3])
    with pytest.raises(RuntimeError, match="Not converged"):
        algorithms(21).krylov_schur(A.dot, start, 3, 6, schur, tol=1e-6)


def test_the_basis_must_be_longer_than_the_count_and_shorter_than_the_order():
    def largest(m):
        return algorithms(21).krylov_schur(np.diag([9, 5, 2, 1]).dot, np.ones(4), 2, m, schur)[0]

    assert largest(3) == pytest.approx([9, 5])
    with pytest.raises(RuntimeError, match="Not converged"):
        largest(2)
    with pytest.raises(ArithmeticError, match="invariant"):
        largest(4)


def test_a_restart_filters_the_start_by_the_discarded_ritz_values():
    Q, H = algorithms(21).arnoldi(COMPLEX.dot, START, 8)
    T, U = schur(H[:8])
    algorithms(21).bring_forward(T, U, 5, abs)
    filtered, _ = implicit_restart(Q, H, np.diag(T)[5:])
    assert scipy.linalg.subspace_angles(Q[:, :8] @ U[:, :5], filtered[:, :5]).max() < 1e-10


def test_harmonic_values_meet_their_definition_and_keep_clear_of_the_shift():
    A, sigma = np.diag(np.exp(1j * np.arange(N))), 0.1j
    Q, H = algorithms(21).arnoldi(A.dot, START, 6)
    tests = ((A - sigma * np.eye(N)) @ Q[:, :6]).conj().T
    for mu in harmonic(H, sigma):
        assert scipy.linalg.svdvals(tests @ (A - mu * np.eye(N)) @ Q[:, :6])[-1] < 1e-12
        assert abs(mu - sigma) >= 0.9
    assert abs(np.linalg.eigvals(H[:6]) - sigma).min() < 0.9


def brusselator(L, points=100):
    D = (np.eye(points, k=1) + np.eye(points, k=-1) - 2 * np.eye(points)) * ((points + 1) / L) ** 2
    reaction = np.kron([[4.45, 4], [-5.45, -4]], np.eye(points))
    return reaction + np.kron(np.diag([0.004, 0.008]), D)


def test_the_tube_turns_unstable_at_the_critical_length():
    shorter, longer = (np.linalg.eigvals(brusselator(L)).real.max() for L in (0.5128, 0.5132))
    assert shorter < 0 < longer


@pytest.mark.parametrize(("L", "follows"), [(0.35, True), (1, True), (1.1, False)])
def test_a_fixed_shift_loses_the_rightmost_pair_in_a_longer_tube(L, follows):
    values = np.linalg.eigvals(brusselator(L))
    nearest = values[np.argmin(abs(values - 2j))]
    assert np.isclose(nearest.real, values.real.max()) == follows


def test_the_explorer_finds_an_outlier_and_misses_the_hole():
    explorer = ec.explorers.arnoldi()
    explorer._scene.controls[1].set(30)
    assert float(repr(explorer).split("distance = ")[1]) < 1e-5
    explorer._presets.value = "In the hole"
    assert float(repr(explorer).split("distance = ")[1]) > 0.02


def test_the_explorer_warns_of_a_shift_in_the_pseudospectrum():
    explorer = ec.explorers.complex_shift()
    explorer._presets.value = "Far from normal"
    assert "no eigenvalue" not in repr(explorer)
    explorer._scene.controls[-1].set(0.5)
    explorer._redraw()
    assert "no eigenvalue" in repr(explorer)


def test_a_shift_on_an_eigenvalue_is_explained():
    explorer = ec.explorers.complex_shift([[0, 1], [0, 2]])
    for control in explorer._scene.controls[-2:]:
        control.set(0)
    explorer._redraw()
    assert "The shift is an eigenvalue" in repr(explorer)
