"""Writing a file so that, wherever the work stops, it is either as it was or complete."""

import glob
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def create(path: Path, content: bytes, like: Path | None = None) -> bool:
    """Write the file unless anything at all has its name, and say whether it was written.

    It takes the permissions of the file that it is to be like.
    """
    if os.path.lexists(path):
        return False
    path.parent.mkdir(parents=True, exist_ok=True)
    with _draft(path, content, like) as draft:
        try:
            os.link(draft, path)  # unlike a rename, this never overwrites
        except OSError:
            if os.path.lexists(path):
                return False
            os.rename(draft, path)  # memory sticks and some network drives have no links
    _flush_folder(path.parent)
    return True


def replace(path: Path, content: bytes, expected: bytes | None = None) -> None:
    """Replace the file in one move, provided that it still holds what is expected."""
    with _draft(path, content, like=path) as draft:
        if expected is not None and path.read_bytes() != expected:
            raise OSError("another program saved it just now")
        os.replace(draft, path)


@contextmanager
def _draft(path: Path, content: bytes, like: Path | None) -> Iterator[Path]:
    for abandoned in path.parent.glob(f".{glob.escape(path.name)}.*.draft"):
        abandoned.unlink(missing_ok=True)
    # A name of its own, so that two runs at once cannot write into one draft.
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.draft")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if like:
            with suppress(PermissionError):  # a memory stick has none to set
                shutil.copymode(like, draft)
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def _flush_folder(folder: Path) -> None:
    """A new name must be on the disk before anything relies on it."""
    with suppress(OSError):  # Windows cannot open a folder
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
