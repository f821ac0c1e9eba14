"""Writing the pins again, from pyproject.toml."""

import subprocess
import tempfile
from pathlib import Path

from . import LaunchError, pins
from .machines import PYTHONS, dotted

_HELD = "pins/held.txt"
_ASKED_FOR = {
    "course": [],
    "build": ["--group", "build"],
    "site": ["--extra", "site"],
    "homework": ["--extra", "homework"],
    "test": ["--extra", "test"],
}


def renew(root: Path, uv: str, options: list[str]) -> None:
    """Versions stay as they are where they can, unless the options for uv say `--upgrade`."""
    with tempfile.TemporaryDirectory() as folder:
        # All the lists share one environment, so their versions are chosen together.
        chosen = Path(folder, "chosen.txt")
        today = (line for group in pins.FILES for line in pins.lines(root, group))
        chosen.write_text("\n".join(today), "utf-8")
        everything = [option for asked in _ASKED_FOR.values() for option in asked]
        _compile(root, uv, *everything, "-c", _HELD, "-o", str(chosen), *options)
        lists = {
            group: _compile(root, uv, *asked, "-c", str(chosen))
            for group, asked in _ASKED_FOR.items()
        }
    for group, found in lists.items():
        own = [line for line in found if group == "course" or line not in lists["course"]]
        (root / pins.FILES[group]).write_text("\n".join(own) + "\n", "utf-8", newline="\n")
        print(f"{pins.FILES[group]}: {len(own)} pins")


def _compile(root: Path, uv: str, *options: str) -> list[str]:
    command = [uv, "pip", "compile", "pyproject.toml", "--group", "binder", *options]
    command += ["--universal", "--python-version", dotted(PYTHONS[0]), "--fork-strategy", "fewest"]
    command += ["--only-binary", ":all:", "--no-header", "--no-annotate"]
    done = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise LaunchError(
            f"{done.stderr.strip()}\n\nThe pins are as they were. "
            f"Mend pyproject.toml or {_HELD}, and try again."
        )
    return done.stdout.splitlines()
