"""Reading a value of a known shape, and holding it against a key."""

from collections.abc import Callable, Sequence
from typing import Any, Literal

import numpy as np

from ...core.types import Matrix
from ..judging import BY_HAND, matrix, number, paired, vector

Match = Literal["equal", "any order", "any multiple"]
Allowance = Callable[[Matrix], Any]  # how far each entry may lie from these right ones


def by_hand(right: Matrix) -> Matrix:
    """Four digits of each entry, so that a large one does not hide a slip in a small one."""
    return BY_HAND * np.maximum(np.abs(right), 0.1)


def roughly(right: Matrix) -> Matrix:
    return 20 * by_hand(right)


def by_machine(right: Matrix) -> float:
    return 1e-6 * float(np.abs(right).max(initial=1))


def read(answer: Any, shape: Sequence[int]) -> Matrix:
    if not shape:
        return np.array(number(answer))
    return vector(answer, shape[0]) if len(shape) == 1 else matrix(answer, shape[0], shape[1])


def agree(found: Any, right: Any, match: Match, allowance: Allowance) -> bool:
    found, right = np.asarray(found), np.asarray(right)
    return found.shape == right.shape and not wrong_entries(found, right, match, allowance).any()


def wrong_entries(found: Matrix, right: Matrix, match: Match, allowance: Allowance) -> Matrix:
    if match == "any order":
        found = paired(found, right)
    if match == "any multiple":
        right = right / np.abs(right).max()
        found = _scaled(found, right)
    return ~(np.abs(found - right) <= allowance(right))


def _scaled(found: Matrix, right: Matrix) -> Matrix:
    place = np.argmax(np.abs(right))
    return found / found[place] * right[place] if found[place] else np.zeros(len(found))


def form_in_words(shape: Sequence[int]) -> str:
    if not shape:
        return "one number"
    if len(shape) == 1:
        return f"a list of {shape[0]} numbers"
    return f"a {shape[0]}×{shape[1]} matrix, as a list of rows"
