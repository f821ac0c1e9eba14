"""Harwell-Boeing and Rutherford-Boeing files.

SciPy's hb_read takes only real unsymmetric files whose fields stand apart. Eigenvalue problems are
mostly symmetric, and Fortran lets fields touch, so the columns are cut here.
"""

import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from ...core.types import Vector
from ..expression import PLAIN_DECIMAL
from ..result import Reading, Shape
from .arrays import check_matrix_shape
from .triplets import Triplets, from_triplets

_HEADER = re.compile(
    r"(?im)^ *(?P<cards>\d{1,14}(?: +\d{1,14}){3,4}) *\n"
    r" *(?P<field>[RCPI])(?P<symmetry>[SUHZR])(?P<storage>[AE])"
    r" +(?P<rows>\d{1,14}) +(?P<columns>\d{1,14}) +(?P<count>\d{1,14})[ \d]*\n"
    r" *(?P<formats>\(.*)\n"
)
_FORMAT = re.compile(r"(?i)\((?:(-?\d)P,?)?\(?(\d{0,3})[IEDFG]([1-9]\d?)(?:\.(\d\d?))?[E\d]*\)")
_SYMMETRIES = {"S": "symmetric", "H": "hermitian", "Z": "skew-symmetric"}
_NUMBERS_IN_FIELD = {"P": 0, "R": 1, "I": 1, "C": 2}
LONGEST_HEADER = 1_000


def is_harwell_boeing(text: str) -> bool:
    return bool(_HEADER.search(text, 0, LONGEST_HEADER))


def read_harwell_boeing(text: str) -> Reading:
    return from_triplets(listed_in_harwell_boeing(text, check_matrix_shape))


def listed_in_harwell_boeing(text: str, check_shape: Callable[[Shape], None]) -> Triplets:
    header = _HEADER.search(text, 0, LONGEST_HEADER)
    assert header
    if header["storage"].upper() == "E":
        raise ValueError("This Harwell-Boeing file holds element matrices. Assemble them first.")
    height, width, count = (int(header[name]) for name in ("rows", "columns", "count"))
    check_shape((height, width))
    symmetry = _SYMMETRIES.get(header["symmetry"].upper(), "general")
    if symmetry != "general" and height != width:
        raise ValueError(f"A {symmetry} matrix must be square, but the file says {height}×{width}.")
    parts = _NUMBERS_IN_FIELD[header["field"].upper()]
    formats = list(_FORMAT.finditer(header["formats"].replace(" ", "")))
    if len(formats) < 2 + bool(parts):
        raise ValueError("The Harwell-Boeing file's Fortran formats cannot be read.")

    lines = (line.rstrip() for line in io.StringIO(text[header.end() :]))
    has_right_sides = any(int(cards) for cards in header["cards"].split()[4:])
    if has_right_sides:
        next(lines, "")  # which describes them
    starts = _whole_numbers(_fields(lines, formats[0], width + 1)) - 1
    rows = _whole_numbers(_fields(lines, formats[1], count)) - 1
    if starts[0] != 0 or starts[-1] != count or np.any(np.diff(starts) < 0):
        raise ValueError("The Harwell-Boeing file's column pointers do not fit its entries.")
    values = _values(lines, formats[2], count, parts) if parts else np.ones(count)
    if not has_right_sides and any(lines):
        raise ValueError("The Harwell-Boeing file has more lines than its header promises.")

    columns = np.repeat(np.arange(width), np.diff(starts))
    notes = ["The file's right-hand sides were left out."] if has_right_sides else []
    return Triplets((height, width), rows, columns, values, symmetry, notes)


def _fields(lines: Iterator[str], form: re.Match[str], count: int) -> list[str]:
    on_a_line = int(form[2] or 1) or 1
    width = int(form[3])
    fields: list[str] = []
    for line in islice(lines, -(-count // on_a_line)):
        words = line.split()
        # Spaces come first, since SciPy writes narrower fields than it declares.
        if len(words) != min(on_a_line, count - len(fields)):
            words = [line[at : at + width].strip() for at in range(0, len(line), width)]
        fields += words
    if len(fields) != count:
        raise ValueError(
            f"A part of the Harwell-Boeing file should have {count:,} numbers, but has "
            f"{len(fields):,}."
        )
    return fields


def _whole_numbers(fields: list[str]) -> Vector:
    for field in fields:
        if not re.fullmatch("[0-9]{1,14}", field):
            raise ValueError(f"The Harwell-Boeing file has {field[:20]!r} for an index.")
    return np.array([int(field) for field in fields], int)


def _values(lines: Iterator[str], form: re.Match[str], count: int, parts: int) -> Vector:
    scale, decimals = int(form[1] or 0), int(form[4] or 0)
    fields = _fields(lines, form, count * parts)
    numbers = np.array([_fortran_number(field, scale, decimals) for field in fields], float)
    return numbers.view(complex) if parts == 2 else numbers


def _fortran_number(field: str, scale: int, decimals: int) -> float:
    """Fortran drops the E before three digits, and lets the format imply a point or a scale."""
    text = re.sub(r"(?<=[\d.])(?=[-+])", "e", field.lower().replace("d", "e"))
    if not PLAIN_DECIMAL.fullmatch(text):
        raise ValueError(f"The Harwell-Boeing file has {field[:30]!r} for a number.")
    digits, _, exponent = text.partition("e")
    power = int(exponent) if exponent else -scale
    if "." not in digits:
        power -= decimals
    return float(f"{digits}e{power}")
