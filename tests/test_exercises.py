import math

import numpy as np
import pytest
import sympy
from student_answers import ALSO_RIGHT, WRONG

from eigcourse.exercises import check, hint, solution
from eigcourse.exercises.exercise import EXERCISES

EACH = pytest.mark.parametrize("id", EXERCISES)


@EACH
def test_the_worked_solution_passes_and_help_is_there(id):
    assert check(id, EXERCISES[id].answer), check(id, EXERCISES[id].answer)
    assert "Solution." in repr(solution(id))
    for number, text in enumerate(EXERCISES[id].hints, 1):
        assert text in repr(hint(id, number))


@EACH
def test_typical_wrong_answers_fail_and_are_named(id):
    for answer, words in WRONG[id]:
        verdict = check(id, answer)
        assert not verdict
        assert words in repr(verdict)


@pytest.mark.parametrize(("id", "answer"), ALSO_RIGHT)
def test_any_valid_sign_scale_or_order_passes(id, answer):
    assert check(id, answer), check(id, answer)


@EACH
def test_an_unanswered_exercise_waits(id):
    blank = (lambda *_: ...) if callable(EXERCISES[id].answer) else ...
    assert not check(id, blank)
    assert "waiting" in repr(check(id, blank))


@EACH
def test_nonsense_fails_without_a_traceback(id):
    junk = ["hello", [], {}, math.nan, [[1, 2], [3]], object(), sympy.Symbol("x"), np.eye(7)]
    for answer in [*junk, *(lambda *_, value=value: value for value in junk)]:
        assert not check(id, answer)


def test_a_students_error_is_reported_as_text():
    def broken(*_):
        raise KeyError("```<img src=x>")

    markdown = check("1.4", broken)._repr_mimebundle_()["text/markdown"]
    assert "````text\nKeyError: '```<img src=x>'\n````" in markdown


def test_an_unknown_exercise_is_named():
    with pytest.raises(ValueError, match=r"no exercise '99\.1'"):
        check("99.1", 1)
