"""A lecturer's data and pictures cannot hold a stamp, so each edition handed out leaves a receipt.

A receipt is an empty file, named after the content that it stands for.
"""

import hashlib
from pathlib import Path

from ..safe_files import create

RECEIPTS = ".eigcourse"


def was_handed_out(folder: Path, name: str, content: bytes) -> bool:
    return _receipt(folder, name, content).exists()


def leave_receipt(folder: Path, name: str, content: bytes) -> None:
    create(_receipt(folder, name, content), b"")


def _receipt(folder: Path, name: str, content: bytes) -> Path:
    named = name.encode("utf-8", "backslashreplace") + b"\0" + content
    return folder / RECEIPTS / hashlib.sha256(named).hexdigest()[:24]
