"""Where the course's own lessons are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
CHECKOUT_LESSONS = _PACKAGE.parent / "notebooks"
HOMEWORK = "homework.md"  # a page of the manual, which chapter 00 links to
FIRST = "00_start_here.ipynb"


def originals() -> list[Path]:
    """The course's own notebooks: inside the package once it is installed, else in the checkout."""
    carried = _PACKAGE / "lessons"
    lessons = sorted((carried if carried.is_dir() else CHECKOUT_LESSONS).glob("*.ipynb"))
    if not lessons:
        raise ValueError("This installation has no lessons. Install eigcourse again.")
    return lessons
