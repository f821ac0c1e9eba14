import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EPS, distance, numbers, order_of

import eigcourse as ec

SLIDES = [1, -12, 49, -80, 45]
BOTH = pytest.mark.parametrize("method", ["muller", "bairstow"])


def backward_errors(p, roots):
    roots = numbers(roots)
    return np.abs(np.polyval(p, roots)) / np.maximum(np.polyval(np.abs(p), np.abs(roots)), 1e-300)


@BOTH
@given(st.lists(st.integers(-9, 9), min_size=1, max_size=12), st.integers(1, 9))
def test_every_root_is_found_and_together_they_rebuild_the_polynomial(method, tail, leading):
    p = [leading, *tail]
    trace = ec.polynomial_roots(p, method)
    assert trace.converged
    assert backward_errors(p, trace.result).max() <= 20 * len(p) * EPS
    np.testing.assert_allclose(leading * np.poly(numbers(trace.result)), p, atol=1e-6)


@BOTH
@given(st.lists(st.integers(-2, 2), min_size=1, max_size=6))
def test_multiple_roots_are_found_as_well_as_they_can_be(method, roots):
    trace = ec.polynomial_roots(np.poly(roots), method)
    assert trace.converged
    assert distance(trace.result, roots) <= 100 * EPS ** (1 / max(map(roots.count, roots)))


@BOTH
@pytest.mark.parametrize("n", [3, 8, 20])
def test_roots_of_unity(method, n):
    found = ec.polynomial_roots([1] + [0] * (n - 1) + [-1], method).result
    assert distance(found, np.exp(2j * np.pi * np.arange(n) / n)) < 1e-14


@BOTH
@pytest.mark.parametrize("scale", [1e-60, 1e-10, 1e10, 1e60])
def test_tiny_and_huge_roots(method, scale):
    roots = np.array([1, -2, 3 + 1j, 3 - 1j])
    found = ec.polynomial_roots(np.poly(roots * scale), method).result
    assert distance(numbers(found) / scale, roots) < 1e-12


def test_polishing_does_not_pull_a_cluster_apart():
    p = np.poly([1, 1, 1, 2, 2, 2, 2])
    np.testing.assert_allclose(np.poly(numbers(ec.polynomial_roots(p).result)), p, rtol=1e-10)


def test_complex_coefficients():
    roots = [1j, 2, -1 + 3j, 0.5 - 1j]
    assert distance(ec.polynomial_roots(np.poly(roots)).result, roots) < 1e-13
    with pytest.raises(ValueError, match="needs real"):
        ec.polynomial_roots(np.poly(roots), "bairstow")


def test_muller_leaves_the_real_line_and_converges_with_order_1_84():
    assert distance([abs(ec.muller([1, 0, 1, 0, 1]).result)], [1]) < 1e-15
    trace = ec.muller(SLIDES, (0, 0.5, 1), arithmetic=200)
    assert order_of(step.residual for step in trace.steps) == pytest.approx(1.84, abs=0.03)


def test_bairstow_converges_quadratically():
    trace = ec.bairstow(SLIDES, arithmetic=200)
    assert order_of(step.residual for step in trace.steps) == pytest.approx(2, abs=0.05)


def test_a_root_at_zero_is_reached():
    trace = ec.muller([1, -3, 2, 0], (0.1, 0.2, 0.3))
    assert (trace.converged, trace.result) == (True, 0)


def test_breakdowns_name_their_cause():
    assert "coincide" in ec.muller(SLIDES, (1, 1, 2)).reason
    assert "horizontal" in ec.muller([1, 0, -1, 1], (-1, 0, 1)).reason
    assert "singular" in ec.bairstow([1, 0, 0, 0, 1]).reason


@given(
    st.integers(-20, 20),
    st.integers(-20, 20),
    st.sampled_from([SLIDES, [1, -3, 2, 0], [1, 0, -1, 0, 0]]),
)
def test_a_converged_bairstow_factor_divides_the_polynomial(r, s, p):
    trace = ec.bairstow(p, r, s)
    remainder = np.polydiv(p, [1, -trace.result.r, -trace.result.s])[1]
    assert not trace.converged or np.abs(remainder).max() < 1e-9


def test_exact_steps_and_their_limit():
    assert ec.muller([1, -5, 6], arithmetic="exact").result == 2
    trace = ec.bairstow([1, 0, 1, 3], 1, 1, arithmetic="exact")
    assert isinstance(trace.steps[1].r, Fraction)
    assert not trace.converged
    assert "digits" in trace.reason
    with pytest.raises(ValueError, match="never ends"):
        ec.polynomial_roots(SLIDES, arithmetic="exact")


def test_wilkinsons_polynomial_needs_more_digits_than_a_float_has():
    p = ec.wilkinson_polynomial()
    assert distance(ec.polynomial_roots(p, arithmetic=16).result, range(1, 21)) > 1e-5
    assert distance(ec.polynomial_roots(p, arithmetic=40).result, range(1, 21)) < 1e-15


def test_the_root_condition_predicts_the_worst_movement():
    p, nudge = ec.wilkinson_polynomial(8), Fraction(1, 10**20)
    moved = ec.polynomial_roots([c + nudge * abs(c) for c in p], arithmetic=50).result
    for root, near in enumerate(moved, 1):
        assert float(abs(near - root) / nudge) == pytest.approx(ec.root_condition(p, root))
    assert ec.root_condition([1, -2, 1], 1) == math.inf


@pytest.mark.parametrize("p", [[], [3], [0, 0, 3], [1, math.nan], None])
def test_what_is_no_polynomial_is_refused(p):
    with pytest.raises(ValueError, match="The polynomial"):
        ec.polynomial_roots(p)
