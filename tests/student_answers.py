"""Answers as students give them: wrong ones with words from the reply, and right ones."""

import numpy as np
import sympy
from numpy.linalg import norm

import eigcourse as ec
from eigcourse.exercises.ch05_power import power
from eigcourse.exercises.ch10_sturm import count_below
from eigcourse.exercises.ch12_shifts import shifted_step
from eigcourse.exercises.ch14_generalized import companion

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
    "5.1": [(11, "Rescale"), (3, "one more")],
    "5.2": [(8, "cannot win"), (1, "better one")],
    "5.3": [
        (lambda A, v, k: abs(power(A, v, k)), "sign"),
        (lambda A, v, k: power(A, v, k - 1), "too few"),
    ],
    "5.4": [([[0, 1], [1, 0]], "real"), ([[1, 1], [0, 1]], "double")],
    "6.1": [([1, 0.5], "farthest"), ([4, 3], "upside down")],
    "6.2": [(18, "Divide"), (8.05, "squared length")],
    "6.3": [(lambda v, x: v - (x @ v) * x, "length 1")],
    "6.4": [([1, 0], "nearer"), ([1, 2], "nearer")],
    "7.1": [(-2, "45°"), (0.75, "solve")],
    "7.2": [(4, "twice"), (7, "root")],
    "7.3": [
        (lambda A: np.sqrt(np.sum(A**2) - np.sum(np.diag(A) ** 2)), "cancels"),
        (norm, "diagonal"),
    ],
    "7.4": [(np.ones((3, 3)), "no zero"), ([[1, 2, 0], [2, 1, 0], [0, 0, 1]], "survive")],
    "8.1": [
        (([[3, -0.32], [4, 0.24]], [[1, 0.44], [0, 1]]), "length 1"),
        (([[0.6, 0.8], [-0.8, 0.6]], [[5, 2.2], [0, 0.4]]), "as rows"),
    ],
    "8.2": [([-1, 1, 2], "cancellation"), ([-3, 0, 0], "normal")],
    "8.3": [(lambda v, A: A - 2 * np.outer(v, v @ A), "length 1")],
    "8.4": [([1.5, 7 / 6], "intercept"), ([1, 1.5], "ignores")],
    "8.5": [(np.eye(3), "only"), (np.ones((3, 3)), "stops")],
    "9.1": [([-5.831, 0, 0, 0], "whole column"), ([-5, 3, 0, 0], "keeps its sign")],
    "9.2": [([9, 45], "QR factorization")],
    "9.3": [
        (lambda A: ec.reflector(A[:, 0]) @ A, "both sides"),
        (lambda A: ec.reflector(A[:, 0]) @ A @ ec.reflector(A[:, 0]), "below the diagonal"),
    ],
    "9.4": [([[1, 2, 3], [2, 4, 5], [3, 5, 7]], "moduli"), (np.eye(3), "no zero")],
    "10.1": [(([1, 1, 0, -1], 1), "b_k - x"), (([1, -1, 0, 1], 3), "passed over")],
    "10.2": [(23, "too wide"), (20, "16 wide")],
    "10.3": [(lambda b, c, x: len(b) - count_below(b, c, x), "above")],
    "10.4": [([[2, 1, 0], [1, 2, 1], [0, 1, 2]], "always distinct"), (np.eye(3), "not diagonal")],
    "11.1": [([[3, 4], [4, 0]], "other order"), ([[5, 2.4], [0, 3.2]], "trace")],
    "11.2": [([3 / 8, -4 / 3], "by modulus"), ([2, 4 / 3], "upside down")],
    "11.3": [
        (lambda A, k: A, "gives the matrix back"),
        (lambda A, k: np.multiply(*np.linalg.qr(A)), "product"),
    ],
    "11.4": [([[0, 1], [1, 0]], "fails too"), ([[2, 1], [1, 1]], "no zero pivot")],
    "12.1": [(6, "nearer"), (2, "corner shift")],
    "12.2": [(lambda A, s: shifted_step(A - s * np.eye(3), 0), "back")],
    "12.3": [(1, "still")],
    "12.4": [(([0.57735, -0.57735], [0.5, 0.5]), "total weight")],
    "13.1": [([2, -5], "determinant")],
    "13.2": [([16, 8, 2], "subtracted"), ([8, 11, 9], "first entry only")],
    "13.3": [(lambda T: np.eye(4)[3], "left eigenvector")],
    "13.4": [(1000, "wrong way"), (1e-6, "halfway")],
    "14.1": [([0.382, 2.618], "masses"), ([0.5412, 1.3066], "frequencies")],
    "14.2": [([2, -1], "shift back")],
    "14.3": [
        (lambda K, C, M: companion(-K, -C, M), "minus"),
        (lambda K, C, M: companion(C, K, M), "places"),
    ],
    "14.4": [([[1, 0], [0, 0]], "still an eigenvalue"), (np.zeros((2, 2)), "another")],
    "15.1": [(["qr", "inverse", "bisection", "power"], "(a)")],
    "15.2": [(20, "faster"), (200, "memory")],
    "15.3": [(lambda A, v, x: norm(A @ x - v * x), "Divide")],
    "15.4": [(np.eye(3), "only"), (100 * np.eye(3, k=1), "within 10")],
}

ALSO_RIGHT = [
    ("6.4", [-2, 2]),
    ("8.1", ([[-0.6, 0.8], [-0.8, -0.6]], [[-5, -2.2], [0, -0.4]])),
    ("8.2", [1, 0.2, 0.4]),
    ("9.1", [5, 3, 0, 0]),
    ("11.1", [[4.92, -2.56], [-2.56, -1.92]]),
    ("12.3", 3.414),
    ("13.3", lambda T: np.linalg.eig(T)[1][:, -1]),
    ("14.3", lambda K, C, M: companion(K, C, M).T),
    ("14.4", [[1, -1], [1, -1]]),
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
