"""Restarted runs that find the wanted eigenvalues, and then every further copy of them.

A Krylov space holds only one direction of each eigenspace. So what a run has found is
locked, and another run starts at random in the space that is left. The search ends with
a run that finds nothing better, and shows that no copy remains.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...core.types import Matrix, Vector
from .absence import Absence, quickly_absent
from .chebyshev import Chebyshev, FilteredDecomposition, fitted
from .decomposition import Decomposition, Ranking
from .reordering import block_end
from .ritz import EPS
from .wanted import Merit, best_first

_OUTLINE_CYCLES = 3  # enough to finish an easy problem, or to outline a hard one
_OUTLINE_ROOM = 20  # a smaller basis may not reach the far end of the spectrum


@dataclass(frozen=True)
class Plan:
    """`room` is the size of the basis, and `cycles` how often it may be filled.

    Convergence is tested after every `stride` products, and when the basis is full.
    `report` is told of the products so far, and of how things stand. With
    `has_cheap_products`, a slow Hermitian run may spend more of them to save steps.
    """

    room: int
    stride: int
    cycles: int
    tolerance: float
    seed: int
    report: Callable[[int, str], None]
    has_cheap_products: bool = False


class Search:
    """The rows of `locked` span an invariant subspace, whose eigenvalues are `values`."""

    def __init__(
        self,
        times: Callable[[Vector], Vector],
        n: int,
        dtype: type,
        hermitian: bool,
        plan: Plan,
    ) -> None:
        self._times, self._n, self._hermitian, self._plan = times, n, hermitian, plan
        self._chance = np.random.default_rng(plan.seed)
        self._norm = 0.0
        self._set_aside = 0
        self._cycles = 0
        self._polynomial: Chebyshev | None = None
        self.locked: Matrix = np.empty((0, n), dtype)
        self.values: Vector = np.empty(0)
        self.all_values: Vector = np.empty(0)  # with those that were set aside
        self.products = 0
        self.standing = ""

    def find(self, count: int, merit: Merit, start: Vector | None = None) -> bool:
        """Lock the best `count` and perhaps more. False if the cycles ran out first."""
        is_inside = merit(np.zeros(1)) > merit(np.array([-1.0, 1.0])).max()
        is_trusted = self._hermitian and start is None and not is_inside[0]
        # Each run finds the best that is left, so `count` of them are always enough.
        for run in range(count + 1):
            before = len(self.values)
            if len(self.locked) == self._n:
                break
            first = self._random() if run or start is None else start
            if not self._run(count, merit, first, is_trusted):
                return False
            if len(self.values) == before:
                break
        return True

    def set_aside(self, count: int, merit: Merit) -> None:
        """Keep a Hermitian matrix's best `count` locked, and out of any later ranking."""
        best = self.locked[self._set_aside + best_first(self.values, merit)[:count]]
        self.locked = np.vstack([self.locked[: self._set_aside], best])
        self._set_aside = len(self.locked)
        self.values = np.empty(0)
        self._polynomial = None

    def _random(self) -> Vector:
        return self._chance.standard_normal(self._n)

    def _run(self, count: int, merit: Merit, start: Vector, is_trusted: bool) -> bool:
        plan = self._plan
        copies, borders = self._suspects(count, merit, is_trusted)
        suspects = np.append(copies, borders)
        if len(self.values) >= count and is_trusted and self._is_over(suspects):
            return True
        space = self._space(start)
        absence = Absence(space.images(suspects), self._n)
        outline: list[Vector] = []
        keep = count + (plan.room - count) // 3
        while self._cycles < plan.cycles:
            goal = min(max(space.size + plan.stride, count + 1), space.room)
            while space.size < goal:
                space.extend()
                absence.extend(space.H)
                self.products += space.products_in_a_step
            self._norm = max(self._norm, space.norm())
            ranking = space.ranking(merit, keep)
            new = self._newcomers(ranking, count, merit)
            settled = self._settled(ranking, new)
            self._report(ranking, new, settled, count)
            is_whole = len(self.locked) + space.size == self._n
            if new and settled == new:
                self._lock(space, ranking, new)
                return True
            if not new and (
                is_whole or self._is_clear(suspects, len(copies), absence, ranking)
            ):
                return True
            if space.size == space.room:
                self._cycles += 1
                if self._cycles == plan.cycles:
                    self._lock(space, ranking, settled)
                elif is_trusted and self._may_filter(outline):
                    outline.append(ranking.values)
                    if self._chooses_polynomial(outline, count, merit):
                        del space  # before the next basis is made
                        return self._run(count, merit, start, is_trusted)
                space.restart(ranking)
                absence.restart(ranking.Y)
        return False

    def _space(self, start: Vector) -> Decomposition:
        times, room, p = self._times, self._plan.room, self._polynomial
        if p is not None:
            return FilteredDecomposition(
                p, times, start, self.locked, room, self._random
            )
        return Decomposition(
            times, start, self.locked, room, self._hermitian, self._random
        )

    def _may_filter(self, outline: list[Vector]) -> bool:
        """It is decided once, early in the first run, and holds for the later runs too."""
        is_undecided = self._polynomial is None and len(outline) < _OUTLINE_CYCLES
        is_suitable = self._plan.has_cheap_products and self._plan.room >= _OUTLINE_ROOM
        return is_suitable and is_undecided and not len(self.values)

    def _chooses_polynomial(
        self, outline: list[Vector], count: int, merit: Merit
    ) -> bool:
        if len(outline) == _OUTLINE_CYCLES:
            self._polynomial = fitted(outline, count, merit, self.all_values)
        return self._polynomial is not None

    def _is_over(self, suspects: Vector) -> bool:
        """Whether a run can be spared. Where products are dear, it is not worth a try."""
        if not suspects.size or self._plan.stride < self._plan.room:
            return not suspects.size
        is_over, products = quickly_absent(
            self._times, self._random(), self.locked, suspects, self.products
        )
        self.products += products
        return is_over

    def _allowed(self, values: Vector) -> Vector:
        """The residual at which a Ritz value has converged."""
        return np.maximum(self._plan.tolerance * np.abs(values), EPS * self._norm)

    def _slack(self, values: Vector) -> Vector:
        """How far apart two copies of an eigenvalue may be found."""
        return self._allowed(values) + 100 * EPS * np.abs(values)

    def _suspects(
        self, count: int, merit: Merit, is_trusted: bool
    ) -> tuple[Vector, Vector]:
        """The values of which a copy would change the answer; and the answer's borders.

        Lanczos from a random start skips no distinct value at an end where it converged.
        """
        if len(self.values) < count:
            return np.empty(0), np.empty(0)
        best = self.values[best_first(self.values, merit)[:count]]
        last = best[-1:]
        copies = best[merit(best) > merit(last) + self._slack(last)]
        borders = [] if is_trusted else [last[0]]
        if self._hermitian and merit(-last) == merit(last):  # both ends compete
            borders.append(-last[0])
        return copies, np.array(borders)

    def _newcomers(self, ranking: Ranking, count: int, merit: Merit) -> int:
        """How many leading Ritz values belong in the answer. A tie goes to the locked."""
        values = ranking.values[: len(ranking.T)]
        merits = np.append(merit(self.values), merit(values) - self._slack(values))
        best = np.argsort(-merits, kind="stable")[:count]
        new = int(np.sum(best >= len(self.values)))
        return block_end(ranking.T, new - 1) if new else 0

    def _settled(self, ranking: Ranking, new: int) -> int:
        """How many of the newcomers have converged, counting from the best."""
        allowed = self._allowed(ranking.values[:new])
        if not self._hermitian:  # an eigenvector mixes the Schur vectors before it
            allowed = allowed.min(initial=np.inf)
        late = np.flatnonzero(ranking.residuals[:new] > allowed)
        if not late.size:
            return new
        first = int(late[0])
        return first - 1 if first and ranking.T[first, first - 1] else first

    def _is_clear(
        self, suspects: Vector, copies: int, absence: Absence, ranking: Ranking
    ) -> bool:
        """Whether each suspect is absent, or is explained by a converged Ritz value.

        That value is no newcomer. So a border may hold a harmless tie, and a copy that
        is there after all only seemed, through rounding, to be better than the border.
        """
        leaders = ranking.values[: len(ranking.residuals)]
        converged = leaders[ranking.residuals <= self._allowed(leaders)]
        for place in np.flatnonzero(~absence.shown):
            point = suspects[place]
            reach = self._slack(point) + 1e-9 * abs(point)
            if place >= copies:  # the nearest Ritz value, or any copy of it, will do
                reach += np.abs(ranking.values - point).min()
            if not np.any(np.abs(converged - point) <= reach):
                return False
        return True

    def _lock(self, space: Decomposition, ranking: Ranking, new: int) -> None:
        self.locked = np.vstack([self.locked, space.combined(ranking.Y[:, :new])])
        self.values = np.append(self.values, ranking.values[:new])
        self.all_values = np.append(self.all_values, ranking.values[:new])

    def _report(self, ranking: Ranking, new: int, settled: int, count: int) -> None:
        if new:
            found = min(max(count - new, 0) + settled, count)
            worst = ranking.residuals[:new].max() / (self._norm or 1)
            self.standing = (
                f"{found} of {count} converged, largest residual {worst:.0e}"
            )
        else:
            self.standing = f"{count} converged, looking for any that were missed"
        self._plan.report(self.products, self.standing)
