"""What Sphinx reads. It is laid out like a checkout, so the lessons' and manual's links hold."""

import shutil
from collections.abc import Sequence
from pathlib import Path

import nbformat

from .. import reels
from ..refresh import read_notebook
from .chapter import reading_copy
from .home import home_page
from .licences import licences_page
from .manual import manual_files
from .moving import write_frames


def write_sources(lessons: Sequence[Path], sources: Path, site: Path) -> None:
    """What Sphinx need not read, such as the notebooks to download, goes straight into the site."""
    manual = manual_files()
    for name, path in manual.items():
        (sources / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, sources / name)
    (site / "notebooks").mkdir(parents=True)
    notebooks = {}
    for lesson in lessons:
        print(lesson.name, flush=True)
        notebooks[lesson.stem] = read_notebook(lesson)
        page = reading_copy(notebooks[lesson.stem], lesson.stem)
        nbformat.write(page, sources / "notebooks" / lesson.name)
        shutil.copyfile(lesson, site / "notebooks" / lesson.name)
        write_frames(notebooks[lesson.stem], site / "notebooks" / f"{lesson.stem}.js")
    (site / "_static").mkdir()
    (site / "_static" / "reels.css").write_text(reels.style(), "utf-8")
    pages = [name for name in manual if name.endswith(".md")]
    (sources / "index.md").write_text(home_page(notebooks, pages), "utf-8")
    (sources / "licences.md").write_text(licences_page(), "utf-8")
