"""The matrix in a table, without its title, labels, totals and footnotes."""

import re
from dataclasses import replace
from typing import Any

from ..layout import Layout
from ..result import Reading
from .cells import Cells, read_cells
from .decimals import with_decimal_points
from .edges import refuse_edge_list
from .labels import has_header, has_index
from .totals import without_totals
from .triangle import with_both_triangles
from .words import R_MARK, is_total, is_word

FOOTNOTE = re.compile(r'(?i)"?((notes?|sources?)[.:]( |$)|\*+ ?p ?<)')


def read_table(rows: Cells, lines: list[int], layout: Layout, notes: list[str]) -> Reading:
    """`lines` has the line number of each row. Blank rows are gone already."""
    rows, lines = _without_prose(rows, lines, layout, notes)
    if not rows:
        return Reading(read_cells(rows))  # which says that it is empty
    if layout.header is None or layout.letters:
        refuse_edge_list(rows)
    top, side, body = _parts(rows, layout, notes)
    if _are_names(top):
        notes.append(f"Line {lines[0]} was read as a header.")
    if _are_names(side):
        notes.append("The first column was read as row labels.")

    def where(i: int) -> str:
        line = lines[i + bool(top)]
        return f" (line {line})" if line != i + 1 and lines[0] != lines[-1] else ""

    body = with_decimal_points(body, layout.decimal, layout.delimiter or "", notes)
    body = with_both_triangles(body, top, side, layout.mirror, notes)
    has_both_totals = top and side and is_total(top[-1]) and is_total(side[-1])
    if has_both_totals and layout.totals is not False and body[-1][-1:] == [""]:
        body[-1][-1] = "0"  # a grand total is often left blank
    entries = read_cells(body, where, layout.letters)
    if not layout.letters:
        entries = without_totals(entries, top, side, layout.totals, notes)
    return Reading(entries, notes)


def _are_names(labels: list[Any]) -> bool:
    return bool(labels) and not R_MARK.fullmatch(str(labels[-1]))


def _without_prose(
    rows: Cells, lines: list[int], layout: Layout, notes: list[str]
) -> tuple[Cells, list[int]]:
    while len(rows) > 1 and FOOTNOTE.match(str(next(cell for cell in rows[-1] if cell != ""))):
        notes.append(f"Line {lines[-1]} was read as a footnote.")
        rows, lines = rows[:-1], lines[:-1]
    notes += _on_blank_edges(rows)
    rows = without_blank_edges(rows)
    width = len(rows[-1]) if rows else 0
    while len(rows) > 1 and layout.header is not False and _is_title(rows[0], width):
        below = without_blank_edges(rows[1:])
        if layout.header and not has_header(below, Layout(index=True), []):
            break
        notes.append(f"Line {lines[0]} was read as a title.")
        rows, lines = below, lines[1:]
    return rows, lines


def _is_title(cells: list[Any], width: int) -> bool:
    filled = [cell for cell in cells if cell != ""]
    return len(filled) == 1 and is_word(filled[0]) and (width > 2 or len(filled[0]) > 3)


def without_blank_edges(rows: Cells) -> Cells:
    filled = _filled_columns(rows)
    return [row[filled] for row in rows]


def _filled_columns(rows: Cells) -> slice:
    filled = [[j for j, cell in enumerate(row) if cell != ""] for row in rows]
    left = min((js[0] for js in filled), default=0)
    right = max((js[-1] for js in filled), default=0)
    return slice(left, right + 1)


def _on_blank_edges(rows: Cells) -> list[str]:
    """Such a column may be a stray delimiter on each line, or data that went missing."""
    if not rows:
        return []
    filled = _filled_columns(rows)
    counts = {"first": filled.start, "last": len(rows[-1]) - filled.stop}
    return [
        f"The {edge} column is blank, and was left out."
        if count == 1
        else f"The {edge} {count} columns are blank, and were left out."
        for edge, count in counts.items()
        if count > 0
    ]


def _parts(rows: Cells, layout: Layout, notes: list[str]) -> tuple[list[Any], list[Any], Cells]:
    """The labels along the top and down the side, either of which may be empty, and the rest."""
    header = has_header(rows, layout, notes) if layout.header is None else layout.header
    top, body = (rows[0], rows[1:]) if header else ([], rows)
    if not body:
        return top, [], body
    if layout.index is None:
        layout = replace(layout, index=has_index(top, body, layout, notes))
        is_guess = layout.index or (header and layout.header is None)
    else:
        is_guess = header and layout.header is None
    has_totals = is_total(rows[-1][0]) or is_total(rows[0][-1])
    is_square = len(rows) == len(rows[-1]) == len(rows[0]) and not has_totals
    if is_guess and is_square and header != layout.index:
        raise ValueError(_spoils_the_square(header))
    if not layout.index:
        return top, [], body
    return top, [row[0] for row in body], [row[1:] for row in body]


def _spoils_the_square(is_row: bool) -> str:
    kind, keyword, other = ("row", "header", "column") if is_row else ("column", "index", "row")
    return (
        f"The entry in row 1, column 1 is not a number, and without the first {kind} the matrix "
        f"would not be square. If that {kind} holds labels, pass {keyword}=True; if the first "
        f"{other} does too, pass header=True and index=True."
    )
