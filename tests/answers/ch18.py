import numpy as np

import eigcourse as ec
from eigcourse.exercises.ch18_singular_values import bidiagonal_factors, without_subtraction

from .ch00 import rounded, truncated


def fit(A, b, kept, adjoint=lambda M: M.conj().T):
    U, s, Vh = ec.svd(A)
    return adjoint(Vh[kept(s)]) @ (adjoint(U[:, kept(s)]) @ b / s[kept(s)])


def changed(change):
    return lambda A: change(*bidiagonal_factors(A))


def by_flips(d, e, negligible):
    B = np.diag(d) + np.diag(e, 1)
    while np.any(abs(B.diagonal(1)) > negligible(abs(B.diagonal()))):
        for k in range(len(e)):
            x, y = B[k, k : k + 2]
            B[:, k : k + 2] = B[:, k : k + 2] @ (np.array([[x, -y], [y, x]]) / np.hypot(x, y))
        B = np.tril(B).T
    return abs(B.diagonal())


WRONG = {
    "18.1": [([8, 2], "square roots"), ([2, 2], "not normal"), ([2.8, 1.4], "digits")],
    "18.2": [([4, 7], "squares"), ([5, 4], "first"), ([12, 13], "itself")],
    "18.3": [
        ([[1, 0], [0, 1e-4]], "below 1"),
        ([[1, 10], [0, 1]], "0.09902 away"),
        ([[1e-3, 0], [0, 1e-3]], "0.001, which"),
        ([[0, 0], [0, 0]], "below 1"),
        ([[1e20, 3e20], [3e20, 9e20]], "below 1"),
        ([[1e308, 1e308], [-1e308, 1e308]], "1.414e308 away"),
        ([[0, 1000], [-1e-3, 0]], "0.001 away"),
    ],
    "18.4": [
        (lambda A, b, tol: fit(A, b, lambda s: s > tol), "times the largest"),
        (lambda A, b, tol: fit(A, b, lambda s: s > 1e-12 * s[0]), "too long"),
        (lambda A, b, tol: fit(A, b, lambda s: s > tol * s[0], np.transpose), "adjoint"),
        (lambda A, b, tol: fit(A, b, lambda s: s >= tol * s[0]), "is dropped"),
        (lambda A, b, tol: np.linalg.pinv(A, tol) @ b, "hands the task"),
        (rounded("18.4", 6), "digit"),
    ],
    "18.5": [
        (changed(lambda U, B, V: (U, B, V.conj().T)), "V itself"),
        (changed(lambda U, B, V: (U.conj().T, B, V)), "on the right"),
        (changed(lambda U, B, V: (2 * U, B / 2, V)), "unitary"),
        (changed(lambda U, B, V: (U, B, V.conj())), "is not A"),
        (lambda A: (*np.linalg.qr(A, "complete"), np.eye(A.shape[1])), "bidiagonal"),
        (lambda A: tuple(ec.bidiagonalize(A)), "hands the task"),
        (rounded("18.5", 11), "digit"),
    ],
    "18.6": [
        (lambda d, e: abs(d), "Check one pass"),
        (lambda d, e: -without_subtraction(d, e), "negative"),
        (lambda d, e: by_flips(d, e, lambda d: 1e-15 * d.max()), "lost its digits"),
        (lambda d, e: by_flips(d, e, lambda d: 1e-15 * (d[1:] + d[:-1])), "lost its digits"),
        (lambda d, e: ec.svd(np.diag(d) + np.diag(e, 1)).s, "hands the task"),
        (rounded("18.6", 9), "digit"),
    ],
    "18.7": [
        ([1, 1], "eigenvalues"),
        ([2.86e-6, 1e-8], "second"),
        ([11.9, 18.2], "last"),
        ([2.9e-6, 2.8e-9], "too few digits"),
        ([2.87e-6, 2.79e-9], "check the last"),
        ([2.86e-6, 2.8e-9], "check the last"),
    ],
}

ALSO_RIGHT = [
    ("18.1", [1.414, 2.828]),
    ("18.3", [[-1, 0], [1e5, 3]]),
    ("18.3", [["sqrt(2)", 5000], [0, 1]]),
    ("18.3", [[0, 1e4], [-1e-4, 0]]),
    ("18.3", [[1, 1.5e308], [0, -1]]),
    *(("18.3", [[1 + k, -k], [k, 1 - k]]) for k in (1e8, 1e15, 10**30)),
    ("18.4", lambda A, b, tol: fit(A, b, lambda s: s > tol * s[0])),
    ("18.5", changed(lambda U, B, V: (-U, -B, V))),
    ("18.6", lambda d, e: by_flips(d, e, lambda d: 1e-13 * np.minimum(d[1:], d[:-1]))),
    ("18.7", [3 / 2**20, 3 / 2**30]),
    ("18.7", [2.86e-6, 2.79e-9]),
    ("18.4", rounded("18.4", 7)),
    ("18.4", truncated("18.4", 7)),
    ("18.5", rounded("18.5", 12)),
    ("18.5", truncated("18.5", 12)),
    ("18.6", rounded("18.6", 10)),
    ("18.6", truncated("18.6", 10)),
]
