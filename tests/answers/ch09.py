import numpy as np
import scipy.linalg

import eigcourse as ec
from eigcourse.exercises.ch09_reduction import hessenberg_with_q, solve_hessenberg

from .ch00 import rounded, truncated


def bordered(A):
    return scipy.linalg.block_diag(1, ec.reflector(A[1:, 0]))


def by_rotations(A):
    Q = np.eye(len(A))
    for p in range(1, len(A)):
        for q in range(p + 1, len(A)):
            G = np.eye(len(A))
            G[np.ix_([p, q], [p, q])] = ec.rotation(A[p, p - 1], A[q, p - 1])
            A, Q = G @ A @ G.T, Q @ G.T
    return A, Q


def by_near_mirrors(A):
    Q = np.eye(len(A))
    for j in range(len(A) - 2):
        v = np.where(np.arange(len(A)) > j, A[:, j], 0)
        v[j + 1] -= np.linalg.norm(v)
        P = np.eye(len(A)) - 2 * np.outer(v, v) / (v @ v or 1)
        A, Q = P @ A @ P, Q @ P
    return A, Q


def eliminating(must_swap):
    def method(H, b):
        R = np.column_stack([H, b])
        for j in range(len(b) - 1):
            if must_swap(R[j, j], R[j + 1, j]):
                R[[j, j + 1]] = R[[j + 1, j]]
            R[j + 1] -= R[j + 1, j] / R[j, j] * R[j]
        return scipy.linalg.solve_triangular(R[:, :-1], R[:, -1])

    return method


WRONG = {
    "9.1": [([-5.831, 0, 0, 0], "whole column"), ([-5, 3, 0, 0], "keeps its sign")],
    "9.2": [([9, 45], "QR factorization")],
    "9.3": [
        (lambda A: ec.reflector(A[:, 0]) @ A, "both sides"),
        (lambda A: ec.reflector(A[:, 0]) @ A @ ec.reflector(A[:, 0]), "below the diagonal"),
        (lambda A: bordered(A) * A * bordered(A), "*"),
        (lambda A: np.diag(np.linalg.eig(A)[0]), "hands the task"),
        (lambda A: ec.hessenberg(A).result.T, "hands the task"),
        (rounded("9.3", 6), "more digits"),
    ],
    "9.4": [
        ([[1, 2, 3], [2, 4, 5], [3, 5, 7]], "moduli"),
        (np.eye(3), "no zero"),
        ([[1, 1, 1.414], [1, 1, 1.414], [1.414, 1.414, 2]], "digits"),
    ],
    "9.5": [
        (lambda A: hessenberg_with_q(A)[::-1], "first"),
        (lambda A: (hessenberg_with_q(A)[0], hessenberg_with_q(A)[1].T), "on the right"),
        (lambda A: (A, np.eye(len(A))), "below the subdiagonal"),
        (lambda A: (hessenberg_with_q(A)[0], np.eye(len(A))), "both sides"),
        (by_near_mirrors, "far side"),
        (lambda A: scipy.linalg.hessenberg(A, calc_q=True), "hands the task"),
        (rounded("9.5", 11), "Digits"),
    ],
    "9.6": [
        (lambda H, b: np.linalg.solve(H, b), "hands the task"),
        (lambda H, b: solve_hessenberg(np.triu(H), b), "as well"),
        (eliminating(lambda pivot, below: pivot == 0), "tiny pivot"),
        (rounded("9.6", 8), "digit"),
    ],
    "9.7": [
        ([1.333, 0.4447], "first"),
        ([1033.216, 1032.327], "Subtract them"),
        ([0.44, 1.3], "too few digits"),
        ([0.4448, 1.333], "check the last"),
        ([0.4447, 1.334], "check the last"),
    ],
}

ALSO_RIGHT = [
    ("9.1", [5, 3, 0, 0]),
    ("9.3", lambda A: bordered(A) @ A @ bordered(A)),
    ("9.3", lambda A: by_rotations(A)[0]),
    ("9.5", by_rotations),
    ("9.6", eliminating(lambda pivot, below: abs(below) > abs(pivot))),
    ("9.7", [0.4447, 1.333]),
    ("9.7", [0.44472, 1.3333]),
    ("9.5", rounded("9.5", 12)),
    ("9.6", rounded("9.6", 9)),
    ("9.6", truncated("9.6", 9)),
]
