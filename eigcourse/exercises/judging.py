"""Reading a student's answer, and comparing it by its mathematics."""

import copy
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..core.inputs import as_matrix, as_scalar, as_vector
from ..core.types import Matrix, Vector
from ..views.notation import Plain
from .exercise import Mistake, Unanswered

Comparison = Callable[[Any, Any], bool]

BY_HAND = 1e-3  # a hand calculation keeps about four digits


def _read(answer: Any, wanted: str, reader: Callable[[], Any]) -> Any:
    if _has_gaps(answer):
        raise Unanswered
    try:
        return reader()
    except ValueError as error:
        raise Mistake(f"This needs {wanted}.", str(error)) from None


def _has_gaps(answer: Any) -> bool:
    return answer is ... or (isinstance(answer, list | tuple) and any(map(_has_gaps, answer)))


def number(answer: Any) -> Any:
    value = answer.item() if isinstance(answer, np.ndarray) and answer.size == 1 else answer
    return _read(answer, "one number", lambda: as_scalar(value, 1.0, "Your answer"))


def real_number(answer: Any) -> float:
    if isinstance(value := number(answer), complex):
        raise Mistake("This needs a real number.")
    return value


def vector(answer: Any, size: int) -> Vector:
    values = list(answer) if isinstance(answer, set) else answer
    wanted = f"a list of {size} numbers"
    return _read(values, wanted, lambda: as_vector(values, np.ones(size), "Your answer"))


def nonzero_vector(answer: Any, size: int) -> Vector:
    x = vector(answer, size)
    if not x.any():
        raise Mistake("The zero vector has no direction, and so never counts.")
    return x / np.abs(x).max()


def matrix(answer: Any, rows: int, columns: int | None = None, real: bool = False) -> Matrix:
    shape = (rows, columns or rows)
    wanted = f"a {'real ' * real}{shape[0]}×{shape[1]} matrix, as a list of rows"
    A = _read(answer, wanted, lambda: as_matrix(answer, name="Your answer", square=False))
    if A.shape != shape or (real and A.dtype == complex):
        raise Mistake(f"This needs {wanted}.")
    return A


def parts(answer: Any, count: int, names: str) -> list[Any]:
    if not isinstance(answer, list | tuple) or len(answer) != count:
        raise Mistake(f"This needs {count} things: {names}.")
    return list(answer)


def close(found: Any, expected: Any, tolerance: float = BY_HAND) -> bool:
    found, expected = np.asarray(found), np.asarray(expected)
    if found.shape != expected.shape or not np.isfinite(expected).all():
        return False
    return bool(np.abs(found - expected).max() <= tolerance * (np.abs(expected).max() or 1))


def precisely(found: Any, expected: Any) -> bool:
    return close(found, expected, 1e-9)


def same_set(found: Any, expected: Any) -> bool:
    """Equal lists, in any order."""
    left, ordered = list(found), []
    for value in expected:
        ordered.append(left.pop(int(np.argmin(np.abs(np.array(left) - value)))))
    return close(ordered, expected)


def parallel(found: Any, expected: Any, tolerance: float = 2 * BY_HAND) -> bool:
    """Equal vectors, at any nonzero scale."""
    x, y = np.asarray(found), np.asarray(expected)
    return bool(x.any()) and close(x * np.vdot(x, y) / np.vdot(x, x), y, tolerance)


def expect(
    found: Any,
    right: Any,
    mistakes: Iterable[tuple[Any, str]],
    otherwise: str,
    same: Comparison = close,
) -> None:
    """Pass the right answer. Name a wrong one if it is among the usual mistakes."""
    if not same(found, right):
        raise Mistake(next((why for wrong, why in mistakes if same(found, wrong)), otherwise))


def call(function: Any, *arguments: Any) -> Any:
    """A student's function, run on copies of the arguments."""
    if not callable(function):
        raise Mistake("Pass the function itself, by its name and without brackets.")
    try:
        value = function(*copy.deepcopy(arguments))
    except NotImplementedError:
        raise Unanswered from None
    except Exception as error:
        raise Mistake(
            f"Your function failed on {described(*arguments)}.", f"{type(error).__name__}: {error}"
        ) from None
    if value is ...:
        raise Unanswered
    if value is None:
        raise Mistake("Your function gives nothing back. Does it end with return?")
    return value


def described(*values: Any) -> str:
    plain = Plain(4)
    shown = (np.array(v, ndmin=2) if np.ndim(v) else v for v in values)
    return " and ".join(map(plain.value, shown))
