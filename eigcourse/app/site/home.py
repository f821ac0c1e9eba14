"""The first page, and the table of contents that every page shows."""

import re
from typing import Any

from ..slides.deck import title_of
from .manual import README

TITLE = "How eigenvalues are computed"
_OPENING = f"""\
# {TITLE}

A course that runs from Gershgorin's discs through Francis's double shift to Lanczos and Arnoldi.
Each algorithm is derived, written in a few lines of NumPy, broken, repaired, and put to work on a
real problem. You need a first course in linear algebra and a little Python.

Read it here, with pictures that move and with hints and solutions to the exercises. To run and
change the code, and to have your answers checked, [install the course]({README}) and work in its
notebooks. For lectures there is a <a href="slides/index.html">deck of slides</a> for each chapter.
"""


def home_page(notebooks: dict[str, Any], manual_pages: list[str]) -> str:
    parts = _parts(notebooks)
    blocks = [_OPENING]
    for part, stems in parts.items():
        blocks.append(f"## {part}")
        blocks += [_card(stem, notebooks[stem]) for stem in stems]
    chapters = [f"notebooks/{stem}" for stems in parts.values() for stem in stems]
    manual = [f"Overview <{page}>" if page == README else page for page in manual_pages]
    blocks += [_contents("Chapters", chapters), _contents("Manual", [*manual, "licences"])]
    return "\n\n".join(blocks) + "\n"


def _parts(notebooks: dict[str, Any]) -> dict[str, list[str]]:
    """The first chapter's map names the parts, in a table with a row of links for each."""
    first = next(iter(notebooks.values()))
    prose = "\n".join(cell.source for cell in first.cells if cell.cell_type == "markdown")
    rows = re.findall(r"(?m)^\| ([^|]+) \|(.*\.ipynb\).*)$", prose)
    parts: dict[str, list[str]] = {}
    part = "To begin"
    for stem in notebooks:
        part = next((name for name, links in rows if f"({stem}.ipynb)" in links), part)
        parts.setdefault(part, []).append(stem)
    return parts


def _card(stem: str, notebook: Any) -> str:
    """A chapter opens with its question, in bold."""
    question = re.search(r"(?m)^\*\*(.+)\*\*$", notebook.cells[0].source)
    lines = [
        "```{container} chapter-card no-search",
        f"[{title_of(notebook, stem)}](notebooks/{stem}.ipynb)",
        question[1] if question else "",
        f'<a href="slides/{stem}.html">Slides</a> · '
        f'<a href="notebooks/{stem}.ipynb" download>Notebook</a>',
        "```",
    ]
    return "\n\n".join(lines)


def _contents(caption: str, entries: list[str]) -> str:
    return "\n".join(["```{toctree}", ":hidden:", f":caption: {caption}", "", *entries, "```"])
