"""The lists of pinned packages."""

import re
from pathlib import Path

from . import LaunchError

# Each list after the first holds only what it adds to the course.
FILES = {
    "course": "binder/requirements.txt",
    "build": "pins/build.txt",
    "site": "pins/site.txt",
    "homework": "pins/homework.txt",
    "test": "tests/requirements.txt",
}


def lines(root: Path, group: str) -> list[str]:
    try:
        text = (root / FILES[group]).read_text("utf-8-sig")
    except FileNotFoundError:
        raise LaunchError(
            f"{FILES[group]} is missing from {root}.\nDownload the whole course again."
        ) from None
    stripped = (line.strip() for line in text.splitlines())
    return [line for line in stripped if line and not line.startswith("#")]


def names(root: Path, *groups: str) -> set[str]:
    """The packages in these lists, or in all of them, for whatever machine."""
    return {package_name(line) for group in groups or FILES for line in lines(root, group)}


def package_name(requirement: str) -> str:
    """One spelling for `Foo_Bar==1` and `foo.bar`."""
    name = re.split(r"[^\w.-]", requirement, maxsplit=1)[0]
    return re.sub(r"[-_.]+", "-", name).lower()
