"""Sparse files that are too large to fill in: Matrix Market, Harwell-Boeing, .npz and .mat."""

import io
import warnings
import zipfile
from typing import Any, BinaryIO

import numpy as np

from ..core import limits
from ..core.errors import TooLarge
from .files.arrays import check_indices, explaining_damage
from .files.decoding import gunzipped
from .files.harwell import LONGEST_HEADER, is_harwell_boeing, listed_in_harwell_boeing
from .files.market import NUMBERS_IN_FIELD, check_entry_count, declared_in, is_market, sizes_in
from .files.matlab import is_mat, loaded_from_mat, variable_in_mat
from .files.triplets import Triplets, check_diagonal, in_both_triangles

_WHOLE_TYPES = {"integer": np.int64, "unsigned-integer": np.uint64}
_FORTRAN_EXPONENTS = bytes.maketrans(b"dD", b"ee")


def read_bytes(file: BinaryIO) -> bytes:
    """All of a file, decompressed, within the limit for sparse files."""
    content = gunzipped(file.read(limits.SPARSE_BYTES + 1), limits.SPARSE_BYTES)
    _check_length(len(content))
    return content


def sparse_in(content: bytes, variable: str | None = None) -> Any:
    """The SciPy sparse array that these bytes hold; or None if they are in another format."""
    if content.startswith(b"PK\x03\x04"):
        return _from_npz(content)
    if is_mat(content):
        return _from_mat(content, variable)
    if is_harwell_boeing(_as_text(content[:LONGEST_HEADER])):
        return _assembled(listed_in_harwell_boeing(_as_text(content), _check_shape))
    return _from_market(io.BytesIO(content))


def _as_text(content: bytes) -> str:
    return content.decode("latin-1").replace("\r\n", "\n")


def _check_length(size: int) -> None:
    if size > limits.SPARSE_BYTES:
        raise TooLarge(f"The file is larger than the limit of {limits.SPARSE_BYTES:,} bytes.")


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise ValueError(f"The array must be two-dimensional, but its shape is {shape}.")
    rows, columns = shape
    if rows != columns or not rows:
        raise ValueError(f"The matrix must be square and not empty, but it is {rows}×{columns}.")
    if rows > limits.SPARSE_ORDER:
        raise TooLarge(f"The order is {rows:,}, and the limit is {limits.SPARSE_ORDER:,}.")


def _from_npz(content: bytes) -> Any:
    from scipy.sparse import load_npz

    try:
        members = zipfile.ZipFile(io.BytesIO(content)).infolist()
    except zipfile.BadZipFile:
        return None
    if "format.npy" not in (member.filename for member in members):
        return None  # a workbook, say
    _check_length(sum(member.file_size for member in members))
    with explaining_damage("npz file"):
        A = load_npz(io.BytesIO(content))
    _check_shape(A.shape)
    check_indices(A)
    return A


def _from_mat(content: bytes, variable: str | None) -> Any:
    chosen = variable_in_mat(content, variable)
    if not chosen.may_be_sparse:
        return None
    _check_shape(chosen.shape)
    A = loaded_from_mat(content, chosen.name)
    if not hasattr(A, "toarray"):
        return None
    check_indices(A)
    A.notes = chosen.notes
    return A


def _assembled(listed: Triplets) -> Any:
    from scipy.sparse import coo_array

    shape, rows, columns, values, _, notes = in_both_triangles(listed)
    A = coo_array((values, (rows, columns)), shape=shape).tocsr()
    check_diagonal(A, listed.symmetry)
    A.notes = notes
    return A


def _from_market(lines: io.BytesIO) -> Any:
    banner = lines.readline(200).decode("utf-8-sig", "replace")
    if not is_market(banner) or "coordinate" not in banner.lower():
        return None
    _, field, symmetry = declared_in(banner)
    size_line = next((line for line in lines if line.strip()[:1] not in (b"", b"%")), b"")
    height, width, _ = sizes = sizes_in(_as_text(size_line), sparse=True)
    _check_shape((height, width))
    i, j, values = _entries(lines.read(), field)
    check_entry_count(len(i), sizes, symmetry)
    return _assembled(Triplets((height, width), i - 1, j - 1, values, symmetry))


def _entries(body: bytes, field: str) -> tuple[Any, Any, Any]:
    """Rows, columns and values. NumPy refuses the likes of 1,5, which SciPy would read as 1."""
    kinds = [np.int64, np.int64] + [_WHOLE_TYPES.get(field, float)] * NUMBERS_IN_FIELD[field]
    text = io.BytesIO(body.translate(_FORTRAN_EXPONENTS))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # a zero matrix has no entries
            warnings.simplefilter("error", DeprecationWarning)  # older NumPy reads 1.5 as row 1
            table = np.loadtxt(
                text, [("", kind) for kind in kinds], comments="%", ndmin=1, encoding="latin-1"
            )
    except (ValueError, DeprecationWarning) as error:
        cause = str(error).split("; use")[0]
        raise ValueError(
            f"The file has an entry that is not a valid {field} one: {cause}"
        ) from None
    i, j, *parts = (table[name] for name in table.dtype.names or ())
    if field == "complex":
        return i, j, parts[0] + 1j * parts[1]
    return i, j, parts[0].astype(float) if parts else np.ones(len(i))
