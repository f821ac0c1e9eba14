import numpy as np
import sympy
from numpy.linalg import inv, matrix_power, norm

from .ch00 import rounded

WRONG = {
    "1.1": [([1, 4], "diagonal"), ([-3, -2], "signs"), ([2, 2], "add up")],
    "1.2": [([0, 0], "zero vector"), ([-3, 3], "left"), ([1, 1], "smaller"), ([1, 2], "swapped")],
    "1.3": [([-2, -1], "inverse"), ([1 / 2 - 4, 1 / 3 - 4], "inverted first")],
    "1.4": [
        (lambda A, v, x: norm(A @ x - v * x), "Divide"),
        (lambda A, v, x: A @ x - v * x, "whole vector"),
        (lambda A, v, x: norm(A * x - v * x) / norm(x), "entry by entry"),
        (lambda A, v, x: None, "return"),
        (rounded("1.4", 6), "more digits"),
    ],
    "1.5": [(2 * np.eye(3), "dimension 3"), (2 * np.eye(3) + np.eye(3, k=1), "dimension 1")],
    "1.6": [
        (([[0, 1], [0, 0]], [[0, 2], [0, 0]]), "share"),
        (([[0, 1], [1, 0]], [[0, 0], [1, 0]]), "first"),
        (([[0, 1], [0, 0]], [[1e-9, 1], [0, 0]]), "second"),
    ],
    "1.7": [
        (lambda X, v, k: inv(X) @ np.diag(v**k) @ X, "reversed"),
        (lambda X, v, k: X @ np.diag(v**k) @ X.T, "unitary"),
        (lambda X, v, k: X * np.diag(v**k) * inv(X), "entry by entry"),
        (lambda X, v, k: (X * v @ inv(X)) ** k, "eigenvalues that you raise"),
        (lambda X, v, k: X * abs(v) ** k @ inv(X), "That is not"),
        (lambda X, v, k: matrix_power(X * v @ inv(X), k), "hands the task"),
        (rounded("1.7", 6), "more digits"),
    ],
    "1.8": [
        ((5, 26.94), "from 0"),
        ((60, 1e60), "A**k"),
        ((6, 27), "digits"),
        ((6, 10), "2-norm"),
        ((6, 26), "too few digits"),
    ],
}

ALSO_RIGHT = [
    ("1.1", {3, 2}),
    ("1.1", np.array([3.0, 2.0])),
    ("1.2", [-0.8944, -0.4472]),
    ("1.2", sympy.Matrix([2 * sympy.I, sympy.I])),
    ("1.2", [2e-200, 1e-200]),
    ("1.3", [-1, sympy.Rational(-1, 2)]),
    ("1.5", [[3, -1, 0], [1, 1, 0], [0, 0, 2]]),
    ("1.6", ([[0.3, -0.9], [0.1, -0.3]], [[1j, 1], [1, -1j]])),
    ("1.7", lambda X, v, k: np.linalg.solve(X.T, (X * v**k).T).T),
    ("1.7", lambda X, v, k: X * (v + 0j) ** k @ inv(X)),
    ("1.8", (6, 26.9)),
]
