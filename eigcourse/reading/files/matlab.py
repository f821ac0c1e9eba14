"""MATLAB's .mat files, which SciPy reads."""

import io
import struct
import warnings
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple

from ...core.errors import TooLarge
from ..result import Reading
from .arrays import (
    UNPACKED_BYTES,
    as_sparse_arrays,
    check_matrix_shape,
    chosen_variable,
    explaining_damage,
    filled_in,
    from_binary,
)

_NUMERIC = ("double", "single", "int", "uint", "logical", "sparse")
_HEADER_BYTES = 128
_COMPRESSED = 15
_NUMBER_TYPES = {1, 2, 3, 4, 5, 6, 7, 9, 12, 13}
_SPARSE_CLASS = 5
_DENSE_CLASSES = range(6, 16)
_COMPLEX_FLAG = 0x800


class Variable(NamedTuple):
    """What a file's index tells of a matrix, and the notes on choosing it."""

    name: str
    shape: tuple[int, ...]
    may_be_sparse: bool
    notes: list[str]


def is_mat(content: bytes) -> bool:
    return _byte_order(content) is not None or _is_version_4(content)


def _byte_order(content: bytes) -> str | None:
    ending = content[_HEADER_BYTES - 4 : _HEADER_BYTES]
    return {b"\0\1IM": "<", b"\0\2IM": "<", b"\1\0MI": ">", b"\2\0MI": ">"}.get(ending)


def _is_version_4(content: bytes) -> bool:
    """It has no signature, but begins with a type, a shape, a flag and a name's length."""
    if len(content) < 20:
        return False
    heads = (struct.unpack_from(f"{order}5I", content) for order in "<>")
    return any(kind < 1100 and flag < 2 and 0 < length < 100 for kind, _, _, flag, length in heads)


def read_mat(content: bytes, variable: str | None) -> Reading:
    chosen = variable_in_mat(content, variable)
    check_matrix_shape(chosen.shape)
    found = loaded_from_mat(content, chosen.name)
    array = filled_in(found) if hasattr(found, "toarray") else found
    return Reading(from_binary(array), chosen.notes)


def variable_in_mat(content: bytes, variable: str | None) -> Variable:
    """This checks the file too, and so comes before any loading."""
    from scipy.io import whosmat

    if content.startswith(b"MATLAB 7.3"):
        raise ValueError("A .mat file of version 7.3 cannot be read. Save it again with -v7.")
    with (
        explaining_damage(".mat file"),
        warnings.catch_warnings(action="error", category=UserWarning),
    ):
        if order := _byte_order(content):
            _check_variables(memoryview(content)[_HEADER_BYTES:], order)
        listed = whosmat(io.BytesIO(content))
    shapes = {name: shape if kind.startswith(_NUMERIC) else None for name, shape, kind in listed}
    name, notes = chosen_variable(shapes, variable)
    shape = shapes[name]
    if shape is None:
        raise ValueError(
            f"The variable {name!r} is a struct, a cell array or text. Save the matrix itself, "
            "as a variable of its own."
        )
    kinds = {name: kind for name, _, kind in listed}
    may_be_sparse = kinds[name] in ("sparse", "logical")  # "logical" hides the storage
    return Variable(name, shape, may_be_sparse, notes)


def loaded_from_mat(content: bytes, name: str) -> Any:
    """The variable as SciPy gives it, sparse or not."""
    from scipy.io import loadmat

    with (
        explaining_damage(".mat file"),
        warnings.catch_warnings(action="error", category=UserWarning),
    ):
        found = loadmat(io.BytesIO(content), variable_names=[name], **as_sparse_arrays(loadmat))
    return found[name]


def _check_variables(content: memoryview, order: str) -> None:
    """SciPy unpacks without a bound, and a wrong type code crashes the interpreter."""
    room = UNPACKED_BYTES
    for kind, body in _elements(content, order):
        if kind == _COMPRESSED:
            unpacked = zlib.decompressobj().decompress(body, room + 1)
            room -= len(unpacked)
            if room < 0:
                raise TooLarge(f"The file unpacks past the limit of {UNPACKED_BYTES:,} bytes.")
            [(_, body)] = _elements(memoryview(unpacked), order)
        _check_array(body, order)


def _check_array(body: memoryview, order: str) -> None:
    flags = struct.unpack_from(f"{order}I", body, 8)[0]
    array_class = flags & 0xFF
    if array_class != _SPARSE_CLASS and array_class not in _DENSE_CLASSES:
        return
    _flags, _shape, _name, *parts = (kind for kind, _ in _elements(body, order))
    expected = (3 if array_class == _SPARSE_CLASS else 1) + bool(flags & _COMPLEX_FLAG)
    if len(parts) != expected or not _NUMBER_TYPES.issuperset(parts):
        raise ValueError("an array's parts are not numbers")


def _elements(content: memoryview, order: str) -> Iterator[tuple[int, memoryview]]:
    """The type and the bytes of each."""
    at = 0
    while at < len(content):
        kind, length = struct.unpack_from(f"{order}2I", content, at)
        if kind >> 16:  # up to four bytes share a word with their tag
            yield kind & 0xFFFF, content[at + 4 : at + 8]
            at += 8
        else:
            yield kind, content[at + 8 : at + 8 + length]
            padding = 0 if kind == _COMPRESSED else -length % 8
            at += 8 + length + padding
