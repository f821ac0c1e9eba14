"""Building the website in a scratch folder, and only then putting it in place."""

import contextlib
import io
import tempfile
from collections.abc import Sequence
from importlib.util import find_spec
from pathlib import Path

from ..lessons import HOMEWORK, originals
from ..slides.command import write_decks
from . import folder as destination
from .sources import write_sources

_EXTRA = {"sphinx": "sphinx", "myst_nb": "myst-nb", "sphinx_book_theme": "sphinx-book-theme"}


def write_site(folder: Path, lessons: Sequence[Path] | None = None) -> None:
    """`lessons` stands in for the course's own, so that a test can build a few."""
    _require_extra()
    from .builder import build_pages

    destination.check(folder)
    lessons = lessons or originals()
    with tempfile.TemporaryDirectory(prefix="eigcourse-site-") as scratch:
        sources = Path(scratch).resolve() / "sources"
        site = sources.with_name("site")
        write_sources(lessons, sources, site)
        print("Laying out the pages and the decks.", flush=True)
        build_pages(sources, site)
        _add_decks(lessons, site / "slides")
        (site / ".nojekyll").touch()  # or GitHub Pages leaves out _static and _images
        destination.replace(folder, site)
    print(f"The website is ready: open {folder / 'index.html'}")


def _require_extra() -> None:
    if missing := [package for module, package in _EXTRA.items() if not find_spec(module)]:
        raise ValueError(
            f"The website needs the extra 'site', and this installation lacks {', '.join(missing)}."
            ' In the folder that holds the course\'s pyproject.toml, run: pip install ".[site]"'
        )


def _add_decks(lessons: Sequence[Path], folder: Path) -> None:
    with contextlib.redirect_stdout(io.StringIO()):  # it would name the scratch folder
        write_decks([str(lesson) for lesson in lessons], folder)
    homework_page = Path(HOMEWORK).with_suffix(".html")
    for deck in folder.glob("*.html"):
        page = deck.read_text("utf-8")
        page = page.replace(f'href="{HOMEWORK}"', f'href="../notebooks/{homework_page}"')
        deck.write_text(page, "utf-8", newline="\n")
