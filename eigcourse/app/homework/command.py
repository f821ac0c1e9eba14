"""Checking what was asked for, and saying what was written."""

import importlib.util
import re
from pathlib import Path

from ...exercises.problems.setting import CHAPTERS, problem_set
from .assignment import assignment_notebook
from .course import CONFIG, NOTEBOOK, add_assignment, has_our_settings
from .sheet import total_marks
from .worked import worked_notebook

_GUESSABLE = 10**9


def write_homework(chapters: list[str], seed: int, folder: Path) -> None:
    numbers = sorted({_chapter_number(chapter) for chapter in chapters})
    if not numbers:
        raise ValueError("Name at least one chapter, by its number.")
    if isinstance(seed, bool) or not isinstance(seed, int) or seed < 0:
        raise ValueError(f"The seed must be a whole number, 0 or more, and not {seed!r}.")
    if importlib.util.find_spec("nbgrader") is None:
        raise ValueError(
            'Homework needs nbgrader, from the extra "homework". '
            'In the folder of the course, run: python -m pip install ".[homework]"'
        )
    sets = [problem_set(number, seed) for number in numbers]
    name = add_assignment(folder, assignment_notebook(sets), worked_notebook(sets))
    print(f"{name}: {3 * len(sets)} problems, {total_marks(sets)} marks.")
    print(f"With answers and tests: {folder / 'source' / name / NOTEBOOK}")
    print(f"Worked solutions: {folder / 'worked' / name}.ipynb")
    print(f"For the students' version, run in {folder}: nbgrader generate_assignment {name}")
    if not has_our_settings(folder):
        print(f"Your own {CONFIG} was kept. docs/marking.md has the settings to add to it.")
    if seed < _GUESSABLE:
        print("A student could find so short a seed by trial. For a real class, use ten digits.")


def _chapter_number(chapter: str) -> int:
    choice = f"Give numbers from {CHAPTERS[0]} to {CHAPTERS[-1]}, with spaces between them."
    if re.fullmatch("00?", str(chapter)):
        raise ValueError(f"Chapter 00 is a tour of the course, and has no homework. {choice}")
    if not re.fullmatch("[0-9]{1,2}", str(chapter)) or int(chapter) not in CHAPTERS:
        raise ValueError(f"There is no chapter {chapter!r}. {choice}")
    return int(chapter)
