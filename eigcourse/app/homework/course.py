"""The course folder: adding an assignment to it, and overwriting nothing."""

import os
import re
from contextlib import ExitStack
from importlib.resources import files
from pathlib import Path

import nbformat
from nbformat import NotebookNode

CONFIG = "nbgrader_config.py"
NOTEBOOK = "problems.ipynb"

# A name is taken while anything is left of its assignment, or old marks would join the new one.
_TRACES = ("source/*", "release/*", "worked/*", "submitted/*/*", "autograded/*/*", "feedback/*/*")


def add_assignment(folder: Path, assignment: NotebookNode, worked: NotebookNode) -> str:
    """Write both notebooks under the next free name, and return it."""
    for place in (folder, folder / "source", folder / "worked"):
        if os.path.lexists(place) and not place.is_dir():
            raise ValueError(f"{place} is a file, and the homework needs a folder.")
    content = _as_bytes(assignment)
    for earlier in sorted(folder.glob(f"source/*/{NOTEBOOK}")):
        if earlier.read_bytes() == content:
            raise ValueError(f"This homework is there already, as {earlier}. Nothing was changed.")
    name = _free_name(folder)
    source = folder / "source" / name
    (folder / "worked").mkdir(parents=True, exist_ok=True)
    with ExitStack() as undo:  # half an assignment would be kept for good
        source.mkdir(parents=True)
        undo.callback(source.rmdir)
        _create(source / NOTEBOOK, content, undo)
        # Not beside the assignment, since nbgrader hands out every file that it finds there.
        _create(folder / "worked" / f"{name}.ipynb", _as_bytes(worked), undo)
        if not os.path.lexists(folder / CONFIG):
            _create(folder / CONFIG, (files(__package__) / "settings.txt").read_bytes(), undo)
        undo.pop_all()
    return name


def has_our_settings(folder: Path) -> bool:
    config = folder / CONFIG
    return config.is_file() and str(__package__).encode() in config.read_bytes()


def _free_name(folder: Path) -> str:
    names = (path.stem for pattern in _TRACES for path in folder.glob(pattern))
    numbered = (re.fullmatch("homework([0-9]+)", name, re.IGNORECASE) for name in names)
    return f"homework{max((int(found[1]) for found in numbered if found), default=0) + 1}"


def _as_bytes(notebook: NotebookNode) -> bytes:
    return (nbformat.writes(notebook) + "\n").encode()


def _create(path: Path, content: bytes, undo: ExitStack) -> None:
    with path.open("xb") as file:
        undo.callback(path.unlink)
        file.write(content)
