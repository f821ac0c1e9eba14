"""Small lessons, earlier releases from git's history, and what students do to their copies."""

import io
import json
import subprocess
import tarfile
from functools import cache

import nbformat
import pytest
from support import ROOT

from eigcourse.app.cli import main

NAME = "05_power.ipynb"
LESSON = {
    "title": "# The power method",
    "imports": "import numpy as np\nfrom eigcourse import exercises",
    "claim": "The scale factor tends to the eigenvalue.",
    "method": "def step(A, v):\n    return A @ v",
    "remark": "Try another start.",
    "q1": "## Exercises\n\n**5.1** What is $\\gamma_2$?",
    "a1": 'gamma = ...\nexercises.check("5.1", gamma)',
    "q3": "**5.3** Write the method.",
    "a3": 'def power(A, v):\n    return ...\n\n\nexercises.check("5.3", power)',
    "q8": "**5.8** Prove the bound.",
    "a8": 'exercises.check("5.8")',
    "recap": "## Recap",
}
CORRECTION = "The Rayleigh quotient tends to the eigenvalue."
ANSWER = 'gamma = 11 / 3\nexercises.check("5.1", gamma)'
_CODE = ("imports", "method", "a1", "a2", "a3", "a8")


def code(source, id="mine"):
    cell = {"cell_type": "code", "id": id, "metadata": {}, "source": source}
    return cell | {"outputs": [], "execution_count": None}


def markdown(source, id="mine"):
    return {"cell_type": "markdown", "id": id, "metadata": {}, "source": source}


def publish(folder, name=NAME, **changes):
    """Write the small lesson, with some cells changed, added at the end, or (None) removed."""
    texts = {id: text for id, text in (LESSON | changes).items() if text is not None}
    cells = [(code if id in _CODE else markdown)(text, id) for id, text in texts.items()]
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    save(folder / name, {"nbformat": 4, "nbformat_minor": 5, "metadata": {}, "cells": cells})


def load(path):
    return json.loads(path.read_bytes())


def save(path, notebook):
    path.write_text(json.dumps(notebook, indent=1, sort_keys=True) + "\n", "utf-8")


def texts(path):
    return ["".join(cell["source"]) for cell in load(path)["cells"]]


def assert_valid(path):
    notebook = load(path)
    assert len({cell["id"] for cell in notebook["cells"]}) == len(notebook["cells"])
    nbformat.validate(notebook)


def edit(path, **changes):
    """By id: a text replaces a cell's, None deletes it, and a list of cells is put after it."""
    notebook = load(path)
    cells = []
    for cell in notebook["cells"]:
        change = changes.pop(cell["id"], [])
        if isinstance(change, list):
            cells += [cell, *change]
        elif change is not None:
            cells.append(cell | {"source": change})
    assert not changes
    save(path, notebook | {"cells": cells})


def run(path, first_count=100):
    """What Run All and Save leave behind."""
    notebook = load(path)
    runnable = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    for count, cell in enumerate(runnable, first_count):
        output = {"output_type": "stream", "name": "stdout", "text": f"{count}\n"}
        cell.update(execution_count=count, outputs=[output])
        cell["metadata"]["trusted"] = True
    notebook["metadata"]["language_info"] = {"name": "python", "version": "3.13.1"}
    save(path, notebook)


def files(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def copy(capsys, *arguments, status=0):
    """Run `eigcourse copy`, and return all that it says."""
    capsys.readouterr()
    assert main(["copy", *map(str, arguments)]) == status
    return "".join(capsys.readouterr())


@cache
def released(commit, folder):
    """The files of a folder as they were at a commit."""
    try:
        command = ["git", "archive", commit, folder]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"git's history, with the commit {commit}, is absent")
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        return {m.name.rpartition("/")[2]: tar.extractfile(m).read() for m in tar if m.isfile()}


def unpack(commit, folder, chapters=""):
    """Copy the lessons as that release's own command did: byte for byte."""
    folder.mkdir(exist_ok=True)
    for name, content in released(commit, "notebooks").items():
        if name.startswith(chapters):
            (folder / name).write_bytes(content)
    return folder
