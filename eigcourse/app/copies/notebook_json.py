"""Notebooks as plain JSON.

nbformat would invent random ids and refuse a student's slightly irregular notebook, and importing
it would slow every start.
"""

import json
import re
from itertools import count
from typing import Any

Notebook = dict[str, Any]
Cell = dict[str, Any]

_VALID_ID = re.compile(r"[A-Za-z0-9_-]{1,64}")


def parse(content: bytes) -> Notebook:
    try:
        notebook = json.loads(content)
    except (ValueError, RecursionError):
        raise ValueError("it is not valid JSON") from None
    if not isinstance(notebook, dict) or notebook.get("nbformat") != 4:
        raise ValueError("it is not a notebook of format 4")
    cells = notebook.get("cells")
    if not isinstance(cells, list) or not all(map(_is_cell, cells)):
        raise ValueError("its cells are damaged")
    for part in (notebook, *cells):
        if not isinstance(part.get("metadata"), dict):
            part["metadata"] = {}
    return notebook


def _is_cell(cell: Any) -> bool:
    if not isinstance(cell, dict) or not isinstance(cell.get("cell_type"), str):
        return False
    source = cell.get("source")
    return isinstance(source, str | list) and all(isinstance(line, str) for line in source)


def serialized(notebook: Notebook) -> bytes:
    """As Jupyter writes it."""
    text = json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n"
    return text.encode("utf-8", "backslashreplace")  # half an emoji becomes its JSON escape


def text_of(cell: Cell) -> str:
    return "".join(cell["source"])


def with_text(cell: Cell, text: str) -> Cell:
    return cell | {"source": text.splitlines(keepends=True)}


def is_empty(cell: Cell) -> bool:
    return not text_of(cell).strip()


def id_of(cell: Cell) -> str:
    id = cell.get("id")
    return id if isinstance(id, str) and _VALID_ID.fullmatch(id) else ""


def with_free_id(cell: Cell, taken: set[str]) -> Cell:
    """The cell under an id that is not taken, its own if possible. That id is then taken."""
    id = id_of(cell)
    if not id or id in taken:
        id = next(f"cell-{n}" for n in count(1) if f"cell-{n}" not in taken)
    taken.add(id)
    return cell | {"id": id}
