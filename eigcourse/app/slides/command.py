"""Choosing the notebooks, and writing their decks."""

import html
import re
from pathlib import Path
from typing import Any

from ..lessons import originals
from ..refresh import executed, read_notebook
from .deck import SIGNATURE, deck_html, index_html


def chosen_notebooks(chapters: list[str]) -> list[Path]:
    """Each chapter is a notebook, a folder, or a number or name.

    Numbers, names and the default mean the lessons in the current folder if it has any.
    """
    lessons = sorted(Path().glob("[0-9][0-9]_*.ipynb")) or originals()
    found: list[Path] = []
    for chapter in chapters:
        path = Path(chapter).expanduser()
        number = chapter.zfill(2) + "_"
        named = [p for p in lessons if chapter in (p.name, p.stem) or p.name.startswith(number)]
        matches = [path] if path.is_file() else named or sorted(path.glob("*.ipynb"))
        if not matches:
            raise ValueError(f"{chapter!r} is not a chapter, a notebook or a folder of notebooks.")
        found += [match.resolve() for match in matches]
    found = list(dict.fromkeys(found)) or lessons
    stems = [path.stem.lower() for path in found]
    if clashes := [stem for stem in stems if stem == "index" or stems.count(stem) > 1]:
        raise ValueError(f"Two pages would be named {clashes[0]}.html. Rename a notebook.")
    return found


def write_decks(chapters: list[str], folder: Path) -> None:
    notebooks = chosen_notebooks(chapters)
    for name in ["index", *(path.stem for path in notebooks)]:
        target = folder / f"{name}.html"
        if target.exists() and _title_of_deck(target) is None:
            raise ValueError(
                f"{target} exists and is not one of these decks. Choose another --out."
            )
    folder.mkdir(parents=True, exist_ok=True)
    for path in notebooks:
        notebook = read_notebook(path)
        page = deck_html(executed(path) if _needs_running(notebook) else notebook, path)
        (folder / f"{path.stem}.html").write_text(page, encoding="utf-8")
        print(f"{path} -> {folder / path.stem}.html", flush=True)
        if re.search(r'<img [^>]*src="(?!data:)', page.partition('<template id="licences">')[0]):
            print("  A picture is not a file beside the notebook, and so will not be shown.")
    titles = {p.name: _title_of_deck(p) for p in sorted(folder.glob("*.html")) if p.stem != "index"}
    index = index_html({name: title for name, title in titles.items() if title is not None})
    (folder / "index.html").write_text(index, encoding="utf-8")


def _title_of_deck(path: Path) -> str | None:
    with path.open(encoding="utf-8", errors="replace") as file:
        head = file.read(4000)
    title = re.search("<title>(.*?)</title>", head)
    return html.unescape(title[1]) if title and SIGNATURE in head else None


def _needs_running(notebook: Any) -> bool:
    cells = (cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip())
    return any(cell.execution_count is None for cell in cells)
