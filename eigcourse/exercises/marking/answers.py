"""Marking an answer that was worked by hand."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...core.types import Matrix
from ...views.page import Page
from ..exercise import Mistake
from .comparing import Match, agree, by_hand, read, roughly, wrong_entries
from .verdicts import Names, announce_right, asserting, form_is_right, looked_up


def check_answer_form(names: Names, name: str, *, shape: Sequence[int]) -> Page:
    """The visible test: the variable holds finite numbers in this shape."""
    with asserting(name):
        read(looked_up(names, name), shape)
    return form_is_right()


def assert_answer(
    names: Names,
    name: str,
    *,
    right: Any,
    match: Match,
    slips: Sequence[tuple[Any, str]],
    advice: str,
) -> None:
    """The hidden test. Each slip is a wrong answer, and the words for one who gives it."""
    with asserting(name):
        found = read(looked_up(names, name), np.shape(right))
        if not agree(found, right, match, by_hand):
            known = (why for wrong, why in slips if agree(found, wrong, match, by_hand))
            raise Mistake(next(known, "") or _diagnosis(found, np.array(right), match, advice))
    announce_right()


def _diagnosis(found: Matrix, right: Matrix, match: Match, advice: str) -> str:
    """What can be said of an answer that is none of the problem's own slips."""
    if match == "any multiple" and not found.any():
        return "The zero vector has no direction, and so never counts."
    if found.ndim == 2 and agree(found.T, right, match, by_hand):
        return "That is the transpose. Give the matrix as a list of rows."
    if found.ndim == 1 and match == "equal" and agree(found, right, "any order", by_hand):
        return "The numbers are right, but not in the order asked for."
    if agree(-found, right, match, by_hand):
        return f"That is the negative of the answer. {advice}"
    is_whole = np.array_equal(found, np.round(found))
    if not is_whole and agree(found, right, match, roughly):
        return "That is close. Give fractions, or at least four significant digits."
    wrong = wrong_entries(found, right, match, by_hand)
    if match == "any multiple" or wrong.all():
        return f"That is not right. {advice}"
    if match == "any order":
        return f"Only some of the numbers are right. {advice}"
    return f"{_places(wrong)} wrong, and the rest right. {advice}"


def _places(wrong: Matrix) -> str:
    places = [", ".join(map(str, place + 1)) for place in np.argwhere(wrong)]
    *earlier, last = places if wrong.ndim == 1 else [f"({place})" for place in places]
    return f"Entries {', '.join(earlier)} and {last} are" if earlier else f"Entry {last} is"
