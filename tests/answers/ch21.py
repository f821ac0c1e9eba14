import numpy as np
import scipy.linalg
import scipy.sparse.linalg
from lessons import algorithms

from eigcourse.exercises.ch21_building import gmres, harmonic, implicit_restart

from .ch00 import rounded, truncated


def square_system(times, b, m):
    Q, H = algorithms(21).arnoldi(times, b, m)
    return Q[:, :m] @ np.linalg.solve(H[:m], np.linalg.norm(b) * np.eye(m)[0])


def never_stops_early(times, b, m):
    Q, H = algorithms(21).arnoldi(times, b, m)
    return Q[:, :m] @ np.linalg.lstsq(H, np.linalg.norm(b) * np.eye(m + 1)[0], rcond=None)[0]


def by_powers(times, b, m):
    powers = [b]
    for _ in range(m):
        powers.append(times(powers[-1]))
    K = np.column_stack(powers)
    return K[:, :-1] @ np.linalg.lstsq(K[:, 1:], b, rcond=None)[0]


def by_scipy(times, b, m):
    A = scipy.sparse.linalg.LinearOperator((len(b), len(b)), times, dtype=complex)
    return scipy.sparse.linalg.gmres(A, b, restart=m, maxiter=1)[0]


def by_pencil(H, sigma, adjoint=lambda S: S.conj().T):
    S = H - sigma * np.eye(*H.shape)
    return sigma + scipy.linalg.eigvals(adjoint(S) @ S, adjoint(S[:-1]))


def by_square_steps(Q, H, shifts):
    m, k = H.shape[1], H.shape[1] - len(shifts)
    square, V = H[:m], np.eye(m)
    for sigma in shifts:
        U, _ = np.linalg.qr(square - sigma * np.eye(m))
        square, V = U.conj().T @ square @ U, V @ U
    basis = Q[:, :m] @ V
    rest = square[k, k - 1] * basis[:, k] + H[m, m - 1] * V[-1, k - 1] * Q[:, m]
    beta = np.linalg.norm(rest)
    last_row = beta * np.eye(k)[-1]
    return np.column_stack([basis[:, :k], rest / beta]), np.vstack([square[:k, :k], last_row])


def only_cut(Q, H, shifts):
    return Q[:, : -len(shifts)], H[: -len(shifts), : -len(shifts)]


def left_shifted(Q, H, shifts):
    Q, H = implicit_restart(Q, H, shifts)
    return Q, H - shifts[-1] * np.eye(*H.shape)


CYCLE = np.roll(np.eye(5), 1, axis=0)

WRONG = {
    "21.1": [
        (([[2, 5], [3, 4.8]], 1.4), "transpose"),
        (([[2, 5], [5, 4.8]], 1.4), "not symmetric"),
        (([[2, 3], [5, 4.8]], 1.96), "square root"),
    ],
    "21.2": [
        (0.12 - 0.16j, "Add the shift"),
        (-0.88 + 2.16j, "conjugate"),
        (2 + 6j, "Invert"),
        (-0.9 + 1.8j, "too few digits"),
    ],
    "21.3": [
        (np.ones((3, 3)), "not stable"),
        (-np.eye(3), "invariant"),
        (np.eye(3, k=-1) - np.eye(3), "neither"),
    ],
    "21.4": [
        (np.eye(5, k=-1), "orthogonal"),
        (np.eye(5), "invariant"),
        (scipy.linalg.block_diag(np.roll(np.eye(4), 1, axis=0), 1), "After step 4"),
        (0.99 * np.roll(np.eye(5), 1, 0), "four digits"),
    ],
    "21.5": [
        (square_system, "rows"),
        (never_stops_early, "invariant after two"),
        (lambda times, b, m: gmres(times, b / np.linalg.norm(b), m), "right-hand side"),
        (lambda times, b, m: gmres(times, b, m + 1), "products"),
        (by_scipy, "hands the task"),
        (rounded("21.5", 7), "digit"),
    ],
    "21.6": [
        (lambda H, sigma: np.linalg.eigvals(H[:-1]), "ordinary"),
        (lambda H, sigma: harmonic(H, sigma) - sigma, "shift back"),
        (lambda H, sigma: by_pencil(H, sigma, np.transpose), "complex shift"),
        (rounded("21.6", 7), "digit"),
    ],
    "21.7": [
        (only_cut, "filtered"),
        (left_shifted, "added back"),
        (lambda Q, H, shifts: implicit_restart(Q, H, shifts.conj()), "three complex"),
        (rounded("21.7", 7), "digit"),
    ],
    "21.8": [
        (1.026, "second mode"),
        (0.51, "digits"),
        (0.4, "changes sign"),
        (0.5131, "fourth digit"),
        (0.5129, "fourth digit"),
        (0.5, "too few digits"),
    ],
}

ALSO_RIGHT = [
    ("21.2", -0.88 - 1.84j),
    ("21.3", [[1, -3, -10], [3, 0, -30], [0, 1, -4]]),
    ("21.4", -CYCLE),
    ("21.4", np.linalg.matrix_power(CYCLE, 2)),
    ("21.5", by_powers),
    ("21.6", by_pencil),
    ("21.7", by_square_steps),
    ("21.8", 0.51302),
    ("21.8", 0.51297),
    ("21.8", 0.513),
    ("21.5", rounded("21.5", 8)),
    ("21.5", truncated("21.5", 8)),
    ("21.6", rounded("21.6", 8)),
    ("21.6", truncated("21.6", 8)),
    ("21.7", rounded("21.7", 8)),
    ("21.7", truncated("21.7", 8)),
]
