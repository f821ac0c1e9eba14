"""Handing lessons out with the real nbgitpuller, between local repositories."""

import os
import shutil
import subprocess

import nbformat
import pytest
from copies import (
    ANSWER,
    CORRECTION,
    NAME,
    code,
    copy,
    edit,
    load,
    markdown,
    publish,
    run,
    save,
    texts,
)
from nbclient import NotebookClient
from nbgitpuller.pull import GitPuller
from support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")

POWER = "05_power_method.ipynb"
NEW_CELL = "added_in_mid_term = True"


class Hub:
    def __init__(self, folder):
        self.repository = folder / "course"
        self.lessons = self.repository / "notebooks"
        self.clone = folder / "home" / "course"
        self.pulled = self.clone / "notebooks"
        self.mine = folder / "home" / "eigcourse-lessons"
        self.commits = 0
        self.lessons.mkdir(parents=True)
        self.git("init", "--initial-branch=main")

    def git(self, *arguments):
        identity = ["-c", "user.name=Lecturer", "-c", "user.email=lecturer@example.org"]
        when = {"GIT_COMMITTER_DATE": f"{1_700_000_000 + 60 * self.commits} +0000"}
        command = ["git", *identity, *arguments]
        subprocess.run(command, cwd=self.repository, env=os.environ | when, check=True)

    def push(self):
        self.commits += 1
        self.git("add", "--all")
        self.git("commit", "--message", "Correct the lessons")

    def click_the_link(self, depth=1):
        puller = GitPuller(self.repository.as_uri(), str(self.clone), branch="main", depth=depth)
        list(puller.pull())

    def update(self, capsys):
        return copy(capsys, "--update", "--from", self.pulled, self.mine)


@pytest.fixture
def hub(tmp_path, monkeypatch):
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    return Hub(tmp_path)


def correct_the_real_lesson(hub):
    """A cell is added, and a refresh renumbers those after it."""
    notebook = load(hub.lessons / POWER)
    first_code = next(n for n, cell in enumerate(notebook["cells"]) if cell["cell_type"] == "code")
    notebook["cells"].insert(first_code, code([NEW_CELL], "new"))
    save(hub.lessons / POWER, notebook)
    run(hub.lessons / POWER, 1)
    hub.push()


def answer_the_real_lesson(path):
    notebook = load(path)
    next(c for c in notebook["cells"] if 'check("5.1"' in "".join(c["source"]))["source"] = [ANSWER]
    save(path, notebook)
    run(path)


@pytest.fixture
def real(hub):
    shutil.copy(ROOT / "notebooks" / POWER, hub.lessons)
    shutil.copytree(ROOT / "hub", hub.repository / "hub")
    run(hub.lessons / POWER, 1)
    hub.push()
    return hub


@pytest.mark.parametrize("depth", [0, 1])
def test_nbgitpuller_alone_drops_a_correction_which_copy_recovers(real, capsys, depth):
    real.click_the_link(depth)
    answer_the_real_lesson(real.pulled / POWER)
    correct_the_real_lesson(real)
    real.click_the_link(depth)
    assert texts(real.pulled / POWER).count(NEW_CELL) == 0

    assert "your work on 5.1" in real.update(capsys)
    pushed = texts(real.lessons / POWER)
    answered = [ANSWER if 'check("5.1"' in text else text for text in pushed]
    assert texts(real.mine / POWER) == answered


def run_the_start_notebook(hub):
    path = hub.clone / "hub" / "start.ipynb"
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": str(path.parent)}}).execute()
    nbformat.write(notebook, path)
    outputs = notebook.cells[-1].outputs
    assert {output.get("name") for output in outputs} == {"stdout"}
    return "".join(output.text for output in outputs)


def test_the_start_notebook_brings_a_correction_to_a_lesson_that_was_run(real):
    real.click_the_link()
    assert "added 1 lessons" in run_the_start_notebook(real)
    answer_the_real_lesson(real.mine / POWER)
    correct_the_real_lesson(real)
    real.click_the_link()
    assert "your work on 5.1" in run_the_start_notebook(real)
    assert {ANSWER, NEW_CELL} <= set(texts(real.mine / POWER))


@pytest.fixture
def small(hub, capsys):
    publish(hub.lessons)
    hub.push()
    hub.click_the_link()
    hub.update(capsys)
    edit(hub.mine / NAME, a1=ANSWER)
    return hub


def test_a_students_change_to_the_originals_is_no_edition(small, capsys):
    edit(small.pulled / NAME, claim="Scribbled in the wrong folder.")
    said = small.update(capsys)
    assert "Updated" not in said
    assert f"only what was pushed counts:\n    {NAME}" in said
    publish(small.lessons, claim=CORRECTION)
    small.push()
    small.click_the_link()
    small.update(capsys)
    assert {ANSWER, CORRECTION} <= set(texts(small.mine / NAME))


def test_a_lecturer_can_take_a_change_back(small, capsys):
    first = texts(small.mine / NAME)
    for changes in ({"claim": "A mistake."}, {}):
        publish(small.lessons, **changes)
        small.push()
        small.click_the_link()
        assert "updated 1," in small.update(capsys)
    assert texts(small.mine / NAME) == first


def test_a_stale_clone_does_not_take_a_newer_copy_back(small, tmp_path, capsys):
    publish(small.lessons, claim=CORRECTION)
    small.push()
    copy(capsys, "--from", small.lessons, tmp_path / "fresh")
    assert "newer edition" in copy(capsys, "--from", small.pulled, tmp_path / "fresh", "--update")
    assert CORRECTION in texts(tmp_path / "fresh" / NAME)


def test_a_lecturer_can_try_a_change_before_committing_it(small, capsys):
    edit(small.lessons / NAME, claim=[markdown(CORRECTION)])
    copy(capsys, "--from", small.lessons, small.mine, "--update")
    assert {ANSWER, CORRECTION} <= set(texts(small.mine / NAME))


def test_without_git_the_files_on_the_disk_serve(small, capsys, monkeypatch):
    monkeypatch.setenv("PATH", "")
    publish(small.pulled, claim=CORRECTION)
    small.update(capsys)
    assert {ANSWER, CORRECTION} <= set(texts(small.mine / NAME))
