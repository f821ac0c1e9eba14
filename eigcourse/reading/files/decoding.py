"""From a file's bytes to its text."""

import codecs
import gzip
import io
import zlib
from collections.abc import Iterator
from contextlib import suppress

# UTF-32's mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_TEXT = (
    "The file is not text, xlsx, npy, npz or .mat. Save an old .xls workbook, or any other "
    "format, as xlsx or CSV."
)
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": _NOT_TEXT,
    b"%PDF": _NOT_TEXT,
    b"Octave-1-": "This is Octave's binary format. Save the matrix with -text or -v7.",
    b"\x89HDF": "This is an HDF5 file. Save the matrix as CSV, npy or a .mat file of version 7.",
}
_OTHER_CODE_PAGES = ("cp932", "gbk", "cp949", "cp950", "euc_jp", "cp1251")


def decodings(content: bytes, encoding: str | None) -> Iterator[tuple[str, str]]:
    """Each encoding that the file may be in, the likeliest first, with the text that it gives."""
    for start, refusal in _OTHER_FORMATS.items():
        if content.startswith(start):
            raise ValueError(refusal)
    named = encoding or next((name for mark, name in _MARKS if content.startswith(mark)), None)
    for name, text in [(named, _decoded(content, named))] if named else _guesses(content):
        if "\0" in text:
            raise ValueError(_NOT_TEXT)
        yield name, text


def _decoded(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except LookupError:
        raise ValueError(f"There is no encoding {encoding!r}.") from None
    except UnicodeError as error:
        raise ValueError(f"The file is not valid {encoding} ({error}). Pass encoding=.") from None


def _guesses(content: bytes) -> Iterator[tuple[str, str]]:
    # In UTF-16 every digit has a zero byte on one side.
    for name, zeros in (("utf-16-le", content[1::2]), ("utf-16-be", content[::2])):
        if 4 * zeros.count(0) > len(zeros) and 2 * zeros.count(0) > content.count(0):
            yield name, content.decode(name, errors="replace")
            return
    with suppress(UnicodeDecodeError):
        yield "utf-8", content.decode("utf-8")
        return
    yield "cp1252", content.decode("cp1252", errors="replace")
    for name in _OTHER_CODE_PAGES:
        with suppress(UnicodeDecodeError):
            yield name, content.decode(name)


def gunzipped(content: bytes, limit: int) -> bytes:
    """The content, unpacked if it is gzipped: then to one byte past the limit at most."""
    if not content.startswith(b"\x1f\x8b"):
        return content
    try:
        return gzip.GzipFile(fileobj=io.BytesIO(content)).read(limit + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise ValueError(f"The compressed file is damaged: {error}.") from None
