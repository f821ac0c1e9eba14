"""Checking an answer, and giving help on request."""

import importlib
import inspect
import pkgutil
from pathlib import Path
from typing import Any

import numpy as np

from ..core.document import Block, Equation, Prose, Text, Verbatim, row
from ..core.inputs import check_count
from ..views.page import Page
from .exercise import EXERCISES, Exercise, Mistake, Unanswered

for _module in pkgutil.iter_modules([str(Path(__file__).parent)]):
    if _module.name[2:4].isdigit():
        importlib.import_module(f".{_module.name}", __package__)


class Verdict(Page):
    """True when the answer is right."""

    def __init__(self, passed: bool, blocks: list[Block]) -> None:
        super().__init__(blocks)
        self.passed = passed

    def __bool__(self) -> bool:
        return self.passed


def check(id: str, answer: Any = ...) -> Verdict:
    """Judge an answer, or a function, by the mathematics: any valid sign, scale or order passes."""
    chosen = _exercise(id)
    help_offer = Prose(f'For help, run `exercises.hint("{id}")` or `exercises.solution("{id}")`.')
    try:
        if answer is ... or answer is None:
            raise Unanswered
        with np.errstate(all="ignore"):
            return Verdict(True, [Text(f"Right. {chosen.judge(answer)}", "good")])
    except Unanswered:
        waiting = f"Exercise {id} is waiting: replace `...` with your answer. "
        return Verdict(False, [Prose(waiting + help_offer.markdown)])
    except Mistake as mistake:
        detail = [Verbatim(mistake.detail)] if mistake.detail else []
        return Verdict(False, [Text(f"Not yet. {mistake}", "bad"), *detail, help_offer])


def hint(id: str, number: int = 1) -> Page:
    """A nudge. The second hint gives more away than the first."""
    hints = _exercise(id).hints
    check_count(number, "number", most=len(hints))
    more = f'`exercises.hint("{id}", {number + 1})`' if number < len(hints) else ""
    return Page([Prose(f"**Hint.** {hints[number - 1]}" + (more and f" For more, run {more}."))])


def solution(id: str) -> Page:
    """The worked solution."""
    chosen = _exercise(id)
    if callable(chosen.answer):
        answer: Block = Verbatim(inspect.getsource(chosen.answer).rstrip(), "python")
    else:  # a tuple is an answer in several parts
        values = chosen.answer if isinstance(chosen.answer, tuple) else (chosen.answer,)
        shaped = (np.array(value) if np.ndim(value) == 2 else value for value in values)
        answer = row(*(Equation("and" if i else "Answer", v) for i, v in enumerate(shaped)))
    return Page([Prose(f"**Solution.** {chosen.working}"), answer])


def _exercise(id: str) -> Exercise:
    if str(id) not in EXERCISES:
        raise ValueError(
            f'There is no exercise {id!r}. An id is a chapter and a number, like "1.2".'
        )
    return EXERCISES[str(id)]
