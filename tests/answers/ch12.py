from itertools import pairwise

import numpy as np
from lessons import algorithms

from eigcourse.exercises.ch12_shifts import ql, shifted_step

from .ch00 import rounded


def entry_by_entry(A, shift):
    Q, R = np.linalg.qr(A - shift * np.eye(len(A)))
    return R * Q + shift * np.eye(len(A))


def shifting_everything(A, shift):
    Q, R = np.linalg.qr(A - shift)
    return R @ Q + shift


def by_qr(d, e):
    return algorithms(12).implicit_qr(d, e, np.eye(len(d)))[0]


def mirrored(d, e):
    return by_qr(d[::-1], e[::-1])[::-1]


def mirrored_in_blocks(d, e):
    cuts = [0, *(np.flatnonzero(e == 0) + 1), len(d)]
    return np.concatenate([mirrored(d[i:j], e[i : j - 1]) for i, j in pairwise(cuts)])


def tridiagonal(d, e):
    return np.diag(d) + np.diag(e, 1) + np.diag(e, -1)


WRONG = {
    "12.1": [(6, "nearer"), (2, "corner shift")],
    "12.2": [
        (lambda A, s: shifted_step(A - s * np.eye(len(A)), 0), "back"),
        (entry_by_entry, "entry by entry"),
        (shifting_everything, "only the diagonal"),
        (lambda A, s: shifted_step(A, 0.7), "no symmetry"),
        (rounded("12.2", 6), "more digits"),
    ],
    "12.3": [(1, "still"), (3.4, "digits"), (0.6, "too few digits")],
    "12.4": [
        (([0.57735, -0.57735], [0.5, 0.5]), "total weight"),
        (([-0.57, 0.57], [1, 1]), "too few digits"),
    ],
    "12.5": [
        (tridiagonal([0, 0, 0, 0], [1, 0, 1]), "unreduced"),
        (tridiagonal([1, 2, 3, 4], [1, 1, 1]), "moves"),
        (tridiagonal([0, 0, 0, 0], [1, 1, 0.001]), "down to"),
        (np.ones((4, 4)), "tridiagonal"),
    ],
    "12.6": [
        (lambda d, e: np.sort(ql(d, e)), "do not sort"),
        (by_qr, "top corner"),
        (lambda d, e: by_qr(d, e)[::-1], "top corner"),
        (mirrored, "zero in the middle"),
        (lambda d, e: ql(d, np.where(abs(e) < 1e-12, 0, e)), "tiny entries"),
    ],
    "12.7": [
        ([1.5715, 1.5709, 1.5708], "areas"),
        ([1e-3, 1e-6, 1e-12], "distance"),
        ([7.3e-4, 9.6e-5, 1.2e-5], "check the last"),
        ([7.2e-4, 9.6e-5, 1.3e-5], "check the last"),
        ([7e-4, 1e-4, 1e-5], "too few digits"),
    ],
}

ALSO_RIGHT = [
    ("12.3", 3.414),
    ("12.5", tridiagonal([7, 7, 7, 7], [1, -2, 3])),
    ("12.6", mirrored_in_blocks),
    ("12.7", [-7.2e-4, -9.6e-5, -1.2e-5]),
    ("12.7", [7.1e-4, 9.5e-5, 1.2e-5]),
]
