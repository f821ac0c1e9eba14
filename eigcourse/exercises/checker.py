"""Checking an answer, keeping the tally, and giving help on request."""

import importlib
import inspect
import pkgutil
from pathlib import Path
from typing import Any

import numpy as np

from ..core.document import Block, Equation, Prose, Table, Text, Verbatim, row
from ..guesses import public
from ..inputs.checks import check_count
from ..views.page import Page
from .exercise import EXERCISES, Exercise, Mistake, Unanswered
from .listing import listing
from .trials import Candidate

for _module in pkgutil.iter_modules([str(Path(__file__).parent)]):
    if _module.name[2:4].isdigit():
        importlib.import_module(f".{_module.name}", __package__)

# Whether the latest answer to each exercise was right. Run All fills it again.
_passed: dict[str, bool] = {}


class Verdict(Page):
    """True when the answer is right. `inputs` are those on which a function failed."""

    def __init__(self, passed: bool, blocks: list[Block], inputs: tuple[Any, ...] = ()) -> None:
        super().__init__(blocks)
        self.passed = passed
        self.inputs = inputs

    def __bool__(self) -> bool:
        return self.passed


@public
def check(id: str, answer: Any = ...) -> Verdict:
    """Judge an answer, or a function, by the mathematics: any valid sign, scale or order passes.

    >>> import eigcourse as ec
    >>> bool(ec.exercises.check("0.1", 5))
    True
    """
    chosen, id = _exercise(id), str(id)
    help_offer = Prose(f'For help, run `exercises.hint("{id}")` or `exercises.solution("{id}")`.')
    if chosen.judge is None:
        unmarked = f"Exercise {id} is a proof, which only a reader can mark. "
        return Verdict(False, [Prose(unmarked + help_offer.markdown)])
    candidate = Candidate(answer, chosen.allow, chosen.forbid)
    is_function = callable(answer) and callable(chosen.answer)
    _passed.pop(id, None)
    try:
        if answer is ... or answer is None:
            raise Unanswered
        with np.errstate(all="ignore"):
            remark = chosen.judge(candidate if is_function else answer)
    except Unanswered:
        waiting = f"Exercise {id} is waiting: replace `...` with your answer. "
        return Verdict(False, [Prose(waiting + help_offer.markdown)])
    except Mistake as mistake:
        _passed[id] = False
        detail = [Verbatim(mistake.detail)] if mistake.detail else []
        names = inspect.signature(chosen.answer).parameters if is_function else ()
        trial = candidate.last_trial(names)
        blocks = [Text(f"Not yet. {mistake}", "bad"), *detail, *trial, help_offer]
        return Verdict(False, blocks, candidate.inputs)
    _passed[id] = True
    return Verdict(True, [Text(f"Right. {remark}", "good")])


@public
def tally(chapter: int) -> Page:
    """Which of a chapter's exercises have been passed since the kernel started.

    >>> import eigcourse as ec
    >>> page = ec.exercises.tally(5)
    """
    ids = [id for id in EXERCISES if id.partition(".")[0] == str(chapter)]
    if not ids:
        raise ValueError(f"There is no chapter {chapter!r}. Give its number, like 5.")
    marked = [id for id in ids if EXERCISES[id].judge]
    words = {True: "✓", False: "✗", None: "waiting"}
    states = [words[_passed.get(id)] if id in marked else "proof" for id in ids]
    summary = f"Passed: {states.count('✓')} of the {len(marked)} that the checker marks."
    return Page([Text(summary, "heading"), Table(ids, [states])])


@public
def hint(id: str, number: int = 1) -> Page:
    """A nudge. Each hint gives more away than the one before.

    >>> import eigcourse as ec
    >>> page = ec.exercises.hint("0.1", 2)
    """
    hints = _exercise(id).hints
    check_count(number, "number")
    if number > len(hints):
        return Page([Prose(f'There are no more hints. Try `exercises.solution("{id}")`.')])
    text = f"**Hint.** {hints[number - 1]}"
    if number < len(hints):
        text += f' For more, run `exercises.hint("{id}", {number + 1})`.'
    return Page([Prose(text)])


@public
def solution(id: str) -> Page:
    """The worked solution.

    >>> import eigcourse as ec
    >>> page = ec.exercises.solution("0.1")
    """
    chosen = _exercise(id)
    working = Prose(f"**Solution.** {chosen.working}")
    if chosen.judge is None:
        return Page([working])
    if callable(chosen.answer):
        return Page([working, Verbatim(listing(chosen.answer), "python")])
    # A tuple is an answer in several parts.
    values = chosen.answer if isinstance(chosen.answer, tuple) else (chosen.answer,)
    shaped = (np.array(value) if np.ndim(value) == 2 else value for value in values)
    labels = ["Answer"] if len(values) == 1 else [f"Part {i + 1}" for i in range(len(values))]
    answer = row(*map(Equation, labels, shaped))
    return Page([working, answer])


def _exercise(id: str) -> Exercise:
    if str(id) not in EXERCISES:
        raise ValueError(
            f'There is no exercise {id!r}. An id is a chapter and a number, like "1.2".'
        )
    return EXERCISES[str(id)]
