"""The one way in: a file is unpacked or decoded, and its text is then read like pasted text."""

import re
from contextlib import suppress

from ..core import limits
from ..core.errors import TooLarge
from .files.decoding import decodings, gunzipped
from .files.harwell import is_harwell_boeing, read_harwell_boeing
from .files.market import is_market, read_market
from .files.matlab import is_mat, read_mat
from .files.npy import is_npz, read_npy, read_npz
from .files.octave import is_octave, read_octave
from .files.xlsx import read_xlsx
from .layout import Layout
from .result import Reading
from .text.letters_or_labels import read_with_letters

_INVISIBLE = str.maketrans("", "", "\ufeff\u200b\u200e\u200f\u202a\u202c\x1a")
_LINE_BREAK = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_FENCE_OR_COLOUR = re.compile(r"(?m)^```[\w-]* *$|\x1b\[[\d;]*m")


def read_text(text: str, layout: Layout, wants_letters: bool = False) -> Reading:
    if len(text) > limits.INPUT_BYTES:
        raise TooLarge(f"The text is longer than the limit of {limits.INPUT_BYTES:,} characters.")
    text = _FENCE_OR_COLOUR.sub("", _LINE_BREAK.sub("\n", text.translate(_INVISIBLE)))
    if is_market(text):
        return read_market(text)
    if is_octave(text):
        return read_octave(text, layout.variable)
    if is_harwell_boeing(text):
        return read_harwell_boeing(text)
    return read_with_letters(text, layout, wants_letters)


def read_bytes(content: bytes, layout: Layout) -> Reading:
    content = gunzipped(content, limits.INPUT_BYTES)
    if len(content) > limits.INPUT_BYTES:
        raise TooLarge(f"The file is larger than the limit of {limits.INPUT_BYTES:,} bytes.")
    if content.startswith(b"\x93NUMPY"):
        return read_npy(content)
    if is_npz(content):
        return read_npz(content, layout.variable)
    if content.startswith(b"PK\x03\x04"):
        return read_xlsx(content, layout)
    if is_mat(content):
        return read_mat(content, layout.variable)
    return _read_in_some_code_page(content, layout)


def _read_in_some_code_page(content: bytes, layout: Layout) -> Reading:
    """Code pages agree on digits and labels are not kept, so any that gives a matrix will do."""
    texts = decodings(content, layout.encoding)
    _, likeliest = next(texts)
    try:
        return read_text(likeliest, layout)
    except TooLarge:
        raise
    except ValueError:
        for name, text in texts:
            with suppress(ValueError):
                reading = read_text(text, layout)
                reading.notes.append(f"The file names no encoding, and was read as {name}.")
                return reading
        raise
