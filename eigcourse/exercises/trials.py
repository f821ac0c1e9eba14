"""Trying a student's function, and remembering on what, so that a failure can show it."""

import copy
from collections.abc import Callable, Collection, Iterable
from typing import Any

import numpy as np

from ..core.document import AsGiven, Block, Equation, Row, Text
from ..core.time_limit import OutOfTime, within
from .exercise import Mistake, Unanswered
from .libraries import borrowed_routines

SECONDS = 5.0  # for one call; every worked solution needs a small part of it


class Candidate:
    """A student's function, under the rules of one exercise."""

    def __init__(
        self, function: Callable[..., Any], allow: Collection[str], forbid: Collection[str]
    ) -> None:
        self.function = function
        self.allow = allow
        self.forbid = forbid
        self.inputs: tuple[Any, ...] = ()
        self.case = ""

    def run(self, inputs: tuple[Any, ...], case: str) -> Any:
        self.inputs, self.case = inputs, case
        copies = copy.deepcopy(inputs)
        try:
            with borrowed_routines(self.allow, self.forbid) as borrowed:
                value = within(SECONDS, lambda: self.function(*copies))
        except NotImplementedError:
            raise Unanswered from None
        except OutOfTime:
            raise Mistake(
                f"Your function was stopped after {SECONDS:g} seconds. "
                "Does it loop for ever, or do far more work than it needs?"
            ) from None
        except (Exception, SystemExit) as error:
            raise Mistake("Your function failed.", f"{type(error).__name__}: {error}") from None
        if borrowed:
            self.inputs = ()  # they are not to blame
            raise Mistake(f"That hands the task to {borrowed[0]}. Write the method yourself.")
        return value

    def last_trial(self, names: Iterable[str]) -> list[Block]:
        """The inputs of the latest call, under the names that the exercise gives them."""
        if not self.inputs:
            return []
        shown = [Equation(name, _shown(x)) for name, x in zip(names, self.inputs, strict=False)]
        lead = f"It was tried on {self.case}:" if self.case else "It was tried on:"
        return [Text(lead), Row(shown)]


def _shown(value: Any) -> Any:
    if hasattr(value, "toarray"):
        rows, columns = value.shape
        return value.toarray() if rows <= 12 else f"a sparse {rows:,}×{columns:,} matrix"
    if isinstance(value, np.ndarray) and value.ndim == 1:
        return value.tolist()
    if isinstance(value, np.ndarray) and value.ndim == 2:
        return AsGiven(value)
    return "a function" if callable(value) else value


def call(function: Any, *inputs: Any, case: str = "") -> Any:
    """A student's function, run on copies of the inputs. `case` says what is special about them.

    Judge each value before the next call: a Mistake is shown beside the latest inputs.
    """
    if not isinstance(function, Candidate):
        raise Mistake("Pass the function itself, by its name and without brackets.")
    value = function.run(inputs, case)
    if value is ...:
        raise Unanswered
    if value is None:
        raise Mistake("Your function gives nothing back. Does it end with return?")
    return value
