"""The stamp in a copy's metadata, which says what was handed out. docs/updates.md describes it."""

import json
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from .marks import Mark, edition_of
from .notebook_json import Notebook

KEY = "eigcourse"
FORMAT = 1


@dataclass(frozen=True)
class Stamp:
    lesson: str
    cells: list[Mark]
    source: str | None = None  # a lecturer's folder, or None for the course's own lessons
    committed: int | None = None
    earlier: list[str] = field(default_factory=list)

    @property
    def edition(self) -> str:
        return edition_of(self.cells)


def stamped(notebook: Notebook, stamp: Stamp) -> Notebook:
    stored = {
        "format": FORMAT,
        "lesson": stamp.lesson,
        "edition": stamp.edition,
        "earlier": stamp.earlier,
        "source": stamp.source,
        "committed": stamp.committed,
        "cells": [" ".join(mark).strip() for mark in stamp.cells],
    }
    return notebook | {"metadata": notebook["metadata"] | {KEY: stored}}


def has_later_format(notebook: Notebook) -> bool:
    match notebook["metadata"].get(KEY):
        case {"format": int(number)}:
            return number > FORMAT
    return False


def read_stamp(notebook: Notebook) -> Stamp | None:
    """A damaged stamp counts as none."""
    stored = notebook["metadata"].get(KEY)
    match stored:
        case {"lesson": str(lesson), "cells": list(cells), "earlier": list(earlier)}:
            source, committed = stored.get("source"), stored.get("committed")
            if not (isinstance(source, str | None) and isinstance(committed, int | None)):
                return None
            stamp = Stamp(lesson, _read_marks(cells), source, committed, list(map(str, earlier)))
            return stamp if stamp.edition == stored.get("edition") else None
    return None


def _read_marks(lines: list[Any]) -> list[Mark]:
    rows = [str(line).split() for line in lines]
    return [Mark(*row) for row in rows if len(row) in (2, 3)]


@cache
def unstamped_editions() -> dict[str, list[Stamp]]:
    """For each lesson, oldest first, the stamps that releases before stamping would have given.

    The table is closed: every later copy has a stamp of its own.
    """
    releases = json.loads(Path(__file__).with_name("unstamped.json").read_bytes())
    editions: dict[str, list[Stamp]] = {}
    for lessons in releases.values():
        for lesson, cells in lessons.items():
            before = editions.setdefault(lesson, [])
            earlier = [stamp.edition for stamp in before]
            before.append(Stamp(lesson, _read_marks(cells.split(",")), earlier=earlier))
    return editions
