"""The least stretch of zI - A, against LAPACK's singular values and against formulas."""

import mpmath
import numpy as np
import pytest
from families import ALL
from scipy.interpolate import RegularGridInterpolator
from support import EPS

import eigcourse as ec
from eigcourse.explorers.ch17_pseudospectra import _contours, _unit_changes
from eigcourse.explorers.frame.controls import close

SHEAR = [[0, 3], [0, 0]]


def assert_matches_lapack(A, found, tolerance=1e-6):
    z = found.x + 1j * found.y[:, None]
    true = np.linalg.svd(z[..., None, None] * np.eye(len(A)) - A, compute_uv=False)[..., -1]
    rounding = 10 * len(A) * EPS * np.linalg.norm(A, 2)
    assert np.all(abs(found.values - true) <= tolerance * true + rounding)


def grcar(n):
    return sum(np.eye(n, k=k) for k in range(4)) - np.eye(n, k=-1)


@pytest.mark.parametrize("family", ALL)
@pytest.mark.parametrize(("n", "scale"), [(1, 1), (2, 1e-290), (5, 1e150), (9, 1e-150), (19, 1)])
def test_every_kind_of_matrix_on_near_and_far_from_its_eigenvalues(family, n, scale):
    A = scale * ALL[family](np.random.default_rng(n), n)
    some = np.linalg.eigvals(A)[:2]
    span = np.abs(A).max() * np.array([-2, -0.7, -0.1, 0, 0.1, 0.3, 1e4])
    x, y = np.r_[span, some.real, some.real * (1 + 1e-9)], np.r_[span, some.imag]
    assert_matches_lapack(A, ec.pseudospectrum(A, x, y))


@pytest.mark.parametrize("tolerance", [0.1, 1e-3, 1e-10])
@pytest.mark.parametrize("A", [grcar(40), np.eye(40, k=1), np.diag(np.linspace(0, 1e-3, 39), 1)])
def test_the_tolerance_holds_where_the_singular_values_crowd(A, tolerance):
    axis = np.linspace(-4, 4, 9)
    assert_matches_lapack(A, ec.pseudospectrum(A, axis, axis, tol=tolerance), tolerance)


def test_a_grid_of_many_batches_keeps_its_order():
    A = [[1j, 2, 0], [0, 1, 3], [0, 0, -1]]
    found = ec.pseudospectrum(A, np.linspace(2, -2, 150), np.linspace(-1, 2, 100))
    assert_matches_lapack(np.array(A), found)


@pytest.mark.parametrize("A", [grcar(12), np.zeros((3, 3)), 5 * np.eye(2), [[1j]], SHEAR])
def test_the_default_grid_surrounds_the_eigenvalues(A):
    x, y, values = found = ec.pseudospectrum(A)
    z = np.linalg.eigvals(A)
    assert x[0] < z.real.min() <= z.real.max() < x[-1]
    assert y[0] < z.imag.min() <= z.imag.max() < y[-1]
    assert values.shape == (len(y), len(x))
    assert_matches_lapack(np.array(A), found)


def test_a_triangle_keeps_the_digits_of_a_tiny_stretch():
    with mpmath.workdps(80):
        true = min(mpmath.svd_r(mpmath.matrix(np.eye(12) / 1024 - np.eye(12, k=1)))[1])
    found = ec.pseudospectrum(np.eye(12, k=1), 1 / 1024, 0).values.item()
    assert found / float(true) == pytest.approx(1)


def test_the_ends_of_the_range_of_floats():
    values = ec.pseudospectrum(np.eye(40, k=1), [0, 1e-300, 1e-9, 1e-5, 1e20, 1e300], 0).values[0]
    assert values == pytest.approx([0, 0, 0, 1e-200, 1e20, 1e300], rel=1e-6, abs=0)
    tiny = ec.pseudospectrum(1e-300 * np.array(SHEAR), [2e-300, 1e300], 0).values[0]
    assert tiny == pytest.approx([1e-300, 1e300], rel=1e-6, abs=0)


def test_it_takes_text_and_leaves_its_input_alone():
    A, x = np.array(SHEAR, float), np.array([2.0, -2])
    found = ec.pseudospectrum(A, x, 0)
    assert found.values == pytest.approx(ec.pseudospectrum("0 3; 0 0", "2 -2", [0]).values)
    found.x[:] = 7
    assert (A.tolist(), x.tolist()) == (SHEAR, [2, -2])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"A": [[1, 2]]}, "square"),
        ({"A": np.eye(301)}, "limit is 300"),
        ({"A": np.full((2, 2), 1e308)}, "Scale A down"),
        ({"x": [1j]}, "x must be real"),
        ({"y": []}, "y is empty"),
        ({"y": [0, np.nan]}, "y: entry 2"),
        ({"x": np.ones((3, 3))}, "single row or column"),
        ({"x": np.arange(1001.0), "y": np.arange(1000.0)}, "1,001,000 points"),
        ({"tolerance": 0}, "tolerance must be"),
    ],
)
def test_bad_input_is_named(arguments, words):
    with pytest.raises(ValueError, match=words):
        ec.pseudospectrum(**({"A": SHEAR} | arguments))


def test_the_explorers_contour_is_the_level_curve_and_its_cloud_lies_within():
    A, delta = grcar(8), 0.1
    grid = ec.pseudospectrum(A, tolerance=0.05)
    x, y = _contours(grid, np.array([delta]))
    edge = (x + 1j * y)[np.isfinite(x)]
    stretches = np.linalg.svd(edge[:, None, None] * np.eye(8) - A, compute_uv=False)[:, -1]
    assert len(edge) > 40
    assert stretches == pytest.approx(delta, rel=0.25)
    assert np.linalg.norm(_unit_changes(8), 2, axis=(1, 2)) == pytest.approx(1)
    cloud = np.linalg.eigvals(A + delta * _unit_changes(8)).ravel()
    height = RegularGridInterpolator((grid.y, grid.x), grid.values)
    assert height((cloud.imag, cloud.real)).max() < delta


@pytest.mark.parametrize("A", [[[0]], [[5]], np.eye(3), 1e-9 * grcar(5), 1e9 * grcar(5)])
def test_the_explorer_draws_both_views_of_plain_and_scaled_matrices(A):
    explorer = ec.explorers.pseudospectra(A)
    assert explorer._drawing.failure is None
    explorer._scene.controls[1].set("powers")
    assert explorer._drawing.failure is None
    close(explorer._widget)
