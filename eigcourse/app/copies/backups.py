"""The dated folders in which a file is kept whole before it is replaced."""

import stat
from datetime import date
from pathlib import Path

from ..safe_files import create

OLD_EDITIONS = "old-editions"
_MOST_IN_A_DAY = 1000


def keep(folder: Path, name: str, content: bytes) -> Path:
    """Keep the file in today's first folder that has room for it, and say where."""
    _check_replaceable(folder / name, folder)
    today = date.today().isoformat()
    for number in range(1, _MOST_IN_A_DAY + 1):
        kept = folder / OLD_EDITIONS / (today if number == 1 else f"{today}_{number}") / name
        create(kept, content, like=folder / name)
        # Read back, this also finds what an interrupted update has kept already.
        if kept.is_file() and not kept.is_symlink() and kept.read_bytes() == content:
            return kept
    raise OSError(f"no copy of it could be kept in {OLD_EDITIONS}")


def _check_replaceable(path: Path, folder: Path) -> None:
    # A link may lead to the originals, or to somebody else's work.
    if path.is_symlink() or not path.resolve().is_relative_to(folder.resolve()):
        raise OSError(f"it is a link. Update the folder {path.resolve().parent} instead")
    if not path.stat().st_mode & stat.S_IWUSR:
        raise OSError("it is read-only")
