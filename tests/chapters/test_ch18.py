"""Chapter 18: its algorithms, and its claims."""

import numpy as np
import pytest
from lessons import algorithms

import eigcourse as ec
from eigcourse.exercises import check

SHAPES = pytest.mark.parametrize("shape", [(1, 1), (3, 1), (2, 2), (9, 6), (12, 12)])


def random(shape):
    return np.random.default_rng(1).normal(size=shape)


@SHAPES
def test_the_plain_reduction_and_sweeps_find_the_values(shape):
    plain, A = algorithms(18), random(shape)
    found = plain.golub_kahan(plain.bidiagonalize(A))
    assert found == pytest.approx(np.linalg.svd(A, compute_uv=False), rel=1e-11)


@SHAPES
def test_plain_jacobi_factors_a_matrix_with_scaled_columns(shape):
    A = random(shape) * np.logspace(-50, 0, shape[1])
    U, s, V = algorithms(18).one_sided_jacobi(A)
    assert np.abs(U.T @ U - np.eye(len(s))).max() < 1e-13
    assert np.abs(U * s @ V.T - A).max() < 1e-13
    assert np.sort(s)[::-1] / ec.svd(A).s == pytest.approx(1, rel=1e-11)


def test_the_plain_sweep_is_the_packages():
    plain = algorithms(18)
    B = plain.bidiagonalize(random((5, 5)))
    step = ec.golub_kahan(B, steps=1).steps[-1]
    assert plain.wilkinson_shift(B) == pytest.approx(step.shift**2)
    assert abs(plain.sweep(B, step.shift**2).diagonal()) == pytest.approx(abs(step.d))


@pytest.mark.parametrize("place", range(4))
def test_one_unshifted_sweep_carries_a_zero_to_the_bottom(place):
    B = np.diag(np.where(np.arange(4) == place, 0, 2.0)) + np.eye(4, k=1)
    step = ec.golub_kahan(B, steps=1).steps[-1]
    assert (step.shift, step.d[-1], step.e[-1]) == (0, 0, 0)


@pytest.mark.parametrize("place", range(3))
def test_a_zero_stalls_the_plain_iteration_and_the_lessons_repair_frees_it(place):
    plain = algorithms(18)
    B = np.diag(np.where(np.arange(4) == place, 0, 2.0)) + np.eye(4, k=1)
    with pytest.raises(RuntimeError, match="No split"):
        plain.golub_kahan(B)
    values = ec.svd(B).s
    for k in range(3):
        pair = slice(k, k + 2)
        B[:, pair] = B[:, pair] @ plain.rotation(*B[k, pair]).T
        B[pair, :] = plain.rotation(*B[pair, k]) @ B[pair, :]
    assert B[:, -1] == pytest.approx(0)
    assert plain.golub_kahan(np.triu(np.tril(B, 1))) == pytest.approx(values)


def test_a_zero_in_the_last_place_does_not_stall_it():
    B = np.diag([1.0, 2, 3, 0]) + np.eye(4, k=1)
    assert algorithms(18).golub_kahan(B) == pytest.approx(ec.svd(B).s)


def test_squaring_loses_what_the_matrix_itself_keeps():
    A = np.array([[1, 1], [1e-9, 0], [0, 1e-9]])
    assert np.array_equal(A.T @ A, np.ones((2, 2)))
    assert algorithms(18).golub_kahan(algorithms(18).bidiagonalize(A))[1] / 1e-9 == pytest.approx(1)


def test_the_doubled_matrix_has_both_signs_of_each_value_and_zeros():
    A = random((5, 3))
    s = ec.svd(A).s
    doubled = np.block([[np.zeros((5, 5)), A], [A.T, np.zeros((3, 3))]])
    assert np.linalg.eigvalsh(doubled) == pytest.approx([*-s, 0, 0, *s[::-1]], abs=1e-12)


def test_the_lessons_own_iteration_is_no_answer_to_the_exercise_on_tiny_values():
    def by_the_lesson(d, e):
        return algorithms(18).golub_kahan(np.diag(d) + np.diag(e, 1))

    assert not check("18.6", by_the_lesson)


def test_only_the_upright_cross_has_rank_two():
    explorer = ec.explorers.low_rank()
    slider = explorer._scene.controls[-1].widget.children[0]
    for preset, exact_ranks in (("An upright cross", [2, 3]), ("A tilted cross", [])):
        explorer._presets.value = preset
        for rank in (1, 2, 3):
            slider.value = rank
            assert ("< 1e-12" in repr(explorer)) == (rank in exact_ranks)
