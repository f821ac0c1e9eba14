"""Every chapter's homework, held against independent judges and run through its own test cells."""

import ast
import functools
import hashlib
import os
import re

import homework_by_hand
import homework_coding
import nbformat
import numpy as np
import pytest

from eigcourse.app.homework.assignment import assignment_notebook
from eigcourse.app.homework.worked import worked_notebook
from eigcourse.exercises.marking.verdicts import NotRight
from eigcourse.exercises.problems.setting import CHAPTERS, problem_set
from eigcourse.exercises.problems.tidy import is_tidy

SEEDS = range(int(os.environ.get("EIGCOURSE_HOMEWORK_SEEDS", "3")))
EVERY_CHAPTER = pytest.mark.parametrize("chapter", CHAPTERS)

set_for = functools.cache(problem_set)


def assert_same(found, right, match):
    found, right = np.asarray(found, dtype=complex), np.asarray(right, dtype=complex)
    assert found.shape == right.shape
    if match == "any multiple":
        found = found * np.vdot(found, right) / np.vdot(found, found)
    if match == "any order":
        found, right = (sorted(x, key=lambda z: z.real + np.pi * z.imag) for x in (found, right))
    assert np.abs(np.subtract(found, right)).max() <= 1e-7 * np.abs(right).max(initial=1)


def cells_of(chapter, seed):
    notebook = assignment_notebook([set_for(chapter, seed)])
    return {cell.metadata.nbgrader.grade_id: cell.source for cell in notebook.cells}


def diagnosis(test_cell, names):
    with pytest.raises(NotRight) as failure:
        exec(test_cell, names)
    return str(failure.value)


@EVERY_CHAPTER
def test_the_by_hand_answers_are_sympys_and_tidy(chapter):
    for seed in SEEDS:
        problem = set_for(chapter, seed).by_hand
        judged = homework_by_hand.judged(chapter, problem.given)
        for part, right in zip(problem.parts, judged, strict=True):
            assert_same(part.right, right, part.match)
            assert is_tidy(part.right, 100)
        assert all(np.abs(x).max() <= 120 and is_tidy(x, 10) for x in problem.given.values())


@EVERY_CHAPTER
def test_the_stored_results_are_those_of_another_method(chapter):
    for seed in SEEDS:
        each = set_for(chapter, seed)
        assert each.sample["inputs"] not in [trial["inputs"] for trial in each.trials]
        for trial in each.trials:
            judged = homework_coding.judged(chapter, trial["inputs"])
            matches = each.coding.returns.values()
            for stored, right, match in zip(trial["right"], judged, matches, strict=True):
                assert_same(stored, right, match)


@EVERY_CHAPTER
def test_the_lecturers_notebook_passes_its_own_tests(chapter, capsys):
    for seed in SEEDS:
        notebook, names = assignment_notebook([set_for(chapter, seed)]), {}
        nbformat.validate(notebook)
        for cell in notebook.cells:
            if cell.cell_type == "code":
                exec(cell.source, names)
        assert capsys.readouterr().out == "✓ Right.\n" * 3


@EVERY_CHAPTER
def test_the_judges_answer_passes_and_each_slip_by_hand_is_named(chapter):
    for seed in SEEDS:
        problem, cells = set_for(chapter, seed).by_hand, cells_of(chapter, seed)
        judged = homework_by_hand.judged(chapter, problem.given)
        for letter, part, right in zip("ab", problem.parts, judged, strict=True):
            name, test = f"answer_1{letter}", cells[f"problem-1{letter}"]
            four_digits = np.vectorize(lambda z: complex(f"{z:.4g}"))
            exec(test, {name: four_digits(right).tolist()})
            for wrong, why in part.slips:
                assert why in diagnosis(test, {name: np.asarray(wrong).tolist()})
            right.flat[np.argmin(np.abs(right))] += 1
            assert diagnosis(test, {name: right.tolist()})


@EVERY_CHAPTER
def test_each_slip_in_code_is_named(chapter):
    for seed in range(3):
        each = set_for(chapter, seed)
        hidden = re.search("(?s)BEGIN HIDDEN TESTS(.*)", cells_of(chapter, seed)["problem-2"])[1]
        test = f"from eigcourse.exercises import marking\n{hidden}"
        for slip, why in each.coding.slips:
            # Replayed, since the checker refuses a function that calls into the package.
            results = iter([results_of(slip, trial) for trial in each.trials])
            names = {each.coding.model.__name__: lambda *_, results=results: next(results)}
            assert why in diagnosis(test, names)


def test_a_jacobi_tangent_may_take_its_sign_from_copysign():
    # Later lessons write sgn so. It would give −1 for the τ = −0.0 of a negative pivot.
    for seed in range(10):
        A = np.array(set_for(7, seed).trials[-1]["inputs"]["A"])
        tau = (A[3, 3] - A[2, 2]) / (2 * A[2, 3])
        assert tau == 0
        assert np.copysign(1, tau) == 1


def results_of(function, trial):
    with np.errstate(all="ignore"):
        return function(*(np.array(x) if type(x) is list else x for x in trial["inputs"].values()))


@EVERY_CHAPTER
def test_the_model_cannot_be_borrowed_from_the_package(chapter):
    model = set_for(chapter, 0).coding.model
    names = {model.__name__: lambda *inputs: model(*inputs)}
    assert "eigcourse's model answer" in diagnosis(cells_of(chapter, 0)["problem-2"], names)


@EVERY_CHAPTER
def test_the_texts_are_filled_in_and_the_keys_are_plain_data(chapter):
    for seed in SEEDS:
        for cell in worked_notebook([set_for(chapter, seed)]).cells:
            prose = re.sub("(?s)```.*?```", "", cell.source)
            assert not re.search(r"@|np\.(int|float)|\n    |[-+] -\d", prose), prose
            assert prose.count("$") % 2 == 0
            assert prose.count("{") == prose.count("}")
        for id, source in cells_of(chapter, seed).items():
            if id.startswith("problem-") and id != "problem-3":
                for keyword in ast.parse(source).body[-1].value.keywords:
                    assert ast.literal_eval(keyword.value) is not None


@EVERY_CHAPTER
def test_seeds_differ(chapter):
    sets = [set_for(chapter, seed) for seed in range(3)]
    assert len({repr(each.by_hand.given) for each in sets}) == 3
    assert len({repr(each.trials) for each in sets}) == 3


def test_a_chapters_numbers_are_the_same_on_every_machine():
    # A change to a problem's draws changes this digest. No change of machine or library may.
    numbers = []
    for each in (set_for(chapter, 0) for chapter in CHAPTERS):
        numbers += [np.round(x, 6).astype(float) + 0 for x in each.by_hand.given.values()]
        numbers += [trial["inputs"] for trial in each.trials]
    text = repr([x.tolist() if hasattr(x, "tolist") else x for x in numbers])
    assert hashlib.sha256(text.encode()).hexdigest()[:12] == "0510a7d693ef"
