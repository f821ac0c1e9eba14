"""Tidy numbers as TeX for a statement, and as Python for an answer's cell."""

import inspect
from collections.abc import Mapping
from fractions import Fraction
from string import Template
from typing import Any

import numpy as np


class _Wording(Template):
    delimiter = "@"  # the dollar sign is TeX's


def filled(text: str, numbers: Mapping[str, Any] | None = None) -> str:
    """The text without its indentation, and with the numbers in their places."""
    shown = {name: tex(value) for name, value in (numbers or {}).items()}
    return _Wording(inspect.cleandoc(text)).substitute(shown)


def tex(value: Any) -> str:
    if isinstance(value, str):
        return value
    entries = _entries(value, "i")
    if entries.ndim == 0:
        return str(entries)
    if entries.ndim == 1:
        return "(" + r",\ ".join(entries) + ")"
    rows = r" \\ ".join(" & ".join(row) for row in entries)
    return rf"\begin{{bmatrix}} {rows} \end{{bmatrix}}"


def python(value: Any) -> str:
    return str(_entries(value, "j").tolist()).replace("'", "")


def _entries(value: Any, unit: str) -> Any:
    array = np.asarray(value, dtype=complex)
    denominators = [_fraction(x.real).denominator for x in array.flat]
    are_decimals = all(100 % d == 0 for d in denominators) and any(d % 5 == 0 for d in denominators)

    def real(x: float) -> str:
        return f"{float(_fraction(x)):g}" if are_decimals else str(_fraction(x))

    def entry(z: complex) -> str:
        if not _fraction(z.imag):
            return real(z.real)
        return f"{real(z.real)} {'+' if z.imag > 0 else '-'} {real(abs(z.imag))}{unit}"

    return np.array([entry(z) for z in array.flat]).reshape(array.shape)


def _fraction(x: float) -> Fraction:
    fraction = Fraction(x).limit_denominator(1000)
    if abs(fraction - x) > 1e-9:
        raise ArithmeticError(f"{x} is not a tidy number.")
    return fraction
