"""Emptying an environment, and losing nothing that a student put there."""

import os
import re
import tempfile
import time
from pathlib import Path

from . import pins, say
from .environment import FIRST_EDITION_MARKS, VENV_FOLDERS, VENV_PACKAGES, Environment
from .record import OUR_PACKAGE, Record, files_of

_FIRST_EDITION_ONLY = {"jupyterlab-deck", "jupyterlab-fonts", "turbohtml"}
_MADE_BY_VENV = re.compile(r"(?i)(pythonw?[\d.]*|𝜋thon|(de)?activate)(\.\w+)?")


def clear(environment: Environment, record: Record) -> None:
    """Delete what venv and the packages brought. Anything else moves to a folder named kept-*."""
    added = _added_packages(environment, record)
    folders = [environment.folder / name for name in VENV_FOLDERS]
    Record(packages=record.packages).write(environment)  # from here on, it is half made
    claimed = {
        os.path.normcase(os.path.normpath(info.parent / path))
        for site in environment.site_packages()
        for info in site.glob("*.dist-info")
        for path in files_of(info)
    }
    for name in ("pyvenv.cfg", *FIRST_EDITION_MARKS):
        (environment.folder / name).unlink(missing_ok=True)
    if (environment.folder / "lib64").is_symlink():
        (environment.folder / "lib64").unlink()
    for folder in folders:
        if folder.is_dir() and not folder.is_symlink():
            _delete_claimed(folder, claimed, environment.bin)
    _keep(environment, folders, added)


def _added_packages(environment: Environment, record: Record) -> list[str]:
    ours = {OUR_PACKAGE, *record.packages, *VENV_PACKAGES, *pins.names(environment.folder.parent)}
    if (environment.folder / FIRST_EDITION_MARKS[0]).exists():
        ours |= _FIRST_EDITION_ONLY
    # pip puts a tilde before the name of what it is replacing.
    whole = {name for name, info in environment.packages().items() if info.name[0] != "~"}
    return sorted(whole - ours)


def _delete_claimed(top: Path, claimed: set[str], scripts: Path) -> None:
    for folder, _, names in os.walk(top, topdown=False):
        for name in names:
            path = os.path.join(folder, name)
            made_by_venv = folder == str(scripts) and _MADE_BY_VENV.fullmatch(name)
            remade = folder.endswith(("__pycache__", ".dist-info"))
            if made_by_venv or remade or os.path.normcase(path) in claimed:
                os.unlink(path)
        if not os.listdir(folder):
            os.rmdir(folder)


def _keep(environment: Environment, folders: list[Path], added: list[str]) -> None:
    if added:
        say("You had added packages of your own. Afterwards, this brings them back:")
        say(f'  "{environment.python}" -m pip install {" ".join(added)}')
    if not any(map(os.path.lexists, folders)):
        return
    kept = Path(tempfile.mkdtemp(prefix=time.strftime("kept-%Y-%m-%d-"), dir=environment.folder))
    for folder in filter(os.path.lexists, folders):
        folder.rename(kept / folder.name)
    say(f"Files that belong to no package are now in {kept}.")
