"""The originals that copies are made from: the course's own, or a lecturer's folder."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath

from ..lessons import HOMEWORK, originals
from . import history
from .backups import OLD_EDITIONS
from .marks import edition_of, marks_of
from .notebook_json import Notebook, parse, with_free_id
from .stamps import Stamp


@dataclass(frozen=True)
class Lesson:
    notebook: Notebook
    stamp: Stamp


@dataclass(frozen=True)
class Source:
    folder: Path
    is_lecturers: bool
    lessons: dict[str, Lesson]
    other_files: dict[str, bytes]
    # Originals in which a student has worked by mistake, as they are on the disk.
    worked_in: dict[str, Notebook] = field(default_factory=dict)


def course_source() -> Source:
    lessons = originals()
    folder = lessons[0].parent
    files = {path.name: path.read_bytes() for path in (*lessons, folder / HOMEWORK)}
    return _source(folder, files, history.commit_time(folder), is_lecturers=False)


def lecturers_source(folder: Path, destination: Path) -> Source:
    if not folder.is_dir():
        raise ValueError(f"--from needs a folder of lessons, and {folder} is not a folder.")
    folder, destination = folder.resolve(), destination.resolve()
    if folder == destination:
        raise ValueError(f"{folder} holds the originals. Name another folder for the copies.")
    if not any(_is_handed_out(path.name) for path in folder.glob("*.ipynb")):
        raise ValueError(f"--from needs a folder of lessons, and {folder} has no notebook.")
    pushed = history.files_as_pushed(folder)
    if pushed is None:
        files = _files_in(folder, destination)
        is_lecturers = folder != originals()[0].parent
        return _source(folder, files, history.commit_time(folder), is_lecturers)
    files = {name: content for name, content in pushed.items() if _is_handed_out(name)}
    committed = history.commit_time(folder, history.UPSTREAM)
    source = _source(folder, files, committed, is_lecturers=True)
    return replace(source, worked_in=_worked_in(source))


def _worked_in(source: Source) -> dict[str, Notebook]:
    changed = {}
    for name, lesson in source.lessons.items():
        try:
            notebook = parse((source.folder / name).read_bytes())
        except (OSError, ValueError):  # a merge can break a notebook
            continue
        if edition_of(marks_of(notebook["cells"])) != lesson.stamp.edition:
            changed[name] = notebook
    return changed


def _is_handed_out(name: str) -> bool:
    return not any(
        part.startswith(".") or part in ("__pycache__", OLD_EDITIONS)
        for part in PurePosixPath(name).parts
    )


def _files_in(folder: Path, destination: Path) -> dict[str, bytes]:
    files = {}
    for place, folders, names in os.walk(folder):
        folders[:] = [f for f in folders if _is_handed_out(f) and Path(place, f) != destination]
        for path in (Path(place, name) for name in names if _is_handed_out(name)):
            if path.is_file():
                files[path.relative_to(folder).as_posix()] = path.read_bytes()
    return files


def _source(
    folder: Path, files: dict[str, bytes], committed: int | None, is_lecturers: bool
) -> Source:
    origin = str(folder) if is_lecturers else None
    lessons, other_files = {}, {}
    for name, content in sorted(files.items()):
        if not name.endswith(".ipynb"):
            other_files[name] = content
            continue
        try:
            notebook = _with_ids(parse(content))
        except ValueError as error:
            raise ValueError(f"The original {folder / name} cannot be read: {error}.") from None
        stamp = Stamp(name, marks_of(notebook["cells"]), origin, committed)
        lessons[name] = Lesson(notebook, stamp)
    return Source(folder, is_lecturers, lessons, other_files)


def _with_ids(notebook: Notebook) -> Notebook:
    """An edited cell is known by its id, and notebooks older than format 4.5 have none."""
    taken: set[str] = set()
    cells = [with_free_id(cell, taken) for cell in notebook["cells"]]
    return notebook | {"cells": cells, "nbformat_minor": 5}
