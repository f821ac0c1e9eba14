"""The notebook that takes an old copy's place, and what the student is told about it."""

from dataclasses import replace
from datetime import date
from urllib.parse import quote

from .carrying import NOTE_TAG, Outcome
from .editions import Copy
from .notebook_json import Cell, serialized, with_free_id, with_text
from .stamps import stamped


def renewed(copy: Copy, outcome: Outcome, old_notebook: str) -> bytes:
    """`old_notebook` is the way from the new notebook to the old one."""
    lesson, cells = copy.lesson, outcome.cells
    if outcome.left or outcome.reworded or outcome.new_starters:
        taken = {cell["id"] for cell in cells}
        cells = [with_free_id(_note(outcome, old_notebook), taken), *cells]
    metadata = dict(lesson.notebook["metadata"])
    if "kernelspec" in copy.notebook["metadata"]:  # the student may have had to choose one
        metadata["kernelspec"] = copy.notebook["metadata"]["kernelspec"]
    passed = dict.fromkeys([*copy.handed_out.earlier, copy.handed_out.edition])
    stamp = replace(lesson.stamp, earlier=[e for e in passed if e != lesson.stamp.edition])
    return serialized(stamped(lesson.notebook | {"cells": cells, "metadata": metadata}, stamp))


def account(outcome: Outcome) -> list[str]:
    lines = []
    if outcome.answered:
        lines.append(f"Carried over: your work on {', '.join(outcome.answered)}.")
    if outcome.other_cells:
        cells = "cell" if outcome.other_cells == 1 else "cells"
        lines.append(f"Carried over: {outcome.other_cells} {cells} outside the exercises.")
    return lines + _warnings(outcome)


def _warnings(outcome: Outcome) -> list[str]:
    changed = [id for id in outcome.answered if id in (*outcome.reworded, *outcome.new_starters)]
    lines = [f"Changed since you answered, so read again: {', '.join(changed)}."] if changed else []
    return lines + [f"Not carried over: {what}." for what in outcome.left]


def _note(outcome: Outcome, old_notebook: str) -> Cell:
    """It goes in the notebook because a terminal scrolls, and an interrupted run says nothing."""
    paragraphs = [
        f"**Updated on {date.today()}.** [Your old notebook]({quote(old_notebook)}) is kept whole. "
        "Delete this note when you have read it.",
        "\n".join(f"- {line}" for line in _warnings(outcome)),
    ]
    for exercise, starter in outcome.new_starters.items():
        paragraphs.append(f"Exercise {exercise} now starts from:\n\n```python\n{starter}\n```")
    metadata = {"tags": [NOTE_TAG], "slideshow": {"slide_type": "skip"}}
    cell = {"cell_type": "markdown", "id": NOTE_TAG, "metadata": metadata}
    return with_text(cell, "\n\n".join(paragraphs))
