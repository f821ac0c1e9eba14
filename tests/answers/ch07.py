import numpy as np
from numpy.linalg import norm

import eigcourse as ec
from eigcourse.exercises.ch07_jacobi import cyclic_jacobi, rotate, sweep, tangent

from .ch00 import rounded


def careless_sweep(A):
    V = np.eye(len(A))
    for p, q in zip(*np.triu_indices(len(A), 1), strict=True):
        rotate(A, V, p, q, tangent(A, p, q))
    return A, V


def sweep_by_columns(A):
    """It only reorders rotations in separate planes, which commute."""
    V = np.eye(len(A))
    for q, p in zip(*np.tril_indices(len(A), -1), strict=True):
        if A[p, q]:
            rotate(A, V, p, q, tangent(A, p, q))
    return A, V


def two_sweeps(A):
    B, V = sweep(A)
    B, W = sweep(B)
    return B, V @ W


def until(tol):
    """The cyclic method, stopped beside the norm of the matrix."""

    def method(A):
        V = np.eye(len(A))
        while abs(np.triu(A, 1)).max() > tol * norm(A):
            A, W = sweep(A)
            V = V @ W
        return np.diag(A), V

    return method


def reordered(A):
    values, V = cyclic_jacobi(A)
    return list(values[::-1]), -V[:, ::-1]


WRONG = {
    "7.1": [(-2, "45°"), (0.75, "solve")],
    "7.2": [
        (4, "twice"),
        (7, "root"),
        (2.65, "right so far"),
        (2.647, "check the last"),
        (2.644, "check the last"),
    ],
    "7.3": [
        (lambda A: np.sqrt(np.sum(A**2) - np.sum(np.diag(A) ** 2)), "cancels"),
        (norm, "diagonal"),
        (lambda A: 2**0.5 * norm(np.triu(A, 1)), "need not be symmetric"),
        (lambda A: 2**0.5 * norm(np.tril(A, -1)), "need not be symmetric"),
        (lambda A: np.sqrt(np.sum(A * A.T - np.diag(np.diag(A)) ** 2) + 0j), "not symmetric"),
        (rounded("7.3", 6), "more digits"),
    ],
    "7.4": [
        (np.ones((3, 3)), "no zero"),
        ([[1, 2, 0], [2, 1, 0], [0, 0, 1]], "survive"),
        (np.eye(3), "survive"),
    ],
    "7.5": [
        (careless_sweep, "zero already"),
        (two_sweeps, "each pivot once"),
        (lambda A: (sweep(A)[0], sweep(A)[1].T), "transpose"),
        (lambda A: (sweep(A)[0], np.eye(len(A))), "reach both"),
        (lambda A: (sweep(A)[0], np.eye(len(A)) * sweep(A)[1]), "* for @"),
        (rounded("7.5", 6), "more digits"),
    ],
    "7.6": [
        (until(1e-3), "too soon"),
        (until(1e-15), "lost their digits"),
        (lambda A: (np.sort(cyclic_jacobi(A)[0]), cyclic_jacobi(A)[1]), "your eigenvalues"),
        (np.linalg.eigh, "hands the task"),
        (lambda A: ec.jacobi(A, "cyclic").result, "hands the task"),
        (rounded("7.6", 9), "digit"),
    ],
    "7.7": [
        (0, "smaller root"),
        (2.5775, "two places"),
        (3.6, "right so far"),
        (3.646, "check the last"),
        (3.644, "check the last"),
    ],
}

ALSO_RIGHT = [
    ("7.3", lambda A: np.hypot(norm(np.triu(A, 1)), norm(np.tril(A, -1)))),
    ("7.4", [[0, 0, 1], [0, 0, 1], [1, 1, 0]]),
    ("7.5", sweep_by_columns),
    ("7.6", reordered),
    ("7.7", 3.645),
    ("7.2", 2.645),
    ("7.2", 2.646),
    ("7.2", 2.6458),
    ("7.7", 3.64513),
    ("7.6", rounded("7.6", 10)),
]
