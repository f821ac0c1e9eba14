"""Matrix Market files. SciPy reads them, once they are known to mean just one thing."""

import io
import re

from ..expression import PLAIN_DECIMAL
from ..result import Reading
from .arrays import as_sparse_arrays, check_matrix_shape, from_printed
from .triplets import Triplets, check_diagonal, from_triplets

_BANNER = re.compile(r"(?im)^[ \t\"]*(?:%+ ?matrixmarket|matrixmarket +matrix)\b")
_LONGEST_PREFACE = 2_000
_SYMMETRIES = ("general", "symmetric", "hermitian", "skew-symmetric")
NUMBERS_IN_FIELD = {
    "real": 1,
    "double": 1,
    "integer": 1,
    "unsigned-integer": 1,
    "complex": 2,
    "pattern": 0,
}
_WHOLE = re.compile(r"[-+]?\d{1,19}", re.ASCII)


def is_market(text: str) -> bool:
    return bool(_BANNER.search(text.lstrip(), 0, _LONGEST_PREFACE))


def read_market(text: str) -> Reading:
    banner = _BANNER.search(text)
    assert banner
    preface = text[: banner.start()]
    lines = (line.strip() for line in io.StringIO(text[banner.start() :]))
    storage, field, symmetry = declared_in(next(lines))
    numbered = enumerate(lines, preface.count("\n") + 2)
    body = ((number, line) for number, line in numbered if line and line[0] != "%")
    sparse = storage == "coordinate"
    sizes = sizes_in(next(body, (0, ""))[1], sparse)
    check_matrix_shape(tuple(sizes[:2]))
    entries = [_checked(number, line, sparse, field) for number, line in body]
    check_entry_count(len(entries), sizes, symmetry)
    reading = _assembled(storage, field, symmetry, sizes, entries)
    if preface.strip():
        reading.notes.append("What stands before the Matrix Market banner was skipped.")
    return reading


def declared_in(banner: str) -> tuple[str, str, str]:
    """The storage, the field and the symmetry."""
    words = re.sub(r"^[%\s]*", "", banner).lower().split()
    if (
        len(words) != 5
        or words[1] != "matrix"
        or words[2] not in ("array", "coordinate")
        or words[3] not in NUMBERS_IN_FIELD
        or words[4] not in _SYMMETRIES
    ):
        raise ValueError(
            "The Matrix Market banner must name a matrix's format, field and symmetry."
        )
    return words[2], words[3], words[4]


def _assembled(
    storage: str, field: str, symmetry: str, sizes: list[int], entries: list[str]
) -> Reading:
    from scipy.io import mmread

    # SciPy gets the listed triangle only, so that repeats and the diagonal can be checked.
    stated = "general" if storage == "coordinate" else symmetry
    banner = f"%%MatrixMarket matrix {storage} {field} {stated}"
    clean = "\n".join([banner, " ".join(map(str, sizes)), *entries, ""])
    try:
        found = mmread(io.BytesIO(clean.encode()), **as_sparse_arrays(mmread))
    except (ValueError, OverflowError, RuntimeError) as error:
        raise ValueError(f"The Matrix Market file is damaged: {error}") from None
    if storage == "coordinate":
        return from_triplets(Triplets(found.shape, found.row, found.col, found.data, symmetry))
    check_diagonal(found, symmetry)
    return Reading(from_printed(found))


def sizes_in(line: str, sparse: bool) -> list[int]:
    words = line.split(maxsplit=4)
    if len(words) != 2 + sparse or not all(
        word.isascii() and word.isdigit() and len(word) < 100 for word in words
    ):
        raise ValueError(f"The Matrix Market size line needs {2 + sparse} whole numbers.")
    return [int(word) for word in words]


def _checked(number: int, line: str, sparse: bool, field: str) -> str:
    """SciPy would read 1,5 as 1 and 1D3 as 1, without a word."""
    words = line.lower().replace("d", "e").split(maxsplit=5)
    whole = 2 * sparse + field.endswith("integer")
    fits = all((_WHOLE if j < whole else PLAIN_DECIMAL).fullmatch(w) for j, w in enumerate(words))
    if not fits or len(words) != 2 * sparse + NUMBERS_IN_FIELD[field]:
        place = (
            f" in row {words[0][:9]}, column {words[1][:9]}" if sparse and len(words) > 1 else ""
        )
        raise ValueError(
            f"The entry{place} on line {number} is not a valid {field} one: {line[:40]!r}."
        )
    return " ".join(word.removeprefix("+") for word in words)


def check_entry_count(count: int, sizes: list[int], symmetry: str) -> None:
    m, n = sizes[:2]
    if symmetry != "general" and m != n:
        raise ValueError(f"A {symmetry} matrix must be square, but the file says {m}×{n}.")
    triangle = n * (n - 1) // 2 if symmetry == "skew-symmetric" else n * (n + 1) // 2
    in_full = m * n if symmetry == "general" else triangle
    promised = sizes[2] if len(sizes) == 3 else in_full
    if count != promised:
        raise ValueError(
            f"The Matrix Market file promises {promised:,} entries, but has {count:,}."
        )
