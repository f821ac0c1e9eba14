"""The working of a trace, an example or a practice problem, for homework and answer sheets."""

from typing import Any

from .core.inputs import check_count
from .views.latex import PREAMBLE, to_latex
from .views.markdown import to_markdown
from .views.pages import page_of
from .views.tex import Tex

__all__ = ["latex", "markdown"]


def latex(*things: Any, digits: int | None = None, document: bool = False) -> str:
    """LaTeX that needs the packages amsmath, color and longtable; or a whole `document`."""
    body = _rendered(things, digits, to_latex)
    return f"{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n" if document else body


def markdown(*things: Any, digits: int | None = None) -> str:
    """Markdown, with its mathematics between dollar signs."""
    return _rendered(things, digits, to_markdown)


def _rendered(things: tuple[Any, ...], digits: int | None, render: Any) -> str:
    if digits is not None:
        check_count(digits, "digits", most=1000)
    pages = [page_of(thing, digits, complete=True) for thing in things]
    pieces = (
        render(block, Tex(page.digits, complete=True)) for page in pages for block in page.blocks
    )
    return "\n\n".join(pieces) + "\n"
