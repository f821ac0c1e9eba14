"""Excel workbooks."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ...core.errors import TooLarge
from ..expression import with_plain_symbols
from ..layout import Layout
from ..result import Reading, check_size
from ..tables.cells import Refused
from ..tables.table import read_table, without_blank_edges
from ..tables.words import is_label
from .arrays import UNPACKED_BYTES, explaining_damage

_MARGIN = 50  # for titles and labels
_KIND = "xlsx workbook"
# openpyxl's quick mode hides merged and hidden cells, and reports a default for the first of these.
_NOT_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"|calcOnSave="(0|false)"')
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_HIDDEN = re.compile(rb'<(?:\w+:)?(?:row|col) [^<>]*hidden="(?:1|true)"')

Rows = dict[int, list[Any]]  # by their numbers in the sheet


def read_xlsx(content: bytes, layout: Layout) -> Reading:
    with warnings.catch_warnings(action="ignore"):  # about styles, which hold no numbers
        with explaining_damage(_KIND):
            book = _Workbook(content)
        name, notes = _chosen_sheet(book, layout.sheet)
        with explaining_damage(_KIND):
            rows = dict(book.rows(name))
            source = book.source(name)
            _refuse_merged_over(rows, source)
    if _HIDDEN.search(source):
        notes.append("The sheet has hidden rows or columns, which were read with the rest.")
    if name in book.with_unchecked_formulas:
        notes.append("Formulas count by their saved values, which no spreadsheet has calculated.")
    width = max(map(len, rows.values()), default=0)
    cells = [row + [""] * (width - len(row)) for row in rows.values()]
    cells = without_blank_edges(cells)  # every sheet has margins, so they get no note
    return read_table(cells, list(rows), replace(layout, delimiter="\t"), notes)


class _Workbook:
    def __init__(self, content: bytes) -> None:
        import openpyxl

        self._archive = zipfile.ZipFile(io.BytesIO(content))
        if sum(part.file_size for part in self._archive.infolist()) > UNPACKED_BYTES:
            raise TooLarge(f"The workbook unpacks to more than {UNPACKED_BYTES:,} bytes.")
        parts = [name for name in self._archive.namelist() if name.endswith("workbook.xml")]
        if not parts:
            raise ValueError(
                "it is another kind of zip file. Unpack it, or save it as xlsx or CSV."
            )
        self._is_calculated = not _NOT_CALCULATED.search(self._archive.read(parts[0]))
        self._written, self._saved = (
            openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=only)
            for only in (False, True)
        )
        self.names: list[str] = [page.title for page in self._written.worksheets]
        if not self.names:
            raise ValueError("it has no sheet of cells.")
        self.with_unchecked_formulas: set[str] = set()

    def source(self, name: str) -> bytes:
        return self._archive.read(self._written[name]._worksheet_path)

    def rows(self, name: str) -> Iterator[tuple[int, list[Any]]]:
        """Each row that is not blank, with its number."""
        pairs = zip(_values(self._written[name]), _values(self._saved[name]), strict=True)
        count = 0
        for number, (written, values) in enumerate(pairs, 1):
            if written != values and not self._is_calculated:
                self.with_unchecked_formulas.add(name)
            row = [self._cell(*pair) for pair in zip(written, values, strict=True)]
            while row and row[-1] == "":
                row.pop()
            if row:
                count += 1
                check_size(count, len(row), _MARGIN)
                yield number, row

    def _cell(self, written: Any, value: Any) -> Any:
        # Libraries that write workbooks save nothing, or 0, as a formula's value.
        is_placeholder = value is None or (value == 0 and not self._is_calculated)
        if written != value and is_placeholder:
            return Refused(
                "is a formula that was never calculated. Recalculate the workbook in a "
                "spreadsheet, and save it"
            )
        if isinstance(value, bool):
            return Refused(f"is the boolean {str(value).upper()}, a truth value and not a number")
        if isinstance(value, datetime.date):
            return value.strftime("%Y-%m-%d")
        if isinstance(value, datetime.time | datetime.timedelta):
            return Refused("is a time of day or a duration, and not a number")
        if isinstance(value, str):
            return with_plain_symbols(value).strip()
        return "" if value is None else value


def _values(page: Any) -> Any:
    page.reset_dimensions()  # the size that a sheet claims can be far too large, or too small
    return page.iter_rows(values_only=True)


def _chosen_sheet(book: _Workbook, sheet: str | int | None) -> tuple[str, list[str]]:
    names = book.names
    if sheet is not None:
        by_number = {str(number): name for number, name in enumerate(names, 1)}
        if str(sheet) not in names and str(sheet) not in by_number:
            raise ValueError(f"There is no sheet {sheet!r}. The sheets are {names}.")
        return str(sheet) if str(sheet) in names else by_number[str(sheet)], []
    with explaining_damage(_KIND):
        filled = [name for name in names if any(book.rows(name))]
        if len(filled) < 2:
            return (filled or names)[0], []
        tables = [name for name in filled if not _is_prose(book.rows(name))]
    if len(tables) != 1:
        raise ValueError(
            f"The workbook has data on the sheets {tables or filled}. Choose one with sheet=."
        )
    others = [name for name in filled if name not in tables]
    return tables[0], [f"The sheet {tables[0]!r} was read, and {others} left out as notes."]


def _is_prose(rows: Iterator[tuple[int, list[Any]]]) -> bool:
    """It has words, and no two rows that each have two numbers side by side."""
    has_words, rows_of_numbers = False, 0
    for _, row in rows:
        has_words = has_words or any(map(is_label, row))
        are_numbers = [cell != "" and not is_label(cell) for cell in row]
        rows_of_numbers += any(map(all, pairwise(are_numbers)))
        if rows_of_numbers > 1:
            return False
    return has_words


def _refuse_merged_over(rows: Rows, source: bytes) -> None:
    """A merged cell shows its first value, and may hide others."""
    from openpyxl.utils import range_boundaries

    for area in map(bytes.decode, _MERGED.findall(source)):
        left, top, right, bottom = range_boundaries(area)
        for number in (number for number in rows if top <= number <= bottom):
            row = rows[number]
            first_hidden = left if number == top else left - 1
            for j in range(first_hidden, min(right, len(row))):
                if row[j] != "":
                    row[j] = Refused(f"is hidden under the merged cell {area}. Unmerge it")
