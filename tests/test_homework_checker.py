"""The calls that test cells make. The keys here are as notebooks already handed out hold them."""

import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy

import eigcourse as ec
from eigcourse.exercises import marking, trials


def mark_answer(answer, right, match="equal"):
    slips = [(np.full(np.shape(right), 99).tolist(), "A known slip.")]
    marking.assert_answer({"a": answer}, "a", right=right, match=match, slips=slips, advice="Try.")


def mark_function(function):
    trial = {"case": "a case", "inputs": {"A": [[1.0, 2.0], [3.0, 4.0]], "k": 2}}
    trial |= {"right": [[2, 8], 5], "slips": [([[1, 4], 5], "Multiply by k.")]}
    returns = {"d": "any order", "the trace": "equal"}
    marking.assert_function(
        {"f": function}, "f", returns=returns, trials=[trial, trial], advice="Try.", forbid=["inv"]
    )


@pytest.mark.parametrize(
    ("answer", "right", "match"),
    [
        (-2.333, -2.33333333, "equal"),
        ("-7/3", -2.33333333, "equal"),
        (Fraction(-7, 3), -2.33333333, "equal"),
        (sympy.Matrix([[1, 2], [3, 4]]) / 2, [[0.5, 1], [1.5, 2]], "equal"),
        (np.array([[1], [2]]), [1, 2], "equal"),
        ({1 - 2j, 1 + 2j}, [1 + 2j, 1 - 2j], "any order"),
        ((-0.4472, 0, -0.8944), [1, 0, 2], "any multiple"),
        ([1e-200, 0, 2e-200], [1, 0, 2], "any multiple"),
        ([1j, 0, 2j], [1, 0, 2], "any multiple"),
    ],
)
def test_each_valid_form_of_an_answer_passes(answer, right, match, capsys):
    mark_answer(answer, right, match)
    assert capsys.readouterr().out == "✓ Right.\n"


@pytest.mark.parametrize(
    ("answer", "right", "match", "words"),
    [
        (..., 1, "equal", "a has no answer"),
        ([1, ...], [1, 2], "equal", "a has no answer"),
        ([99, 99], [1, 2], "equal", "A known slip."),
        (2.3, 2.33333333, "equal", "four significant digits"),
        (101, 100, "equal", "not right. Try."),
        (-3, 3, "equal", "the negative"),
        ([300, 0.4], [300, 0.2], "equal", "Entry 2 is wrong"),
        ([2, 1], [1, 2], "equal", "not in the order"),
        ([[1, 3], [2, 4]], [[1, 2], [3, 4]], "equal", "the transpose"),
        ([[1, 0], [0, 4]], [[1, 2], [3, 4]], "equal", "Entries (1, 2) and (2, 1) are wrong"),
        ([1, 1], [1, 2], "any order", "Only some"),
        ([0, 0], [1, 2], "any multiple", "zero vector"),
        ([1, 0], [1, 2], "any multiple", "not right"),
        ([1, 2, 3], [1, 2], "equal", "a list of 2 numbers"),
        (np.nan, 1, "equal", "not a number"),
        ("__import__('os')", 1, "equal", "one number"),
        (len, 1, "equal", "one number"),
    ],
)
def test_a_wrong_answer_is_diagnosed(answer, right, match, words):
    with pytest.raises(AssertionError) as failure:
        mark_answer(answer, right, match)
    assert words in str(failure.value)


def test_a_function_may_print_and_overwrite_its_input(capsys):
    def noisy(A, k):
        print("working", file=sys.stderr)
        A *= k
        return np.diag(A)[::-1], np.trace(A) / k

    mark_function(noisy)
    assert capsys.readouterr() == ("✓ Right.\n", "")


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda A, k: ..., "f has no answer"),
        (lambda A, k: None, "gives nothing back"),
        (7, "must be a function"),
        (lambda A: A, "TypeError"),
        (lambda A, k: sys.exit(), "SystemExit"),
        (lambda A, k: 5, "2 things: d and the trace"),
        (lambda A, k: ([1, 4], 5), "Multiply by k.\nIt was tried on a case:\nA = [1, 2; 3, 4]"),
        (lambda A, k: (5, [2, 8]), "swapped"),
        (lambda A, k: ([2, 8], 5.001), "mistake in the trace. Try.\nYours: 5.001\nRight: 5"),
        (lambda A, k: ([2, 8, 0], 5), "Look at d. This needs a list of 2"),
        (lambda A, k: ([2, np.inf], 5), "infinite"),
        (lambda A, k: np.linalg.eig(A), "numpy's eig"),
        (lambda A, k: np.linalg.inv(A), "numpy's inv"),
        (lambda A, k: ec.power_method(A), "eigcourse's power_method"),
    ],
)
def test_a_wrong_function_is_diagnosed(function, words):
    with pytest.raises(AssertionError) as failure:
        mark_function(function)
    assert words in str(failure.value)


def test_an_endless_loop_is_stopped(monkeypatch):
    def endless(A, k):
        while True:
            print(A)

    monkeypatch.setattr(trials, "SECONDS", 0.1)
    with pytest.raises(AssertionError, match="stopped after"):
        mark_function(endless)


def test_the_visible_tests_take_any_values_of_the_right_form():
    assert "form is right" in repr(marking.check_answer_form({"a": [0, 0]}, "a", shape=(2,)))
    form = {"inputs": {"v": [1.0, 2.0]}, "shapes": {"w": (2,)}}
    assert "form is right" in repr(marking.check_function_form({"f": abs}, "f", **form))
    with pytest.raises(AssertionError, match="a list of 2 numbers"):
        marking.check_function_form({"f": sum}, "f", **form)
    with pytest.raises(AssertionError, match="a is not defined"):
        marking.check_answer_form({}, "a", shape=())


def test_marking_loads_no_problem_and_so_cannot_follow_a_change_in_one():
    probe = "import sys; from eigcourse.exercises import marking; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", probe], text=True)
    assert "exercises.marking.functions" in loaded
    assert "exercises.problems" not in loaded
