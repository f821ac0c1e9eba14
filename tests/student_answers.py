"""Answers as students give them: wrong ones with words from the reply, and right ones."""

import numpy as np
import sympy
from numpy.linalg import norm

WRONG = {
    "0.1": [([5, 5], "Ax itself"), (2, "another vector")],
    "1.1": [([1, 4], "diagonal"), ([-3, -2], "signs"), ([2, 2], "add up")],
    "1.2": [([0, 0], "zero vector"), ([-3, 3], "left"), ([1, 1], "smaller"), ([1, 2], "swapped")],
    "1.3": [([-2, -1], "inverse"), ([1 / 2 - 4, 1 / 3 - 4], "inverted first")],
    "1.4": [
        (lambda A, v, x: norm(A @ x - v * x), "Divide"),
        (lambda A, v, x: A @ x - v * x, "whole vector"),
        (lambda A, v, x: norm(A * x - v * x) / norm(x), "entry by entry"),
        (lambda A, v, x: None, "return"),
    ],
    "1.5": [(2 * np.eye(3), "dimension 3"), (2 * np.eye(3) + np.eye(3, k=1), "dimension 1")],
    "2.1": [([3, 1.5, 2], "column"), ([10, 3, 6.5], "diagonal"), ([0, 1, -0.5], "moduli")],
    "2.2": [([-9.5, 9.5], "norm bound"), ([2, 9], "centres")],
    "2.3": [
        (lambda A: np.all(2 * abs(np.diag(A)) >= abs(A).sum(1)), "touch"),
        (lambda A: np.all(2 * abs(np.diag(A)) > abs(A).sum(1)), "column discs succeed"),
        (
            lambda A: np.all(2 * abs(np.diag(A)) > np.minimum(abs(A).sum(0), abs(A).sum(1))),
            "nothing",
        ),
    ],
    "2.4": [(10, "smaller"), (0.01, "no longer isolated"), (0, "no inverse")],
    "3.1": [([6, 11, 7], "p_m"), ([6, -22, 5], "Divide"), ([6, -11, 6], "q_3")],
    "3.2": [([1, -6, 21, -28], "subtracted"), ([16, 1, -6, 1], "highest")],
    "3.3": [(lambda s: [1, *s], "too many"), (lambda s: [s[0], s[0] ** 2 - s[1]], "Divide")],
    "3.4": [([1, 0, -1], "eigenvector"), ([1, 0, 0], "succeeds")],
    "4.1": [(-0.8685, "farther"), (1.4286, "line")],
    "4.2": [
        (lambda p, r: np.polydiv(p, [1, r])[0], "x + r"),
        (lambda p, r: [*np.polydiv(p, [1, -r])[0], 0], "remainder"),
    ],
    "4.3": [(1e-12, "simple"), (1e-6, "double")],
    "4.4": [([[1, 10], [0, 2]], "only"), ([[1, 1e4], [0, 3]], "must be 1 and 2")],
}

ALSO_RIGHT = [
    ("1.1", {3, 2}),
    ("1.1", np.array([3.0, 2.0])),
    ("1.2", [-0.8944, -0.4472]),
    ("1.2", sympy.Matrix([2 * sympy.I, sympy.I])),
    ("1.2", [2e-200, 1e-200]),
    ("1.3", [-1, sympy.Rational(-1, 2)]),
    ("1.5", [[3, -1, 0], [1, 1, 0], [0, 0, 2]]),
    ("2.4", -0.1),
    ("3.2", [-1, 6, -1, -16]),
    ("3.4", [3, -7, 3]),
    ("4.1", 1.535),
    ("4.2", lambda p, r: np.polydiv(p, [1, -r])[0]),
    ("4.4", [[1001, -1000], [999, -998]]),
]
