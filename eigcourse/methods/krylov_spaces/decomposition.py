"""A Krylov decomposition that can grow, and be cut back to its best part."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...core.numeric import adjoint
from ...core.types import Matrix, Vector
from ..orthogonal.reflector import Reflector
from ..qr_algorithm.francis import diagonal_eigenvalues
from .reordering import bring_forward
from .ritz import EPS, hermitian_values, hermitian_vectors, schur_form
from .wanted import Merit, best_first


class Ranking(NamedTuple):
    """All the Ritz values, led by the best. For those, H Y = Y T with orthonormal Y.

    T is diagonal for a Hermitian matrix, and otherwise in Schur form. `residuals` has
    one entry for each column of Q Y.
    """

    values: Vector
    T: Matrix
    Y: Matrix
    residuals: Vector


def orthogonalize(w: Vector, rows: Matrix) -> tuple[Vector, float]:
    """Take the orthonormal rows out of w, in place. Returns how much of each, and ‖w‖.

    The length is 0 if nothing but rounding error is left.
    """
    taken = np.zeros(len(rows), w.dtype)
    before = float(np.linalg.norm(w))
    for _ in range(3):
        h = (rows @ w.conj()).conj()
        if np.abs(h).max(initial=0) <= 2 * EPS * before:  # orthogonal already
            return taken, before
        w -= h @ rows
        taken += h
        after = float(np.linalg.norm(w))
        if after > 0.7 * before:  # little has cancelled, so w is orthogonal
            return taken, after
        before = after
    return taken, 0.0


def _gather_residuals(Y: Matrix, b: Vector, values: Vector, noise: float) -> None:
    """Among copies of a Ritz value, turn Y in place so that only the last has a residual.

    Rounding keeps bringing in further copies. Each would mix with those that have
    converged, and then none might ever pass.
    """
    waiting = np.ones(len(values), bool)
    for value in values:
        copies = np.flatnonzero(waiting & (np.abs(values - value) <= noise))[::-1]
        waiting[copies] = False
        if len(copies) > 1:
            Z = Y[:, copies]
            Reflector.onto_axis((b @ Z).conj(), 0).on_columns(Z)
            Y[:, copies] = Z


class Decomposition:
    """A Q = Q H + q bᵀ, in the space that is orthogonal to the `locked` rows.

    The vectors are stored as rows: the locked ones, then Q's, then q. The last row in
    use of `H` is b.
    """

    products_in_a_step = 1

    def __init__(
        self,
        times: Callable[[Vector], Vector],
        start: Vector,
        locked: Matrix,
        room: int,
        hermitian: bool,
        fresh: Callable[[], Vector],
    ) -> None:
        self._times, self._hermitian, self._fresh = times, hermitian, fresh
        self._locked, n = locked.shape
        self.room = min(room, n - self._locked)
        self._rows = np.empty((self._locked + self.room + 1, n), locked.dtype)
        self._rows[: self._locked] = locked
        self._basis = self._rows[self._locked :]
        self.H = np.zeros((self.room + 1, self.room), locked.dtype)
        self.size = 0
        self._begin(start)

    def _begin(self, v: Vector) -> None:
        """Let q be what is new in v, or failing that in a random vector."""
        earlier = self._rows[: self._locked + self.size]
        v = v.astype(earlier.dtype)
        while not (length := orthogonalize(v, earlier)[1]):
            v = self._fresh().astype(earlier.dtype)
        self._basis[self.size] = v / length

    def extend(self) -> None:
        """One step of Arnoldi's method, or of Lanczos's with reorthogonalization."""
        j, Q, H = self.size, self._basis, self.H
        w = self._times(Q[j])
        if self._hermitian:  # the recurrence first, so that one pass will do below
            if j:
                H[j - 1, j] = H[j, j - 1].conjugate()
                w -= H[j - 1, j] * Q[j - 1]
            H[j, j] = np.vdot(Q[j], w)
            w -= H[j, j] * Q[j]
        in_use = self._rows[: self._locked + j + 1]
        taken, beta = orthogonalize(w, in_use)
        H[: j + 1, j] += taken[self._locked :]
        self.size += 1
        if len(in_use) == len(w):  # the basis spans everything
            Q[j + 1] = 0
        elif beta > EPS * np.abs(H[: j + 1, j]).max():
            H[j + 1, j] = beta
            np.multiply(w, 1 / beta, out=Q[j + 1])
        else:  # the space is invariant
            self._begin(self._fresh())

    def norm(self) -> float:
        """A lower bound on ‖A‖₂."""
        return float(np.abs(self.H).max())

    def images(self, points: Vector) -> Vector:
        """Where eigenvalues of A at these points would show among those of H."""
        return points

    def preimages(self, heights: Vector) -> Vector:
        """The Ritz values of A that these eigenvalues of H stand for."""
        return heights

    def ranking(self, merit: Merit, count: int) -> Ranking:
        """With vectors for the best `count`, or one more to keep a complex pair whole."""
        H, b = self.H[: self.size, : self.size], self.H[self.size, : self.size]
        if self._hermitian:
            below = np.tril(H, -1)
            H = below + adjoint(below) + np.diag(H.diagonal().real)
            heights = hermitian_values(H)
            values = self.preimages(heights)
            order = best_first(values, merit)
            Y = hermitian_vectors(H, heights, order[:count])
            _gather_residuals(Y, b, values[order[:count]], 8 * EPS * self.norm())
            T = np.diag(np.sum(Y.conj() * (H @ Y), axis=0).real)
            return Ranking(values[order], T, Y, np.abs(b @ Y))
        T, Y = schur_form(H)
        count = bring_forward(T, Y, merit, count)
        Y = Y[:, :count]
        return Ranking(diagonal_eigenvalues(T), T[:count, :count], Y, np.abs(b @ Y))

    def combined(self, Y: Matrix) -> Matrix:
        """The columns of Q Y, as rows."""
        return Y.T @ self._basis[: self.size]

    def restart(self, ranking: Ranking) -> None:
        """Keep Q Y, and go on from the same q: a thick restart, or Krylov-Schur."""
        kept = len(ranking.T)
        b = self.H[self.size, : self.size] @ ranking.Y
        self._basis[:kept] = self.combined(ranking.Y)
        self._basis[kept] = self._basis[self.size]
        self.H[:] = 0
        self.H[:kept, :kept], self.H[kept, :kept] = ranking.T, b
        self.size = kept
