"""What the exercises mean by so many significant digits."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .exercise import Mistake
from .judging import close

_WORDS = {2: "two", 3: "three", 4: "four"}


def _last_place(right: Any, digits: int) -> Any:
    """The worth of each entry's last significant digit. A zero has the places of a one."""
    sizes = np.where(np.equal(right, 0), 1, np.abs(right))
    # The nudge keeps a computed 0.999... in the decade of the 1 that it stands for.
    return 10.0 ** (np.floor(np.log10(sizes) + 1e-12) + 1 - digits)


def _shortened(right: Any, digits: int) -> list[Any]:
    """The entries rounded, and then truncated."""
    right, unit = np.asarray(right), _last_place(right, digits)
    places = np.round(right / unit, 9)  # or 4.92 might be cut to 4.91
    return [np.round(places) * unit, (np.trunc(places.real) + 1j * np.trunc(places.imag)) * unit]


def has_digits(found: Any, right: Any, digits: int) -> bool:
    """Whether each number is as near as rounding or truncating the right one would leave it."""
    truncated = _shortened(right, digits)[1]
    allowed = np.maximum(_last_place(right, digits) / 2, np.abs(truncated - right))
    return bool(np.all(np.abs(np.subtract(found, right)) <= allowed * (1 + 1e-9)))


def expect_digits(
    found: Any, right: Any, digits: int, mistakes: Iterable[tuple[Any, str]], otherwise: str
) -> None:
    """`expect`, for a statement that says how many digits to give."""
    if has_digits(found, right, digits):
        return
    for wrong, why in mistakes:
        if close(found, wrong):
            raise Mistake(why)
    advice = f"Give {_WORDS[digits]} significant digits"
    shorter = [short for fewer in range(1, digits) for short in _shortened(right, fewer)]
    if any(np.allclose(found, short, rtol=1e-9, atol=0) for short in shorter):
        raise Mistake(f"That is right so far, but has too few digits. {advice}.")
    if np.allclose(found, right, rtol=max(10.0 ** (1 - digits), 0.02), atol=0):
        raise Mistake(f"That is close. {advice}, and check the last.")
    raise Mistake(otherwise)


def too_rough(right: Any) -> list[tuple[Any, str]]:
    """As mistakes for `expect`: the answer to one or two digits, unless that looks like a guess."""
    why = "That is right so far, but has too few digits. Give four significant digits."
    shorter = [*_shortened(right, 1), *_shortened(right, 2)]
    return [(short, why) for short in shorter if not close(short, np.round(short), 1e-9)]


def tolerance_for(right: Any, digits: int) -> float:
    """For `close`: one unit in that digit of the largest entry, as truncating may cost."""
    largest = np.abs(right).max() or 1
    parts = 2 if np.any(np.imag(right)) else 1
    # The hundredth allows for the rounding errors of both the student and the checker.
    return float(1.01 * np.sqrt(parts) * _last_place(largest, digits) / largest)


def keeps_digits(found: Any, right: Any, digits: int) -> bool:
    """Whether a function's number or array is right to so many digits of its largest entry."""
    return close(found, right, tolerance_for(right, digits))


def each_keeps_digits(found: Any, right: Any, digits: int) -> bool:
    return all(keeps_digits(x, y, digits) for x, y in zip(found, right, strict=True))


def ask_for_all_digits(found: Any, right: Any, tolerance: float = 1e-9) -> None:
    """Do not blame a function's method for a result that is only short of digits."""
    if close(found, right) and not close(found, right, tolerance):
        raise Mistake(
            "That is close, but more digits are needed. Does something round, cancel or stop early?"
        )
