"""Putting a built site into the user's folder, touching only what an earlier build wrote.

Each build leaves a record of its files and their digests. Whatever is not in the record, such as
.git or CNAME, is the user's.
"""

import contextlib
import hashlib
import json
import os
import shutil
from pathlib import Path

RECORD = ".eigcourse-site.json"
_DRAFT = ".eigcourse-site-draft"
# A folder with nothing but these has been made ready for a site, or only looked into.
_HARMLESS = {".git", ".nojekyll", "CNAME", ".DS_Store", "Thumbs.db", "desktop.ini", _DRAFT}


def check(folder: Path) -> None:
    """Refuse, before the long work, a folder that could not take the site."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if os.path.lexists(path))
    if not nearest.is_dir():
        raise ValueError(f"{nearest} is not a folder, and the website needs one.")
    if not os.access(nearest, os.W_OK):
        raise ValueError(f"You may not write in {nearest}. Choose another --out.")
    if _records(folder):
        _built_earlier(folder)
    elif folder.exists() and (others := set(os.listdir(folder)) - _HARMLESS):
        raise ValueError(
            f"{folder} holds other things, such as {min(others)}, and was left as it is. "
            "Give --out a new or empty folder."
        )


def replace(folder: Path, site: Path) -> None:
    """Copy first and then only rename, so that a full disk leaves the old site whole."""
    check(folder)
    old, new = _built_earlier(folder), _files(site)
    for name in sorted(new - old):
        _check_is_free(folder, name, site)
    old |= new & _files(folder)  # copies, such as a .nojekyll, which a failure must put back too
    record = {name: _digest(site / name) for name in sorted(new)}
    (site / RECORD).write_text(json.dumps(record, indent=0), "utf-8")
    draft = folder / _DRAFT
    if draft.exists():
        shutil.rmtree(draft)
    try:
        _copy(site, draft / "new")
        # The record goes last: until then the draft's copy vouches for the files already moved.
        moves = [(folder / name, draft / "old" / name) for name in sorted(old)]
        moves += [(draft / "new" / name, folder / name) for name in [*sorted(new), RECORD]]
        _move_all_or_none(moves)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        _remove_emptied(folder, old | new)


def _built_earlier(folder: Path) -> set[str]:
    """The files that may be replaced. One that has been edited since is somebody's work."""
    records = _records(folder)
    recorded = {name for name in _files(folder) if any(name in record for record in records)}
    for name in sorted(recorded):
        if _digest(folder / name) not in [record.get(name) for record in records]:
            raise ValueError(
                f"{folder / name} has been changed since the website was built, so nothing was "
                "replaced. Move that file away, or choose another --out."
            )
    return recorded


def _records(folder: Path) -> list[dict[str, str]]:
    """The last build's, and that of a build which was killed while it moved its files."""
    records = []
    for path in (folder / RECORD, folder / _DRAFT / "new" / RECORD):
        with contextlib.suppress(OSError, ValueError):
            records.append(json.loads(path.read_text("utf-8")))
    return [record for record in records if isinstance(record, dict)]


def _files(folder: Path) -> set[str]:
    """Links are not followed, so no record can reach outside the folder."""
    names = set()
    for parent, folders, files in os.walk(folder):
        folders[:] = [name for name in folders if name not in _HARMLESS]
        paths = (Path(parent, name) for name in files)
        names |= {path.relative_to(folder).as_posix() for path in paths if not path.is_symlink()}
    return names - {RECORD}


def _digest(path: Path) -> str:
    # Git on Windows changes the ends of lines, and that is no edit.
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


def _check_is_free(folder: Path, name: str, site: Path) -> None:
    target = folder / name
    parents = [folder / parent for parent in Path(name).parents[:-1]]
    in_the_way = [parent for parent in parents if parent.is_symlink() or parent.is_file()]
    is_a_copy = target.is_file() and _digest(target) == _digest(site / name)
    if target.is_symlink() or (target.exists() and not is_a_copy):
        in_the_way.append(target)
    if in_the_way:
        raise ValueError(
            f"{in_the_way[0]} is not part of the website, which needs that name, so nothing was "
            "replaced. Move it away, or choose another --out."
        )


def _copy(site: Path, draft: Path) -> None:
    for name in [*_files(site), RECORD]:
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(site / name, draft / name)


def _move_all_or_none(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.replace(source)
        raise


def _remove_emptied(folder: Path, names: set[str]) -> None:
    parents = {parent for name in names for parent in Path(name).parents[:-1]}
    for parent in sorted(parents, reverse=True):
        with contextlib.suppress(OSError):  # it still holds something
            (folder / parent).rmdir()
