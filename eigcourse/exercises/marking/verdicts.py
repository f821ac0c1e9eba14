"""Turning the checker's findings into what nbgrader understands: a cell that fails, or does not."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

import numpy as np

from ...core.document import Block, Text, Verbatim
from ...views.page import Page
from ..exercise import Mistake, Unanswered

Names = Mapping[str, Any]  # the notebook's variables


class NotRight(AssertionError):
    """A failed test, whose message is the diagnosis."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback, which would quote the hidden test.
        return str(self).splitlines()


def looked_up(names: Names, name: str) -> Any:
    if name not in names:
        raise Mistake(f"{name} is not defined. Its cell has an error, or has not been run.")
    if names[name] is ... or names[name] is None:
        raise Unanswered
    return names[name]


@contextmanager
def asserting(name: str, trial: Callable[[], list[Block]] = list) -> Iterator[None]:
    """Fail the cell with the diagnosis of any mistake within. `trial` gives the latest inputs."""
    try:
        with _silence(), np.errstate(all="ignore"):
            yield
    except Unanswered:
        raise NotRight(f"✗ {name} has no answer.") from None
    except Mistake as mistake:
        detail = [Verbatim(mistake.detail)] if mistake.detail else []
        raise NotRight(repr(Page([Text(str(mistake), "bad"), *detail, *trial()]))) from None


@contextmanager
def _silence() -> Iterator[None]:
    # nbgrader gives no marks to a cell that writes to stderr, as a harmless warning does.
    with open(os.devnull, "w", encoding="utf-8") as nowhere:  # noqa: SIM117
        with redirect_stdout(nowhere), redirect_stderr(nowhere):
            yield


def form_is_right() -> Page:
    return Page([Text("The form is right. That says nothing about the values.")])


def announce_right() -> None:
    # Printed and not returned, since nbgrader takes a cell's value for a partial mark.
    print(Page([Text("Right.", "good")]))
