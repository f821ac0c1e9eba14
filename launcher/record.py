"""What run.py last did in an environment, and what has become of it since."""

import csv
import hashlib
import json
import tomllib
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from . import LaunchError, pins
from .environment import FIRST_EDITION_MARKS, RECORD, Environment

# The course's own package. It is installed and recorded like one more list of pins.
CHECKOUT = "checkout"
OUR_PACKAGE = "eigcourse"


@dataclass
class Record:
    place: str = ""
    interpreter: str = ""
    digests: dict[str, str] = field(default_factory=dict)  # of each list that is installed
    packages: dict[str, str] = field(default_factory=dict)  # each one's dist-info folder
    contents_before: list[str] | None = None  # of site-packages, while an installer is at work

    @classmethod
    def read(cls, environment: Environment) -> "Record":
        try:
            return cls(**json.loads((environment.folder / RECORD).read_bytes()))
        except (OSError, ValueError, TypeError):
            return cls()

    def write(self, environment: Environment) -> None:
        draft = environment.folder / f"{RECORD}.draft"
        draft.write_text(json.dumps(asdict(self), indent=1))
        draft.replace(environment.folder / RECORD)


def place_of(environment: Environment) -> str:
    """Its scripts hold its path, and the installed course holds the checkout's."""
    return f"{environment.folder} at {environment.folder.resolve()}"


def fault(environment: Environment, record: Record) -> str | None:
    """Why the environment has to be made afresh, if it has."""
    if any((environment.folder / mark).exists() for mark in FIRST_EDITION_MARKS):
        return "is from an earlier edition"
    cut_short = record.contents_before not in (None, environment.contents())
    if cut_short or not record.interpreter:
        return "was left half made"
    if record.place != place_of(environment):
        return "was made in another folder"
    if record.interpreter != environment.interpreter():
        return "was made from a Python that has since been upgraded or removed"
    for name, info in environment.packages().items():
        if record.packages.get(name) == info.name and not _is_whole(info):
            return f"has lost some of {name}"
    return None


def _is_whole(info: Path) -> bool:
    """Only the top of each package is looked at: every file would slow each start."""
    listed = [path.split("/") for path in files_of(info)]
    near = [parts for parts in listed if len(parts) <= 2 and not parts[-1].endswith(".pyc")]
    return bool(near) and all(info.parent.joinpath(*parts).exists() for parts in near)


def files_of(info: Path) -> list[str]:
    """What a package installed, as paths from site-packages."""
    try:
        listing = (info / "RECORD").read_text("utf-8").splitlines()
        return [row[0] for row in csv.reader(listing) if row]
    except (OSError, ValueError, csv.Error):
        return []


def stale_groups(environment: Environment, record: Record, groups: list[str]) -> list[str]:
    """Those that changed since they were installed, or whose packages were removed or replaced."""
    root = environment.folder.parent
    present = {info.name for info in environment.packages().values()}
    gone = {name for name, info in record.packages.items() if info not in present}
    return [
        group
        for group in groups
        if record.digests.get(group) != digest(root, group) or gone & members(root, group)
    ]


def members(root: Path, group: str) -> set[str]:
    return {OUR_PACKAGE} if group == CHECKOUT else pins.names(root, group)


def digest(root: Path, group: str) -> str:
    described = _checkout(root) if group == CHECKOUT else pins.lines(root, group)
    return hashlib.sha256(repr(described).encode()).hexdigest()


def _checkout(root: Path) -> Any:
    """An editable install follows the source, but takes copies of its metadata and shared data."""
    try:
        settings = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))
    except (OSError, ValueError) as error:
        raise LaunchError(
            f"pyproject.toml cannot be read: {error}\nMend it, or download the course again."
        ) from None
    wheel = settings
    for key in ("tool", "hatch", "build", "targets", "wheel"):
        wheel = wheel.get(key, {})
    sources = [root / source for source in wheel.get("shared-data", {})]
    paths = sorted(path for source in sources for path in (source, *source.rglob("*")))
    files = [(str(path.relative_to(root)), path.read_bytes()) for path in paths if path.is_file()]
    return settings.get("project"), wheel, files
