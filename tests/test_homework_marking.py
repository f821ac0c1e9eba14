"""Submissions go through nbgrader itself, by the manual's commands, to marks and feedback."""

import csv
import html
import re
import shutil

import homework_by_hand
import nbformat
import pytest
from homework_nbgrader import nbgrader_in
from nbformat.v4 import new_code_cell, new_notebook
from nbgrader.api import Gradebook
from support import ROOT

from eigcourse.app.cli import main
from eigcourse.app.homework.running import ExecuteAroundCrashes
from eigcourse.exercises.problems.setting import problem_set

SEED = 8_106_442_957
POWER, STURM = problem_set(5, SEED), problem_set(10, SEED)

# Right, and chatty: nbgrader would give a cell that warns no marks.
PAIR = """
import warnings

def dominant_pair(A, v, steps):
    warnings.warn("a harmless warning")
    for _ in range(steps):
        v = A @ v / max(abs(A @ v))
        print(v)
    V = np.array([A @ v, v]).T
    a, b = np.linalg.solve(V.T @ V, V.T @ A @ A @ v)
    root = np.emath.sqrt(a * a / 4 + b)
    return a / 2 - root, a / 2 + root
"""
TREE = """
def tree_count(parent, b, c, sigma):
    b -= sigma
    for i in range(len(c)):
        b[parent[i]] -= c[i] * c[i] / b[i]
    return list(b), sum(b < 0)
"""
ENDLESS = """
import time

def dominant_pair(A, v, steps):
    while True:
        time.sleep(0.01)
"""


def right_answers():
    answers = {"answer-2": PAIR, "answer-5": TREE, "problem-3": "My proof."}
    for number, each in ((1, POWER), (4, STURM)):
        judged = homework_by_hand.judged(each.chapter, each.by_hand.given)
        for letter, value in zip("ab", judged, strict=True):
            answers[f"answer-{number}{letter}"] = f"answer_{number}{letter} = {value.real.tolist()}"
    return answers


def submissions():
    slips = {
        "answer-1a": f"answer_1a = {POWER.by_hand.parts[0].slips[0][0].tolist()}",
        "problem-1a": "pass",  # a test that the student has emptied is put back
        "answer-1b": "answer_1b = [1, 2]",
        "answer-2": "def dominant_pair(A, v, steps):\n    return np.linalg.eigvals(A)[:2]",
        "answer-4a": f"answer_4a = {STURM.by_hand.parts[0].slips[0][0].tolist()}",
        "answer-4b": "answer_4b = [1, 2",
        "answer-5": TREE.replace("parent[i]", "i + 1"),
    }
    crashes = {"answer-1a": "import os\nos._exit(1)", "answer-1b": "1 / 0", "answer-2": ENDLESS}
    return {
        "right": right_answers(),
        "wrong": slips,
        "empty": {},
        "crashing": right_answers() | crashes,
    }


def from_the_manual(command):
    manual = (ROOT / "docs" / "marking.md").read_text("utf-8")
    return re.search(f"(?m)^nbgrader ({command} .*)", manual)[1].split()


def hand_in(course, student, answers):
    folder = course / "submitted" / student / "homework1"
    shutil.copytree(course / "release" / "homework1", folder)
    notebook = nbformat.read(folder / "problems.ipynb", 4)
    for cell in notebook.cells:
        cell.source = answers.get(cell.metadata.nbgrader.grade_id, cell.source)
    nbformat.write(notebook, folder / "problems.ipynb")


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("marking") / "course"
    assert main(["homework", "--out", str(folder), "--seed", str(SEED), "5", "10"]) == 0
    with nbgrader_in(folder) as nbgrader:
        nbgrader(from_the_manual("generate_assignment"))
        for student, answers in submissions().items():
            hand_in(folder, student, answers)
        nbgrader(from_the_manual("autograde"))
        with Gradebook(f"sqlite:///{folder}/gradebook.db") as book:
            book.find_grade("problem-3", "problems", "homework1", "right").manual_score = 3
            book.db.commit()
        nbgrader(from_the_manual("generate_feedback"))
        nbgrader(from_the_manual("export"))
    return folder


def feedback(course, student):
    page = (course / "feedback" / student / "homework1" / "problems.html").read_text("utf-8")
    return html.unescape(re.sub("<[^>]*>", "", page.partition("<body>")[2]))


def test_the_table_of_marks(course):
    with (course / "marks.csv").open() as table:
        rows = list(csv.DictReader(table))
    marks = {row["student_id"]: float(row["score"]) for row in rows}
    assert marks == {"right": 16 + 3, "wrong": 0, "empty": 0, "crashing": 8}
    assert {row["max_score"] for row in rows} == {"24.0"}


def test_only_a_proof_that_was_written_waits_for_the_lecturer(course):
    with Gradebook(f"sqlite:///{course}/gradebook.db") as book:
        assert book.find_grade("problem-3", "problems", "homework1", "crashing").needs_manual_grade
        assert not book.find_submission("homework1", "empty").needs_manual_grade


def test_the_diagnoses_reach_the_feedback(course):
    wrong, crashing = feedback(course, "wrong"), feedback(course, "crashing")
    for words in (
        "divide by it with its sign",
        "This needs one number",
        "hands the task to numpy's eigvals",
        "must be squared",
        "answer_4b is not defined",
        "treats the tree as a chain",
        "It was tried on a tree with a fork",
    ):
        assert words in wrong
    assert "This cell ended Python" in crashing
    assert "stopped after 5 seconds" in crashing
    assert feedback(course, "empty").count("has no answer") == 6
    assert feedback(course, "right").count("✓ Right.") == 6


def test_the_feedback_quotes_no_hidden_test(course):
    for student in submissions():
        assert not re.search("assert_|slips|HIDDEN", feedback(course, student))


def test_the_students_version_holds_no_answer(course):
    (path,) = (course / "release" / "homework1").iterdir()
    text = path.read_text("utf-8")
    assert not re.search(f"{SEED}|seed|SOLUTION|HIDDEN|assert_|slips|ch05|Cauchy", text)
    for cell in nbformat.read(path, 4).cells:
        role = cell.metadata.nbgrader
        assert not cell.get("outputs")
        if role.solution:
            code = re.sub("#.*|def .*", "", cell.source).split()
            assert code[-1] == "..." or code == ["YOUR", "ANSWER", "HERE"]
            assert len(code) <= 3
        elif role.grade:
            assert cell.metadata.tags == ["raises-exception"]
            assert re.findall(r"marking\.(\w+)", cell.source)[0].endswith("_form")
            assert set(re.findall(r"(\w+)=", cell.source)) <= {"shape", "shapes", "inputs"}


def test_cells_that_leave_or_never_stop_cost_only_themselves():
    hanging = "import time\nwhile True:\n    try: time.sleep(1)\n    except: pass"
    sources = ["x = 6", "exit()", hanging, "print(7 * x)"]
    notebook = new_notebook(cells=list(map(new_code_cell, sources)))
    runner = ExecuteAroundCrashes(
        timeout_func=lambda cell: 1 if cell.source == hanging else 60, iopub_timeout=3
    )
    _, left, hung, last = runner.preprocess(notebook, {})[0].cells
    assert "exit()" in left.outputs[0].evalue
    assert "could not be stopped" in hung.outputs[0].evalue
    assert last.outputs[0].text == "42\n"
