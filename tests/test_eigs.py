"""`eigs`, held against known spectra and dense LAPACK."""

import ast
import tracemalloc

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sparse
from scipy.sparse.linalg import LinearOperator, aslinearoperator, splu
from support import ROOT

import eigcourse as ec
from eigcourse.methods.krylov_spaces import chebyshev, decomposition, search
from eigcourse.solve.few import api


def laplacian(*sides):
    """The matrix of a grid, and its eigenvalues in ascending order."""
    A, values = sparse.csr_array((1, 1)), np.zeros(1)
    for n in sides:
        T = sparse.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(n, n))
        A = sparse.kronsum(A, T, format="csr")
        values = np.add.outer(values, 2 - 2 * np.cos(np.arange(1, n + 1) * np.pi / (n + 1)))
    return A, np.sort(values.ravel())


def scattered(n, imaginary=0):
    chance = np.random.default_rng(n)
    entries = chance.normal(size=(n, n)) + imaginary * chance.normal(size=(n, n))
    return sparse.csr_array(entries * (chance.random((n, n)) < 0.15))


def assert_pairs(A, solution, independence=1 - 1e-9):
    values, X = solution
    assert np.abs(A @ X - X * values).max() <= 1e-10 * abs(A).max()
    assert np.allclose(np.linalg.norm(X, axis=0), 1)
    assert np.linalg.svd(X, compute_uv=False)[-1] >= independence
    assert solution.residuals.max() < 1e-10


@pytest.mark.parametrize("sides", [(20, 20), (7, 7, 7), (150,)])
@pytest.mark.parametrize("which", ["LM", "SM", "LA", "SA", "BE"])
def test_every_copy_of_a_grids_eigenvalues_is_found(sides, which):
    A, truth = laplacian(*sides)
    solution = ec.eigs(A, 7, which)
    low = {"L": 0, "S": 7, "B": 3}[which[0]]
    expected = np.append(truth[:low], truth[len(truth) - 7 + low :])
    assert np.all(np.abs(solution.values - expected) <= solution.errors + 1e-14)
    assert solution.errors.max() < 1e-10
    assert_pairs(A, solution)


@pytest.mark.parametrize("tolerance", [1e-4, 1e-8, 0])
@pytest.mark.parametrize("seed", range(3))
def test_copies_do_not_wait_for_rounding_errors_to_reveal_them(tolerance, seed):
    A = sparse.diags_array([*np.linspace(-1, 1, 400), 1.01, *[1.02] * 5])
    values = ec.eigs(A, 6, tolerance=tolerance, seed=seed).values
    assert np.allclose(values, [1.01, *[1.02] * 5], atol=1e-5)


@pytest.fixture
def polynomials(monkeypatch):
    """The polynomial, or None, that each slow run has chosen."""
    chosen = []

    def fitted(*arguments):
        chosen.append(chebyshev.fitted(*arguments))
        return chosen[-1]

    monkeypatch.setattr(search, "fitted", fitted)
    return chosen


def test_a_square_grid_takes_far_fewer_restarts_than_its_operator(monkeypatch):
    restarts = []
    restart = decomposition.Decomposition.restart
    monkeypatch.setattr(
        decomposition.Decomposition, "restart", lambda *given: restarts.append(restart(*given))
    )
    A, truth = laplacian(60, 60)
    assert np.allclose(ec.eigs(A, tolerance=1e-8).values, truth[-6:], rtol=0, atol=1e-11)
    filtered = len(restarts)
    ec.eigs(aslinearoperator(A), tolerance=1e-8)
    assert 2 * filtered < len(restarts) - filtered


@pytest.mark.parametrize("tolerance", [1e-5, 1e-10])
@pytest.mark.parametrize("far_end", [-3, -1.002, 0])
@pytest.mark.parametrize("which", ["LM", "LA", "BE"])
def test_a_polynomial_loses_no_copy_and_no_accuracy(polynomials, which, far_end, tolerance):
    truth = np.sort([*np.linspace(-0.9, 1, 500), 1, 1, 1.003, 1.003, far_end])
    A = sparse.diags_array(truth)
    values, X = ec.eigs(A, 6, which, tolerance=tolerance)
    low = {"LM": int(far_end < -1), "LA": 0, "BE": 3}[which]
    assert np.allclose(values, [*truth[:low], *truth[low - 6 :]], rtol=tolerance, atol=0)
    assert np.all(np.linalg.norm(A @ X - X * values, axis=0) <= tolerance * np.abs(values))
    assert np.allclose(X.T @ X, np.eye(6), atol=1e-13)
    if which == "LM" and far_end == -3:  # which would tower over the rest
        assert polynomials == [None]
    else:
        assert polynomials[0] is not None


@pytest.mark.parametrize("offset", [0, 5, 1e5])
def test_a_restart_that_cuts_through_many_copies_does_not_stall(offset):
    path = nx.laplacian_matrix(nx.path_graph(60))
    A = sparse.block_diag([path] * 20) + offset * sparse.eye_array(1200)
    solution = ec.eigs(A, 6, "LA", tolerance=0, basis=20, max_steps=150)
    assert np.allclose(solution.values, offset + 2 + 2 * np.cos(np.pi / 60), rtol=1e-13, atol=0)
    assert_pairs(A, solution)


def test_each_component_of_a_graph_gives_a_zero_eigenvalue():
    path = nx.laplacian_matrix(nx.path_graph(30))
    weights = np.random.default_rng(1).uniform(1, 2, 20)
    L = sparse.block_diag([weight * path for weight in weights])
    solution = ec.eigs(L, 6, "SA")
    assert np.allclose(solution.values, 0, atol=1e-13)
    assert_pairs(L, solution)


def test_an_isolated_end_does_not_hide_a_larger_crowded_one():
    A = sparse.diags_array([-0.9999, *np.linspace(0.99, 1, 300) ** 40])
    assert ec.eigs(A, 1, tolerance=1e-8).values == pytest.approx([1])


@pytest.mark.parametrize("sigma", [0, 2, 6, 5.9, 20])
def test_a_shift_may_be_an_eigenvalue_of_any_multiplicity(sigma):
    L = nx.laplacian_matrix(nx.hypercube_graph(7))
    truth = np.linalg.eigvalsh(L.toarray())
    solution = ec.eigs(L, 10, sigma=sigma)
    nearest = np.sort(np.abs(truth - sigma))[:10]
    assert np.allclose(np.sort(np.abs(solution.values - sigma)), nearest, atol=1e-10)
    assert_pairs(L, solution)


def test_a_matrix_with_empty_rows_has_zero_as_its_smallest_eigenvalues():
    keep = sparse.diags_array(1.0 * (np.arange(100) % 3 > 0))
    A = keep @ scattered(100) @ keep
    solution = ec.eigs(A, 6, "SM")
    assert np.allclose(solution.values, 0, atol=1e-12)
    assert_pairs(A, solution, independence=0.9)


@pytest.mark.parametrize("seed", range(6))
def test_more_copies_than_the_basis_holds_do_not_prolong_the_search(seed):
    u, v = np.random.default_rng(seed).normal(size=(2, 70))
    A = np.outer(u, v)
    solution = ec.eigs(A, 9, sigma=0.37 * (u @ v), max_steps=5)
    assert np.allclose(solution.values, 0, atol=1e-8)
    assert_pairs(A, solution, independence=0.9)


def test_with_a_shift_which_speaks_of_the_inverted_eigenvalues():
    A = sparse.diags_array(np.arange(100.0))
    assert np.allclose(ec.eigs(A, 3, "LA", 50.2).values, [51, 52, 53])
    assert np.allclose(ec.eigs(A, 3, "SA", 50.2).values, [48, 49, 50])


@pytest.mark.parametrize("imaginary", [0, 1j])
@pytest.mark.parametrize("which", ["LM", "SM", "LR", "SR", "LI"])
def test_a_general_matrix_with_every_eigenvalue_doubled(imaginary, which):
    block = scattered(40, imaginary)
    A, truth = sparse.block_diag([block, block]), np.linalg.eigvals(block.toarray()).repeat(2)
    part = {"M": np.abs, "R": np.real, "I": np.imag if imaginary else lambda z: abs(z.imag)}
    measure = part[which[1]]
    solution = ec.eigs(A, 5, which)
    ranked = np.sort(measure(truth))
    assert np.allclose(
        np.sort(measure(solution.values)), ranked[-5:] if which[0] == "L" else ranked[:5]
    )
    assert_pairs(A, solution, independence=0.01)


def test_a_complex_shift_and_a_shift_on_an_eigenvalue_of_a_general_matrix():
    A = scattered(70)
    truth = np.linalg.eigvals(A.toarray())
    for sigma in (0.5 + 1j, truth[3], truth[truth.imag == 0][0].real):
        solution = ec.eigs(A, 4, sigma=sigma)
        nearest = np.sort(np.abs(truth - sigma))[:4]
        assert np.allclose(np.sort(np.abs(solution.values - sigma)), nearest, atol=1e-9)
        assert_pairs(A, solution, independence=0.01)


def test_a_complex_hermitian_matrix_has_real_values_and_orthonormal_vectors():
    C = scattered(50, 1j)
    A = sparse.block_diag([C + C.conj().T] * 3)
    solution = ec.eigs(A, 5, "LA")
    assert solution.path == "Hermitian Lanczos"
    assert np.allclose(solution.values, np.linalg.eigvalsh(A.toarray())[-5:])
    assert_pairs(A, solution)


def test_errors_allow_for_a_matrix_that_is_far_from_normal():
    n = 40
    A = sparse.diags_array([1.5, 0.5], offsets=[-1, 1], shape=(n, n))
    truth = np.sqrt(3) * np.cos(np.arange(3, 0, -1) * np.pi / (n + 1))
    solution = ec.eigs(A, 3, "LR")
    assert np.all(np.abs(solution.values - truth) <= solution.errors)
    assert solution.errors.min() > 1e3 * solution.residuals.max()


def test_a_defective_eigenvalue_is_said_to_be_so():
    A = sparse.block_diag([[[5, 1], [0, 5]], sparse.diags_array(np.linspace(0, 1, 50))])
    solution = ec.eigs(A, 2)
    assert np.allclose(solution.values, 5, atol=1e-5)
    assert "defective" in solution.warnings[0]


@pytest.mark.parametrize("scale", [0, 1e-250, 1, 1e250])
def test_the_identity_at_any_scale(scale):
    values, X = ec.eigs(scale * sparse.eye_array(90), 4)
    assert np.allclose(values, scale, rtol=1e-13, atol=0)
    assert np.allclose(X.T @ X, np.eye(4))


def test_small_and_typed_matrices_give_all_their_eigenvalues():
    assert np.allclose(ec.eigs("2 1; 1 2", 2).values, [1, 3])
    assert np.allclose(ec.eigs([[0, -1], [1, 0]], 2).values, [-1j, 1j])
    assert np.allclose(ec.eigs([[7]], 1, sigma=7).values, [7])


def test_a_start_that_lacks_the_wanted_vectors_does_no_harm():
    A = sparse.diags_array(np.arange(200.0))
    start = np.arange(200) < 100
    assert np.allclose(ec.eigs(A, 2, v0=start).values, [198, 199])


@pytest.mark.parametrize("sigma", [None, 0, 1.3])
@pytest.mark.parametrize("drift", [0, 0.05])
def test_an_operator_gives_what_its_matrix_does(sigma, drift):
    A = laplacian(7, 7)[0] + drift * sparse.eye_array(49, k=1)
    found = ec.eigs(LinearOperator(A.shape, A.dot), 4, sigma=sigma)
    expected = ec.eigs(A, 4, sigma=sigma)
    assert found.path == expected.path
    assert np.allclose(found.values, expected.values, atol=1e-9)
    assert found.errors.max() < 1e-6


def test_an_operator_may_hand_back_its_argument():
    assert np.allclose(ec.eigs(LinearOperator((60, 60), lambda v: v), 3).values, 1)


def test_an_inverse_of_ones_own_is_used_and_checked():
    A, truth = laplacian(12, 12)
    inverse = LinearOperator(A.shape, splu(A.tocsc()).solve)
    assert np.allclose(ec.eigs(aslinearoperator(A), 3, sigma=0, OPinv=inverse).values, truth[:3])
    with pytest.raises(ValueError, match=r"Not converged.*inverse"):
        ec.eigs(A, 3, sigma=0, inverse=aslinearoperator(sparse.diags_array(np.arange(144.0))))


def test_running_out_of_steps_is_an_error_that_keeps_what_converged():
    A = sparse.diags_array([*np.cos(np.linspace(0, 1, 3000)), 50])
    with pytest.raises(ValueError, match=r"Not converged.*1 of 3 converged.*sigma") as caught:
        ec.eigs(A, 3, max_steps=3)
    assert caught.value.found.values == pytest.approx([50])


def test_inexact_products_fail_the_residual_check():
    A = laplacian(10, 9)[0].astype(np.float32)
    with pytest.raises(ValueError, match="Not converged"):
        ec.eigs(LinearOperator(A.shape, lambda v: A @ v.astype(np.float32)), 2, max_steps=30)


def test_it_is_seeded_and_leaves_its_input_alone():
    A = laplacian(12, 12)[0]
    before = A.copy()
    first, again, other = (ec.eigs(A, 3, seed=seed).vectors for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.allclose(first, other)
    assert (A != before).nnz == 0


def test_a_long_run_shows_progress_unless_told_not_to(monkeypatch, capsys):
    monkeypatch.setattr(api, "_QUIET_SECONDS", 0)
    ec.eigs(laplacian(9, 9)[0], progress=False)
    assert not capsys.readouterr().err
    ec.eigs(laplacian(9, 9)[0])
    assert "products" in capsys.readouterr().err


def test_memory_is_a_few_times_the_basis():
    n, diagonal = 100_000, np.linspace(0, 1, 100_000)
    diagonal[:3] = 4
    tracemalloc.start()
    values = ec.eigs(LinearOperator((n, n), lambda v: diagonal * v), 3, basis=12).values
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert np.allclose(values, 4)
    assert peak < 3 * 12 * 8 * n


@pytest.mark.parametrize(
    ("A", "keywords", "words"),
    [
        (sparse.eye_array(5), {}, "k must be a whole number from 1 to 5"),
        (sparse.eye_array(9, 8), {}, "square"),
        (np.diag([1, np.nan]), {"k": 1}, "row 2, column 2"),
        (LinearOperator((9, 9), lambda v: v * np.nan), {}, "not finite"),
        (np.sum, {}, "LinearOperator"),
        (np.eye(9), {"which": "largest"}, "'LM'"),
        (np.eye(9), {"which": "LI"}, "real"),
        (np.tri(9), {"which": "BE"}, "Hermitian"),
        (np.eye(9), {"v0": np.zeros(9)}, "zero vector"),
        (np.eye(9), {"v0": [1, 2]}, "9 entries"),
        (np.eye(20), {"basis": 7}, "basis"),
        (np.eye(9), {"sigma": 1e30}, "lost in rounding"),
        (np.eye(9), {"inverse": np.eye(9)}, "needs sigma"),
    ],
)
def test_bad_input_is_named(A, keywords, words):
    with pytest.raises(ValueError, match=words):
        ec.eigs(A, **keywords)


def test_scipy_gives_only_storage_and_lu():
    source = (ROOT / "eigcourse" / "solve" / "few" / "storage.py").read_text("utf-8")
    taken = {
        name.name
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Import | ast.ImportFrom) and "scipy" in ast.unparse(node)
        for name in node.names
    }
    assert taken == {"csr_array", "csc_array", "splu"}


def test_a_badly_scaled_matrix_is_balanced():
    R = np.random.default_rng(0).standard_normal((60, 60)) / 60**0.5
    d = 10.0 ** np.linspace(-6, 6, 60)
    A = R * d[:, None] / d
    solution = ec.eigs(A, 2, v0=np.ones(60))
    assert abs(solution.values) == pytest.approx(np.sort(abs(np.linalg.eigvals(R)))[-2:])
    assert solution.errors.max() < 1e-8
    assert np.allclose(A @ solution.vectors, solution.vectors * solution.values, atol=1e-8)
