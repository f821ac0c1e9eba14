"""Reading a student's answer, and comparing it by its mathematics."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from ..inputs.checks import as_matrix, as_scalar, as_vector
from ..views.notation import Plain
from .exercise import Mistake, Unanswered

Comparison = Callable[[Any, Any], bool]

BY_HAND = 1e-3  # a hand calculation keeps about four digits
_NEARLY = 1e-2


def _read(answer: Any, wanted: str, reader: Callable[[], Any]) -> Any:
    if _has_gaps(answer):
        raise Unanswered
    try:
        return reader()
    except ValueError as error:
        if "is not finite" in str(error):
            cause = "Something is infinite or not a number (nan). Look for an overflow, or 0 / 0."
            raise Mistake(cause, str(error)) from None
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


def same_set(found: Any, expected: Any, tolerance: float = BY_HAND) -> bool:
    """Equal lists, in any order."""
    return len(found) == len(expected) and close(paired(found, expected), expected, tolerance)


def paired(found: Any, expected: Any) -> Any:
    """The numbers found, reordered so that each expected one in turn takes its nearest."""
    left, ordered = list(found), []
    for value in expected:
        ordered.append(left.pop(int(np.argmin(np.abs(np.array(left) - value)))))
    return np.array(ordered)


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
    if same(found, right):
        return
    for wrong, why in mistakes:
        if same(found, wrong):
            raise Mistake(why)
    if same in (close, same_set, parallel):  # those for work by hand
        ask_for_digits(found, right, same)
    raise Mistake(otherwise)


def ask_for_digits(found: Any, right: Any, same: Callable[..., bool] = close) -> None:
    """Given an answer that is not right, say so kindly if it has only been rounded too soon."""
    if np.array_equal(np.round(right), right) and np.array_equal(np.round(found), found):
        return  # a count is right or wrong
    if any(same(found, rounded, 1e-9) for rounded in _roundings(right)):
        raise Mistake("That is right so far, but has too few digits. Give four significant digits.")
    if same(found, right, _NEARLY):
        raise Mistake("That is close. Keep more digits as you work, and give four.")


def _roundings(right: Any) -> list[Any]:
    """The answer to two and to three digits: each entry's own, or those of the largest entry."""
    right = np.asarray(right, dtype=complex)
    exponents = np.floor(np.log10(np.abs(right), where=right != 0, out=np.zeros(right.shape)))
    largest = np.floor(np.log10(np.abs(right).max() or 1))
    units = [10.0 ** (leading - kept) for leading in (exponents, largest) for kept in (1, 2)]
    return [np.round(right / unit) * unit for unit in units]


def described(*values: Any) -> str:
    plain = Plain(4)
    shown = (np.array(v, ndmin=2) if np.ndim(v) else v for v in values)
    return " and ".join(map(plain.value, shown))
