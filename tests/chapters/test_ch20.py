"""Chapter 20's algorithms and claims, on matrices that the lesson does not use."""

import numpy as np
import pytest
from lessons import algorithms

import eigcourse as ec


def symmetric(spectrum, seed=0):
    X = np.linalg.qr(np.random.default_rng(seed).normal(size=(len(spectrum),) * 2))[0]
    A = X * spectrum @ X.T
    return (A + A.T) / 2, X


def test_the_plain_recurrence_is_the_packages_and_has_the_residual_formula():
    A, _ = symmetric(np.linspace(-3, 2, 40))
    v = np.arange(40.0)
    Q, T, beta = algorithms(20).lanczos(A, v, 12)
    assert np.allclose(T, ec.lanczos(A, v, steps=12).result.T)
    mu, S = np.linalg.eigh(T)
    assert np.allclose(np.linalg.norm(A @ Q @ S - Q @ S * mu, axis=0), beta * abs(S[-1]))


@pytest.mark.parametrize("seed", range(4))
def test_the_ritz_values_rise_and_keep_the_chebyshev_bound(seed):
    chance = np.random.default_rng(seed)
    spectrum = np.sort(chance.normal(size=50))
    A, X = symmetric(spectrum, seed)
    v = chance.normal(size=50)
    _, T, _ = algorithms(20).lanczos(A, v, 15, True)
    k = np.arange(1, 16)
    errors = spectrum[-1] - np.array([np.linalg.eigvalsh(T[:j, :j])[-1] for j in k])
    gamma = (spectrum[-1] - spectrum[-2]) / (spectrum[-2] - spectrum[0])
    tan_squared = v @ v / (X[:, -1] @ v) ** 2 - 1
    bound = np.ptp(spectrum) * tan_squared / np.cosh((k - 1) * np.arccosh(1 + 2 * gamma)) ** 2
    assert np.all(np.diff(errors) < 1e-13)
    assert np.all((errors > -1e-13) & (errors <= bound + 1e-13))


def test_orthogonality_is_lost_only_along_converged_vectors():
    A, _ = symmetric([*np.linspace(0, 1, 79), 3])
    Q, T, _ = algorithms(20).lanczos(A, np.ones(80), 22)
    assert abs(Q.T @ Q - np.eye(22)).max() > 1e-3
    for k in range(2, 22):
        S = np.linalg.eigh(T[:k, :k])[1]
        assert np.all(abs(Q[:, k] @ Q[:, :k] @ S) * T[k, k - 1] * abs(S[-1]) < 1e-13)


@pytest.mark.parametrize(("count", "size"), [(1, 3), (3, 8), (4, 20)])
def test_restarts_find_the_highest(count, size):
    spectrum = np.linspace(-1, 2, 60) ** 3
    A, _ = symmetric(spectrum)
    values, X, _ = algorithms(20).restarted(A.dot, np.ones(60), count, size, np.linalg.eigh)
    assert np.allclose(values, spectrum[-count:])
    assert np.allclose(A @ X, X * values, atol=1e-6)
    assert np.allclose(X.T @ X, np.eye(count))


def test_a_smaller_gap_makes_restarts_dearer():
    def converges(top, size, within):
        A = np.diag([*np.linspace(0, 1, 199), top])
        return algorithms(20).restarted(A.dot, np.ones(200), 1, size, np.linalg.eigh)[2] <= within

    assert not converges(1.05, 42, within=42)
    assert converges(1.05, 8, within=56)
    assert converges(1.001, 95, within=95)
    assert not converges(1.001, 8, within=160)


def test_locking_moves_only_the_locked_eigenvalues():
    A, X = symmetric([1, 2, 3, 5, 5])
    deflated = algorithms(20).locked(A.dot, X[:, -1:], -7)
    assert np.allclose(np.linalg.eigvalsh(deflated(np.eye(5))), [-7, 1, 2, 3, 5])


def test_the_explorer_names_its_ghosts():
    explorer = ec.explorers.ritz()
    assert "ghosts" not in repr(explorer)
    explorer._presets.value = "Ghosts"
    assert "the rest are ghosts" in repr(explorer)


def test_the_explorer_opens_the_hole_with_a_ritz_value_in_it():
    spectrum = np.linspace(0, 1, 50)
    spectrum[:25] -= 1
    explorer = ec.explorers.ritz()
    explorer._presets.value = "A hole in the middle"
    assert "k = 13" in repr(explorer)
    assert abs(ec.lanczos(np.diag(spectrum), steps=13).result.values).min() < 0.2


def test_a_ritz_value_errs_by_at_most_the_squared_residual_over_the_gap():
    spectrum = np.append(np.linspace(0, 1, 39), 1.2)
    _, T, beta = algorithms(20).lanczos(symmetric(spectrum)[0], np.ones(40), 10)
    mu, S = np.linalg.eigh(T)
    nearest, gap = np.sort(abs(spectrum[:, None] - mu), axis=0)[:2]
    assert np.all(nearest <= (beta * S[-1]) ** 2 / gap)


def test_a_hundredth_of_the_gap_can_cost_far_less_than_ten_times_the_steps():
    def steps_for(gap):
        A = np.diag(np.append(np.linspace(0, 1, 199), 1 + gap))
        T = algorithms(20).lanczos(A, np.ones(200), 100, True)[1]
        return next(k for k in range(1, 101) if 1 + gap - np.linalg.eigvalsh(T[:k, :k])[-1] < 1e-8)

    assert 2 < steps_for(0.0005) / steps_for(0.05) < 4
