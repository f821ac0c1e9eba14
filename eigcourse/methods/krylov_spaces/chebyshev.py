"""Lanczos's method on a Chebyshev polynomial p(A), for a crowded end of the spectrum.

p stays within ±1 on an interval of unwanted eigenvalues, and rises steeply beyond it.
So p(A) has the eigenvectors of A, copies and all, and wider gaps between the wanted
eigenvalues. That takes a few more products, but far fewer steps and restarts, and with
a sparse matrix those are most of the work.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ...core.types import Matrix, Vector
from .decomposition import Decomposition, Ranking
from .ritz import EPS
from .wanted import Merit

DEGREE = 9  # odd, so that the two ends of the spectrum stay apart
_LOWEST = 2  # of |p| at a wanted eigenvalue, to keep it clear of the interval's
_HIGHEST = 100  # of |p| at any eigenvalue, or its rounding errors drown the others


class Chebyshev(NamedTuple):
    """p(λ) = T((λ - centre) / radius), where T is Chebyshev's polynomial."""

    centre: float
    radius: float

    def times(self, times: Callable[[Vector], Vector], v: Vector) -> Vector:
        """p(A) v, by the three-term recurrence."""
        before, current = v, (times(v) - self.centre * v) / self.radius
        for _ in range(DEGREE - 1):
            following = times(current)
            following -= self.centre * current
            following *= 2 / self.radius
            following -= before
            before, current = current, following
        return current

    def at(self, points: Vector) -> Vector:
        return self.times(lambda v: points * v, np.ones(len(points)))

    def preimages(self, heights: Vector) -> Vector:
        """The λ with p(λ) = height. Within ±1 there are many, so one only keeps the order."""
        sizes = np.abs(heights)
        beyond = np.cosh(np.arccosh(np.maximum(sizes, 1)) / DEGREE)
        x = np.where(sizes > 1, np.sign(heights) * beyond, heights)
        return self.centre + self.radius * x


def fitted(
    outline: list[Vector], count: int, merit: Merit, locked: Vector
) -> Chebyshev | None:
    """A polynomial that lifts the best `count`, or None if none would serve.

    `outline` has each cycle's Ritz values, best first. By interlacing the wanted eigenvalues
    are better still, and so lie outside an interval that worse Ritz values span.
    """
    wanted, cuts = outline[-1][:count], outline[-1][count:]
    seen = np.concatenate(
        outline
    )  # a restart may have purged the far end of the spectrum
    for cut in merit(cuts):
        unwanted = seen[merit(seen) <= cut]
        low, high = unwanted.min(), unwanted.max()
        if low == high:
            break
        p = Chebyshev((low + high) / 2, (high - low) / 2)
        if np.abs(p.at(np.append(wanted, locked))).max() > _HIGHEST:
            break
        if np.abs(p.at(wanted)).min() >= _LOWEST:
            return p
    return None


class FilteredDecomposition(Decomposition):
    """A decomposition of p(A), whose Ritz values and residuals are given as those of A."""

    products_in_a_step = DEGREE

    def __init__(
        self,
        p: Chebyshev,
        times: Callable[[Vector], Vector],
        start: Vector,
        locked: Matrix,
        room: int,
        fresh: Callable[[], Vector],
    ) -> None:
        super().__init__(partial(p.times, times), start, locked, room, True, fresh)
        self._p = p

    def norm(self) -> float:
        return abs(self._p.centre) + self._p.radius

    def images(self, points: Vector) -> Vector:
        return self._p.at(points)

    def preimages(self, heights: Vector) -> Vector:
        return self._p.preimages(heights)

    def ranking(self, merit: Merit, count: int) -> Ranking:
        ranking = super().ranking(merit, count)
        heights = ranking.T.diagonal()
        # The flattest chord of p from a Ritz value bounds how much larger A's residual is.
        rise = np.maximum(np.abs(heights) - 1, EPS)
        run = np.abs(self.preimages(heights) - self._p.centre) + self._p.radius
        return ranking._replace(residuals=run * np.minimum(ranking.residuals / rise, 1))
