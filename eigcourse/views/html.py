"""Blocks as HTML, for live explorers: it paints far sooner than typeset mathematics."""

import re
from collections.abc import Iterable
from html import escape

from ..core.document import Block, Equation, Fold, Mark, Prose, Row, Size, Table, Text
from ..core.types import Scalar
from .notation import Notation
from .palette import COLOURS, MARK_COLOURS

STYLE = f"""
.eig-page {{ line-height: 1.35; }}
.eig-page p {{ margin: 3px 0; }}
.eig-row {{ display: flex; flex-wrap: wrap; align-items: center; gap: 2px 22px;
  margin: 3px 0; }}
.eig-equation {{ display: inline-flex; flex-wrap: wrap; align-items: center; gap: 0 5px; }}
.eig-page :is(sub, sup) {{ line-height: 0; }}
.eig-page table {{ border-collapse: collapse; font: inherit; margin: 0;
  font-variant-numeric: tabular-nums; }}
.eig-page td, .eig-page th {{ padding: 0 6px; text-align: right; white-space: nowrap; }}
.eig-page th {{ border-bottom: 1px solid; font-weight: normal; }}
.eig-matrix {{ display: inline-flex; vertical-align: middle; }}
.eig-matrix::before, .eig-matrix::after {{ content: ""; width: 4px;
  border: 1.5px solid; }}
.eig-matrix::before {{ border-right: none; }}
.eig-matrix::after {{ border-left: none; }}
.eig-page .good, .eig-page .bad {{ border-left: 4px solid; padding-left: 8px; }}
.eig-page .good {{ border-color: {COLOURS["second"]}; }}
.eig-page .bad {{ border-color: {COLOURS["estimate"]}; }}
.eig-page .heading {{ font-weight: bold; }}
"""


class Html(Notation):
    def words(self, text: str) -> str:
        return escape(text)

    def math(self, source: str) -> str:
        text = escape(source).replace("-", "−")
        text = re.sub(r"_\{([^{}]*)\}|_(\w)", lambda m: f"<sub>{m[1] or m[2]}</sub>", text)
        return re.sub(r"\^\{([^{}]*)\}|\^(\w)", lambda m: f"<sup>{m[1] or m[2]}</sup>", text)

    def number(self, x: Scalar, noise: float = 0) -> str:
        return escape(super().number(x, noise)).replace("-", "−")

    def size(self, size: Size) -> str:
        return escape(super().size(size)).replace("-", "−")

    def grid(self, cells: list[list[str]]) -> str:
        return f'<div class="eig-matrix"><table>{_rows(cells, "td")}</table></div>'

    def marked(self, cell: str, mark: Mark) -> str:
        box = "" if mark == "zero" else ";outline:1.5px solid;outline-offset:1px"
        return f'<b title="{mark}" style="color:{MARK_COLOURS[mark]}{box}">{cell}</b>'

    def equation(self, equation: Equation) -> str:
        value = self.value(equation.value, equation.marks)
        sign = " =" if equation.is_formula else ":"
        if value.startswith("&lt;"):  # a bound brings its own sign
            sign = ""
        label = f"<span>{self.label(equation.label)}{sign} </span>" if equation.label else ""
        return f'<div class="eig-equation">{label}<div>{value}</div></div>'


def to_html(blocks: Iterable[Block], digits: int) -> str:
    html = Html(digits)
    return f'<div class="eig-page">{"".join(_block(block, html) for block in blocks)}</div>'


def _block(block: Block, html: Html) -> str:
    if isinstance(block, Text):
        return f'<p class="{block.tone}">{html.label(block.text)}</p>'
    if isinstance(block, Row):
        return f'<div class="eig-row">{"".join(map(html.equation, block.equations))}</div>'
    if isinstance(block, Table):
        head = _rows([[html.label(header) for header in block.headers]], "th")
        body = _rows([[html.value(value) for value in row] for row in block.rows], "td")
        return f"<table>{head}{body}</table>"
    if isinstance(block, Fold):
        inside = "".join(_block(part, html) for part in block.blocks)
        return f"<details><summary>{escape(block.summary)}</summary>{inside}</details>"
    return f"<pre>{escape(block.markdown if isinstance(block, Prose) else block.text)}</pre>"


def _rows(cells: list[list[str]], tag: str) -> str:
    return "".join(f"<tr>{''.join(f'<{tag}>{c}</{tag}>' for c in row)}</tr>" for row in cells)
