"""Grouping a notebook's cells into slides by their marks, and writing the page."""

import re
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pygments.formatters import HtmlFormatter

from .. import reels
from . import assets
from .cells import code_html, folded_html, markdown_html, output_html

SIGNATURE = '<meta name="generator" content="eigcourse slides">'
# The browser itself then refuses any request, whatever a lecturer has put in a cell.
_POLICY = (
    "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'; "
    "script-src 'unsafe-inline'; frame-src 'self' file:"
)
_HEADING = re.compile(r"(?m)^#{1,3} +(.+)$")


@dataclass
class Slide:
    body: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def html(self) -> str:
        notes = f'<aside class="notes">{"".join(self.notes)}</aside>' if self.notes else ""
        return f'<section><div class="body">{"".join(self.body)}</div>{notes}</section>'


def title_of(notebook: Any, fallback: str) -> str:
    headings = (_HEADING.search(c.source) for c in notebook.cells if c.cell_type == "markdown")
    return next((found[1] for found in headings if found), fallback)


def slides_of(notebook: Any, folder: Path) -> list[Slide]:
    slides, heading = [Slide()], ""
    for cell in notebook.cells:
        mark = cell.metadata.get("slideshow", {}).get("slide_type")
        if mark == "skip" or cell.cell_type == "raw" or _is_solution(cell):
            continue
        shown, aside = _parts(cell, folder)
        is_text = cell.cell_type == "markdown"
        if mark in ("slide", "subslide"):
            # A slide with no heading of its own stands under that of its section.
            titled = is_text and cell.source.lstrip().startswith("#")
            slides.append(
                Slide([] if titled or not heading else [markdown_html(f"### {heading}", folder)])
            )
        if mark == "notes":
            slides[-1].notes += [aside, shown]
        else:
            slides[-1].body.append(
                f'<div class="fragment">{shown}</div>' if mark == "fragment" else shown
            )
            slides[-1].notes += [aside] if aside else []
        heading = [heading, *_HEADING.findall(cell.source)][-1] if is_text else heading
    return [slide for slide in slides if any(slide.body)]


def _is_solution(cell: Any) -> bool:
    return cell.cell_type == "code" and "exercises.solution(" in cell.source


def _parts(cell: Any, folder: Path) -> tuple[str, str]:
    """What the class sees, and what only the speaker does."""
    if cell.cell_type == "markdown":
        return markdown_html(cell.source, folder, cell.get("attachments")), ""
    if reel := reels.reel_html(cell.source):
        return reel, code_html(cell.source)
    outputs = "".join(output_html(output, folder) for output in cell.outputs)
    folded = "".join(folded_html(output, folder) for output in cell.outputs)
    source = code_html(cell.source) if cell.source.strip() else ""
    # A short call tells the class what was run. Longer code would crowd out its result.
    short = cell.source.count("\n") < 2 and not re.search(r"\b(show|explorers)\.", cell.source)
    wanted = short or not outputs or "show-code" in cell.metadata.get("tags", [])
    return (source + outputs, folded) if wanted else (outputs, source + folded)


def _page(title: str, style: str, body: str) -> str:
    return (
        f'<!doctype html>\n<html lang="en"><head><meta charset="utf-8">{SIGNATURE}'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        '<link rel="icon" href="data:,">'
        f"<title>{escape(title)}</title><style>{style}</style></head>"
        f"<body>{body}</body></html>\n"
    )


def deck_html(notebook: Any, path: Path) -> str:
    sections = "\n".join(slide.html() for slide in slides_of(notebook, path.parent))
    scripts = "".join(f"<script>{code}</script>" for code in assets.scripts())
    licences = f'<template id="licences"><pre>{escape(assets.licences())}</pre></template>'
    style = assets.styles() + HtmlFormatter().get_style_defs(".highlight")
    body = f'<div class="reveal"><div class="slides">{sections}</div></div>{licences}{scripts}'
    return _page(title_of(notebook, path.stem), style, body)


def index_html(titles: dict[str, str]) -> str:
    links = "".join(
        f'<li><a href="{quote(name)}">{escape(title)}</a></li>' for name, title in titles.items()
    )
    keys = "Arrow keys move, S opens the speaker's notes, F fills the screen, and P prepares a PDF."
    style = (
        "body { font: 20px/1.7 system-ui, sans-serif; margin: 2em auto; max-width: 40em "
        "} ul { list-style: none; padding: 0 }"
    )
    return _page(
        "eigcourse slides",
        style,
        f"<h1>How eigenvalues are computed</h1><ul>{links}</ul><p>{keys}</p>",
    )
