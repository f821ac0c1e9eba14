import numpy as np
from lessons import algorithms

from eigcourse.exercises.ch08_factorization import reflect
from eigcourse.exercises.ch08_methods import fit, modified_gram_schmidt

from .ch00 import rounded, truncated


def modified_by_columns(A):
    Q, R = np.zeros(A.shape), np.zeros((A.shape[1], A.shape[1]))
    for j, z in enumerate(A.T):
        for i in range(j):
            R[i, j] = Q[:, i] @ z
            z = z - R[i, j] * Q[:, i]
        R[j, j] = np.linalg.norm(z)
        Q[:, j] = z / R[j, j]
    return Q, R


def fitting_with(sign):
    def method(A, b):
        n, R = A.shape[1], np.column_stack([A, b])
        for j in range(n):
            v = R[j:, j].copy()
            v[0] += sign(v[0]) * np.linalg.norm(v)
            with np.errstate(invalid="ignore"):
                R[j:] -= np.outer(2 * v / (v @ v), v @ R[j:])
        return np.linalg.solve(np.triu(R[:n, :n]), R[:n, n])

    return method


def fitting_by(factor):
    def method(A, b):
        Q, R = factor(A)
        return np.linalg.solve(R, Q.T @ b)

    return method


def fit_by_modified_gram_schmidt(A, b):
    _, R = modified_gram_schmidt(np.column_stack([A, b]))
    return np.linalg.solve(R[:-1, :-1], R[:-1, -1])


WRONG = {
    "8.1": [
        (([[3, -0.32], [4, 0.24]], [[1, 0.44], [0, 1]]), "length 1"),
        (([[0.6, 0.8], [-0.8, 0.6]], [[5, 2.2], [0, 0.4]]), "as rows"),
    ],
    "8.2": [([-1, 1, 2], "cancellation"), ([-3, 0, 0], "normal")],
    "8.3": [
        (lambda v, A: A - 2 * np.outer(v, v @ A), "length 1"),
        (lambda v, A: reflect(v, np.eye(len(v))) * A, "entry by entry"),
        (lambda v, A: A - 2 * v * (v @ A) / (v @ v), "np.outer"),
        (lambda v, A: reflect(v, A.T).T, "on the left"),
        (lambda v, A: reflect(v, np.eye(len(v))) @ A, "as large as"),
        (rounded("8.3", 6), "more digits"),
    ],
    "8.4": [([1.5, 7 / 6], "intercept"), ([1, 1.5], "ignores"), ([1.1, 1.5], "too few digits")],
    "8.5": [(np.eye(3), "only"), (np.ones((3, 3)), "stops")],
    "8.6": [
        (lambda A: algorithms(8).gram_schmidt(A), "what is left"),
        (lambda A: np.linalg.qr(A), "hands the task"),
        (lambda A: algorithms(8).householder_qr(A), "is a length"),
        (lambda A: (A, np.eye(A.shape[1])), "length 1"),
        (lambda A: (modified_gram_schmidt(A)[0], np.eye(A.shape[1])), "every part"),
        (rounded("8.6", 6), "more digits"),
    ],
    "8.7": [
        (lambda A, b: fit(A.T @ A, A.T @ b), "digits are lost"),
        (lambda A, b: np.linalg.lstsq(A, b)[0], "hands the task"),
        (lambda A, b: algorithms(8).least_squares(A, b), "Form neither"),
        (fitting_by(modified_gram_schmidt), "digits are lost"),
        (fitting_with(np.sign), "a zero in the corner"),
        (fitting_with(lambda x: -1), "far side"),
        (rounded("8.7", 4), "digit"),
    ],
    "8.8": [
        ([1.7e8, 0], "matrix itself"),
        ([1.732, 0.5], "far smaller"),
        ([1.7, 0], "too few digits"),
        ([1.733, 0], "check the last"),
        ([1.731, 0], "check the last"),
    ],
}

ALSO_RIGHT = [
    ("8.1", ([[-0.6, 0.8], [-0.8, -0.6]], [[-5, -2.2], [0, -0.4]])),
    ("8.2", [1, 0.2, 0.4]),
    ("8.3", lambda v, A: np.column_stack([a - 2 * (v @ a) / (v @ v) * v for a in A.T])),
    ("8.6", modified_by_columns),
    ("8.7", fitting_with(lambda x: 1 if x >= 0 else -1)),
    ("8.7", fit_by_modified_gram_schmidt),
    ("8.8", [1.732, 0]),
    ("8.8", [1.7321, 0]),
    ("8.7", rounded("8.7", 5)),
    ("8.7", truncated("8.7", 5)),
]
