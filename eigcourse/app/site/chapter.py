"""A lesson as it should read where there is no kernel."""

import copy
from typing import Any

from nbformat.v4 import new_markdown_cell

from ..lessons import FIRST
from . import moving
from .exercises import checked_ids, help_folds, is_waiting, without_checker

_READING_COPY = """\
```{note}
On this website nothing runs: you see each cell's saved result, and each exercise has its hints and
solution folded beneath it. What this chapter says of menus, running cells and the checker is about
the notebooks, which you can [install](../README.md).
```"""


def reading_copy(notebook: Any, stem: str) -> Any:
    notebook = copy.deepcopy(notebook)
    opening, *rest = notebook.cells
    cells = [opening, new_markdown_cell(_other_forms(stem))]
    if f"{stem}.ipynb" == FIRST:
        cells.append(new_markdown_cell(_READING_COPY))
    for cell in rest:
        cells += _code_cells(cell, stem) if cell.cell_type == "code" else [cell]
    if any(map(moving.moves, rest)):
        cells.append(new_markdown_cell(moving.loader(stem)))
    notebook.cells = cells
    notebook.nbformat_minor = 5  # the first whose cells have ids
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    return notebook


def _other_forms(stem: str) -> str:
    return (
        '<p class="other-forms">'
        f'<a href="{stem}.ipynb" download>Download the notebook</a> '
        f'<a href="../slides/{stem}.html">Open the slides</a></p>'
    )


def _code_cells(cell: Any, stem: str) -> list[Any]:
    tags = cell.metadata.setdefault("tags", [])
    folds = [new_markdown_cell(help_folds(id)) for id in checked_ids(cell.source)]
    remainder = without_checker(cell.source)
    if remainder != cell.source:
        cell.outputs = []
        cell.source = cell.source if "show-code" in tags else remainder
        return [cell, *folds] if cell.source else folds
    cell.outputs = [output for output in cell.outputs if not is_waiting(output)]
    pictures = [output for output in cell.outputs if "image/png" in output.get("data", {})]
    if pictures:
        _describe(cell, pictures[0])
    if moving.moves(cell):
        tags += [moving.TAG, "remove-input"]
        return [cell, new_markdown_cell(moving.caption(cell, stem))]
    if pictures and "show-code" not in tags:
        tags.append("hide-input")
    if "import eigcourse as ec" in cell.source and not cell.outputs:
        tags.append("hide-input")
        prompts = {"code_prompt_show": "Show the imports", "code_prompt_hide": "Hide the imports"}
        cell.metadata["mystnb"] = prompts
    return [cell]


def _describe(cell: Any, picture: Any) -> None:
    """myst-nb takes alt text from the cell, and not from its output."""
    saved = picture.metadata.pop("image/png", {})
    image = {"alt": saved.get("alt") or picture.data.get("text/plain", ""), "classes": "plot"}
    # Sphinx links a picture that has a width to its file, which a phone can then enlarge.
    image["width"] = f"{saved.get('width', 840)}px"
    cell.metadata["mystnb"] = {"image": image}
