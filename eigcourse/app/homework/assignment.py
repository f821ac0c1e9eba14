"""The lecturer's notebook, from which nbgrader cuts the answers and the hidden tests."""

import inspect
from collections.abc import Iterator, Mapping, Sequence
from pprint import pformat
from textwrap import indent
from typing import Any

import numpy as np
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from ...exercises.listing import listing
from ...exercises.marking.comparing import form_in_words
from ...exercises.problems.keys import answer_key
from ...exercises.problems.setting import ProblemSet
from ...exercises.problems.writing import filled, python
from . import sheet

_RULES = """
    - Work the problems marked *by hand* on paper, and type in the results. Give fractions such as
      `-7/3`, or at least four significant digits. A matrix is a list of rows, and $2 + 3i$ is
      `2 + 3j`.
    - A function is given NumPy arrays and numbers. It is tried on inputs that you have not seen,
      and must be right to six digits. You may copy in code from the lessons. A library's routines
      for eigenvalues, singular values or roots are refused, and so are the methods of `eigcourse`.
    - Write each proof in the cell below it, with formulas between dollar signs.
    - The cell after an answer checks only its form. Before you hand in, restart the kernel and run
      every cell. Keep the file's name, and do not copy or delete the cells that are here.
    """


def assignment_notebook(sets: Sequence[ProblemSet]) -> NotebookNode:
    title = f"# Homework on {sheet.chapters_in_words(sets)}"
    opening = f"{title}\n\nThere are {sheet.total_marks(sets)} marks.\n\n{filled(_RULES)}"
    cells = [
        _text("rules", opening),
        new_code_cell("import numpy as np", metadata=_role("imports", locked=True)),
    ]
    for number, each in sheet.numbered(sets):
        cells += _by_hand_cells(number, each)
        cells += _coding_cells(number + 1, each)
        cells += _proof_cells(number + 2, each)
    return sheet.notebook_of(cells)


def _by_hand_cells(number: int, each: ProblemSet) -> Iterator[NotebookNode]:
    problem = each.by_hand
    yield _text(f"statement-{number}", sheet.by_hand_statement(number, each.chapter, problem))
    for letter, part in sheet.lettered(problem):
        label = f"{number}{letter}"
        name, shape = f"answer_{label}", np.shape(part.right)
        yield _text(f"question-{label}", sheet.question(letter, part, problem))
        blank = f"{name} = ...  # {form_in_words(shape)}"
        yield _answer(label, blank, f"{name} = {python(part.right)}")
        visible = _call("check_answer_form", name, {"shape": shape})
        hidden = _call("assert_answer", name, answer_key(part))
        yield _test(label, sheet.PART_MARKS, visible, hidden)


def _coding_cells(number: int, each: ProblemSet) -> Iterator[NotebookNode]:
    problem, name = each.coding, each.coding.model.__name__
    yield _text(f"statement-{number}", sheet.coding_statement(number, each.chapter, problem))
    parameters = ", ".join(inspect.signature(problem.model).parameters)
    blank = f"def {name}({parameters}):\n    return ...  # {' and '.join(problem.returns)}\n\n"
    yield _answer(str(number), blank, listing(problem.model))
    rules = {"forbid": list(problem.forbid)} if problem.forbid else {}
    shapes = dict(zip(problem.returns, map(np.shape, each.sample["right"]), strict=True))
    form = {"inputs": each.sample["inputs"], "shapes": shapes}
    key = {"returns": dict(problem.returns), "trials": each.trials, "advice": problem.advice}
    visible = _call("check_function_form", name, form | rules)
    hidden = _call("assert_function", name, key | rules)
    yield _test(str(number), sheet.CODING_MARKS, visible, hidden)


def _proof_cells(number: int, each: ProblemSet) -> Iterator[NotebookNode]:
    proof = each.proof
    yield _text(f"statement-{number}", sheet.proof_statement(number, each.chapter, proof))
    role = _role(f"problem-{number}", solution=True, grade=True, points=len(proof.guide))
    yield new_markdown_cell(filled(proof.working), metadata=role)


def _text(id: str, markdown: str) -> NotebookNode:
    return new_markdown_cell(markdown, metadata=_role(id, locked=True))


def _answer(label: str, blank: str, model: str) -> NotebookNode:
    source = f"{blank}\n### BEGIN SOLUTION\n{model}\n### END SOLUTION"
    return new_code_cell(source, metadata=_role(f"answer-{label}", solution=True))


def _test(label: str, marks: int, visible: str, hidden: str) -> NotebookNode:
    # Each test imports for itself, so that nothing in an earlier cell can break it.
    lines = ["from eigcourse.exercises import marking", "", visible]
    lines += ["### BEGIN HIDDEN TESTS", hidden, "### END HIDDEN TESTS"]
    role = _role(f"problem-{label}", grade=True, locked=True, points=marks)
    # With this tag, Run All goes on past a problem that has no answer yet.
    return new_code_cell("\n".join(lines), metadata=role | {"tags": ["raises-exception"]})


def _role(id: str, **roles: int) -> dict[str, Any]:
    plain = {"grade": False, "solution": False, "locked": False, "task": False}
    return {"nbgrader": {"schema_version": 3, "grade_id": id, **plain, **roles}}


def _call(function: str, name: str, keywords: Mapping[str, Any]) -> str:
    arguments = ["globals()", repr(name), *(_keyword(*pair) for pair in keywords.items())]
    if len(line := f"marking.{function}({', '.join(arguments)})") <= 88 and "\n" not in line:
        return line
    body = indent(",\n".join(arguments), "    ")
    return f"marking.{function}(\n{body},\n)"


def _keyword(keyword: str, value: Any) -> str:
    text = pformat(value, width=84 - len(keyword), compact=True, sort_dicts=False)
    if isinstance(value, str):
        text = repr(value)
    return f"{keyword}=" + text.replace("\n", "\n" + " " * (len(keyword) + 1))
