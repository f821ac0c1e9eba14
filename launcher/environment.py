"""The folder that the packages are installed in."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from . import LaunchError, say
from .pins import package_name

FOLDER_NAMES = (".venv", ".venv-eigcourse")
RECORD = "eigcourse.json"
LOCK = "eigcourse.lock"
LOG = "eigcourse.log"
FIRST_EDITION_MARKS = ("installed-binder", "installed-tests")
VENV_FOLDERS = ("bin", "Scripts", "lib", "Lib", "lib64", "include", "Include", "etc", "share")
VENV_PACKAGES = {"pip", "setuptools", "wheel"}
_SELF_PORTRAIT = """
import sys, sysconfig
assert sys.prefix != sys.base_prefix
print(sys.version_info[:2], sysconfig.get_platform())
"""


@dataclass(frozen=True)
class Environment:
    folder: Path

    @property
    def bin(self) -> Path:
        return self.folder / ("Scripts" if os.name == "nt" else "bin")

    @property
    def python(self) -> Path:
        return self.bin / ("python.exe" if os.name == "nt" else "python")

    def variables(self) -> dict[str, str]:
        """As if it were activated, so that `!pip` in a notebook means this one."""
        path = f"{self.bin}{os.pathsep}{os.environ.get('PATH', '')}"
        kept = {name: value for name, value in os.environ.items() if name != "PYTHONHOME"}
        return kept | {"PATH": path, "VIRTUAL_ENV": str(self.folder)}

    def interpreter(self) -> str | None:
        """The version and platform of its Python, if that still starts."""
        command = [str(self.python), "-I", "-c", _SELF_PORTRAIT]
        try:
            return subprocess.check_output(command, stderr=subprocess.DEVNULL).decode().strip()
        except (OSError, subprocess.CalledProcessError):
            return None

    def site_packages(self) -> list[Path]:
        pattern = "Lib/site-packages" if os.name == "nt" else "lib/python*/site-packages"
        return sorted(self.folder.glob(pattern))

    def contents(self) -> list[str]:
        """The names at the top of site-packages."""
        found = {name for folder in self.site_packages() for name in os.listdir(folder)}
        return sorted(found - {"__pycache__"})

    def packages(self) -> dict[str, Path]:
        """Each installed package's NAME-VERSION.dist-info folder."""
        found = (path for folder in self.site_packages() for path in folder.glob("*.dist-info"))
        return {package_name(path.name.partition("-")[0]): path for path in found}

    def is_ours(self) -> bool:
        return any((self.folder / mark).exists() for mark in (RECORD, LOCK, *FIRST_EDITION_MARKS))

    def is_vacant(self) -> bool:
        """Absent, empty, or a bare environment such as an installation leaves if it stops early."""
        if self.folder.is_symlink() or self.folder.is_file():
            return False
        inside = set(os.listdir(self.folder)) if self.folder.exists() else set()
        usual = {*VENV_FOLDERS, "pyvenv.cfg", ".gitignore"}
        bare = "pyvenv.cfg" in inside and inside <= usual and set(self.packages()) <= VENV_PACKAGES
        return bare or not inside

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Keep a second run.py from taking this one's unfinished work for a wreck."""
        self.folder.mkdir(exist_ok=True)
        with (self.folder / LOCK).open("a") as file:
            try:
                _lock(file.fileno(), wait=False)
            except (BlockingIOError, PermissionError):
                say(f"Another run.py is installing into {self.folder.name}. Waiting for it.")
                _lock(file.fileno(), wait=True)
            except OSError:
                pass  # some network drives have no locks, and should work all the same
            yield


def _lock(descriptor: int, wait: bool) -> None:
    if sys.platform == "win32":
        import msvcrt

        while wait:
            with suppress(OSError):  # it gives up every ten seconds
                return msvcrt.locking(descriptor, msvcrt.LK_LOCK, 1)
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))


def find_environment(root: Path) -> Environment:
    """`.venv`, unless somebody else made that."""
    candidates = [Environment(root / name) for name in FOLDER_NAMES]
    for suitable in (Environment.is_ours, Environment.is_vacant):
        for candidate in filter(suitable, candidates):
            return candidate
    raise LaunchError(
        f"{' and '.join(FOLDER_NAMES)} in {root} were not made by run.py, so it will not touch "
        "them.\nRename one of them, and run this again."
    )
