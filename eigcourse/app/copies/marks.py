"""What is remembered of a lesson's cell: enough to know it again, and to see if it was edited."""

import hashlib
import json
import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from .notebook_json import Cell, id_of, is_empty, text_of, with_text

QUESTION, ANSWER = "Q", "A"

_LABEL = re.compile(r"^\*\*(?:Exercise )?(\d+\.\d+)\b", re.MULTILINE)
_CHECK = re.compile(r"""^[^#\n]*?\bcheck\(\s*["']?(\d+\.\d+)\b""", re.MULTILINE)


class Mark(NamedTuple):
    id: str
    fingerprint: str
    role: str = ""  # "Q5.1" asks exercise 5.1, and "A5.1" checks its answer

    @property
    def exercise(self) -> str:
        return self.role[1:]

    @property
    def is_question(self) -> bool:
        return self.role.startswith(QUESTION)

    @property
    def is_answer(self) -> bool:
        return self.role.startswith(ANSWER)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "backslashreplace")).hexdigest()[:12]


def fingerprint(cell: Cell) -> str:
    """Of what a reader sees. Outputs, metadata, line endings and trailing spaces do not count."""
    lines = [line.rstrip() for line in text_of(cell).strip().splitlines()]
    pictures = cell.get("attachments")
    attached = [json.dumps(pictures, sort_keys=True)] if pictures else []
    return digest("\n".join([cell["cell_type"], *lines, *attached]))


def mark(cell: Cell) -> Mark:
    kind, pattern = (ANSWER, _CHECK) if cell["cell_type"] == "code" else (QUESTION, _LABEL)
    found = pattern.search(text_of(cell))
    return Mark(id_of(cell), fingerprint(cell), kind + found[1] if found else "")


def marks_of(cells: Iterable[Cell]) -> list[Mark]:
    return [mark(cell) for cell in cells if not is_empty(cell)]


def edition_of(marks: Iterable[Mark]) -> str:
    return digest(" ".join(mark.fingerprint for mark in marks))


def appended_text(cell: Cell, original: Mark) -> str | None:
    """The lines typed under the original's text, or None if that text itself was changed."""
    lines = text_of(cell).splitlines(keepends=True)
    for end in range(1, min(len(lines), 200) + 1):  # no lesson's cell is longer
        top = with_text(cell, "".join(lines[:end]))
        if original.fingerprint in (fingerprint(top), fingerprint(top | {"attachments": None})):
            return "".join(lines[end:]).strip("\r\n")
    return None


# From the surest sign that two cells are one to the weakest. Editors and git filters change ids.
_SIGNS: list[Callable[[Mark], Hashable]] = [
    lambda mark: (mark.id, mark.fingerprint),
    lambda mark: mark.fingerprint,
    lambda mark: mark.id and (mark.id, mark.role),
]


def pair_with_handed_out(copy: Sequence[Mark], handed_out: Sequence[Mark]) -> dict[int, int]:
    """Which cell of the lesson each cell of a copy was. The student added those left out."""
    return _pair(copy, handed_out, [*_SIGNS, lambda mark: mark.id, lambda mark: mark.role])


def pair_editions(old: Sequence[Mark], new: Sequence[Mark]) -> dict[int, int]:
    """What became of each cell. An exercise's cells pair with those of that exercise alone."""
    return _pair(old, new, [*_SIGNS, lambda mark: mark.role])


def _pair(
    these: Sequence[Mark], those: Sequence[Mark], signs: list[Callable[[Mark], Hashable]]
) -> dict[int, int]:
    pairs: dict[int, int] = {}
    for sign in signs:
        taken = set(pairs.values())
        free: dict[Hashable, deque[int]] = defaultdict(deque)
        for j, mark in enumerate(those):
            if j not in taken and sign(mark):
                free[sign(mark)].append(j)
        for i, mark in enumerate(these):
            if i not in pairs and free[sign(mark)]:
                pairs[i] = free[sign(mark)].popleft()
    return pairs
