"""The committed form of the notebooks. nbval checks their outputs."""

import json
import re

import pytest
from support import ROOT

from eigcourse import examples, explorers
from eigcourse.exercises.exercise import EXERCISES

LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
EACH = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def cells(path, kind):
    return [c for c in json.loads(path.read_text("utf-8"))["cells"] if c["cell_type"] == kind]


def source(path, kind):
    return "\n".join("".join(cell["source"]) for cell in cells(path, kind))


@EACH
def test_it_is_small_fully_run_and_exempt_from_no_check(path):
    text = path.read_text("utf-8")
    assert len(text.encode()) < 500_000
    assert "jupyter.widget" not in text
    assert "nbval" not in text.lower()
    code = cells(path, "code")
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1))
    assert not [o for cell in code for o in cell["outputs"] if o.get("name") == "stderr"]


@EACH
def test_each_explorer_is_stored_as_a_still(path):
    stills = [
        c for c in cells(path, "code") if re.search(r"explorers\.\w+\(", "".join(c["source"]))
    ]
    assert stills
    assert all("image/png" in cell["outputs"][-1]["data"] for cell in stills)


@EACH
def test_it_sets_its_exercises_in_order(path):
    chapter = int(path.name[:2])
    ids = re.findall(r'exercises\.check\(\s*"([\d.]+)"', source(path, "code"))
    assert ids == [id for id in EXERCISES if id.startswith(f"{chapter}.")]
    assert len(ids) >= (4 if chapter else 1)


@EACH
def test_its_links_lead_somewhere(path):
    links = re.findall(r"\]\((\w+\.ipynb)\)", source(path, "markdown"))
    assert all((path.parent / link).exists() for link in links)
    assert all(later.name in links for later in LESSONS[LESSONS.index(path) + 1 :][:1])


def test_every_example_and_explorer_is_in_a_lesson():
    code = "\n".join(source(path, "code") for path in LESSONS)
    assert set(re.findall(r'show\.example\(\s*"([^"]+)"', code)) == set(examples.ids())
    assert set(re.findall(r"explorers\.(\w+)\(", code)) == set(explorers.__all__)
