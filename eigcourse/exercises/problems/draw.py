"""Small whole numbers at random, alike on every machine, and drawing again until they suit."""

import math
import random
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

import numpy as np

from ...core.types import Matrix, Vector

T = TypeVar("T")

_MOST_DRAWS = 100_000


class Unsuitable(Exception):
    """These numbers would make a poor problem."""


def require(*conditions: Any) -> None:
    """Give up these numbers unless each condition holds, in every entry if it is an array."""
    for condition in conditions:
        if not (condition.all() if isinstance(condition, np.ndarray) else condition):
            raise Unsuitable


class Draw:
    """A stream of choices, fixed by its labels.

    All come from `random()`: Python promises to keep that sequence, and no other. NumPy makes no
    such promise for its generators.
    """

    def __init__(self, *labels: object) -> None:
        self._stream = random.Random("/".join(map(str, labels)))

    def suitable(self, attempt: Callable[["Draw"], T]) -> T:
        """What `attempt` gives, the first time that it meets all its requirements."""
        for _ in range(_MOST_DRAWS):
            try:
                with np.errstate(all="ignore"):
                    return attempt(self)
            except Unsuitable:
                continue
        raise ArithmeticError("No suitable numbers were found. Try another seed.")

    def integer(self, low: int, high: int) -> int:
        return low + int(self._stream.random() * (high - low + 1))

    def choice(self, options: Sequence[T]) -> T:
        return options[self.integer(0, len(options) - 1)]

    def nonzero(self, limit: int) -> int:
        return self.choice([-1, 1]) * self.integer(1, limit)

    def shuffled(self, items: Iterable[Any]) -> Vector:
        return np.array(sorted(items, key=lambda _: self._stream.random()))

    def distinct(self, count: int, low: int, high: int) -> Vector:
        return self.shuffled(range(low, high + 1))[:count]

    def integers(self, limit: int, *shape: int) -> Matrix:
        return _filled(shape, lambda: self.integer(-limit, limit))

    def nonzeros(self, limit: int, *shape: int) -> Matrix:
        return _filled(shape, lambda: self.nonzero(limit))

    def positives(self, limit: int, *shape: int) -> Matrix:
        return _filled(shape, lambda: self.integer(1, limit))

    def signed(self, sizes: Sequence[int]) -> Vector:
        """These numbers in any order, with any signs."""
        return self.shuffled(sizes) * self.nonzeros(1, len(sizes))

    def reals(self, *shape: int) -> Matrix:
        """Floats for a function's trial: halves, so that none is mistaken for a count."""
        return self.nonzeros(12, *shape) / 2

    def complexes(self, *shape: int) -> Matrix:
        return self.nonzeros(4, *shape) + 1j * self.nonzeros(4, *shape)

    def similar_to(self, B: Matrix) -> tuple[Matrix, Matrix]:
        """X B X⁻¹ and X. The determinant of X is 1, so whole numbers stay whole."""
        n = len(B)
        lower = np.tril(self.integers(1, n, n), -1) + np.eye(n)
        upper = np.triu(self.integers(1, n, n), 1) + np.eye(n)
        X = lower @ upper
        return X @ B @ np.round(np.linalg.inv(X)), X


def _filled(shape: tuple[int, ...], entry: Callable[[], int]) -> Matrix:
    return np.array([entry() for _ in range(math.prod(shape))]).reshape(shape)
