"""The pages of the manual, under the names that they have in a checkout."""

import re
from pathlib import Path

from ..lessons import HOMEWORK, originals

README = "README.md"
_PACKAGE = Path(__file__).resolve().parents[2]


def manual_files() -> dict[str, Path]:
    """Pages and their pictures: the README, what it links to in that order, and then the rest."""
    carried = _PACKAGE / "manual"
    root = carried if carried.is_dir() else _PACKAGE.parent
    if not (root / README).is_file() or not (root / "docs").is_dir():
        raise ValueError("This installation has no manual. Install eigcourse again.")
    paths = sorted(path for path in (root / "docs").rglob("[!.]*") if path.is_file())
    files = {path.relative_to(root).as_posix(): path for path in paths}
    files[f"notebooks/{HOMEWORK}"] = originals()[0].with_name(HOMEWORK)
    # The README's table of pages comes after its prose, and is in the order for reading.
    listed = re.findall(r"(?m)^\| \[[^]]+\]\(([^)#]+)", (root / README).read_text("utf-8"))
    in_order = {name: files[name] for name in listed if name in files}
    return {README: root / README} | in_order | files
