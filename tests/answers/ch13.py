import numpy as np
import scipy.linalg

from eigcourse.exercises.ch13_double_shift import last_eigenvector, schur_eigenpairs

from .ch00 import rounded, truncated


def changed(change):
    def answer(T, Q):
        return change(*schur_eigenpairs(T, Q))

    return answer


def by_inverse_iteration(T, Q):
    values = schur_eigenpairs(T, Q)[0]
    A, I = Q @ T @ Q.T, np.eye(len(T))
    columns = []
    for value in values:
        shifted = A - (value + 1e-13) * I
        columns.append(np.linalg.solve(shifted, np.arange(1.0, len(T) + 1)))
    return values, np.transpose(columns)


def by_the_complex_form(T, Q):
    T, Q = scipy.linalg.rsf2csf(T, Q)
    X = np.eye(len(T), dtype=complex)
    for j in range(len(T)):
        X[:j, j] = np.linalg.solve(T[:j, :j] - T[j, j] * np.eye(j), -T[:j, j])
    return T.diagonal(), Q @ X


def by_a_solve(T):
    shifted = T[:-1, :-1] - T[-1, -1] * np.eye(len(T) - 1)
    return np.append(np.linalg.solve(shifted, -T[:-1, -1]), 1)


WRONG = {
    "13.1": [([2, -5], "determinant")],
    "13.2": [([16, 8, 2], "subtracted"), ([8, 11, 9], "first entry only")],
    "13.3": [
        (lambda T: np.eye(len(T))[-1], "left eigenvector"),
        (lambda T: last_eigenvector(2 * np.diag(T.diagonal()) - T), "in that order"),
        (lambda T: np.append(T[:-1, -1] / (T[-1, -1] - T.diagonal()[:-1]), 1), "upwards"),
        (lambda T: np.linalg.eig(T)[1][:, -1], "hands the task"),
        (by_a_solve, "hands the task"),
        (rounded("13.3", 6), "more digits"),
    ],
    "13.4": [(1000, "wrong way"), (1e-6, "halfway")],
    "13.5": [
        (np.roll(np.eye(3), 1, axis=0), "symmetric"),
        (np.eye(3), "split already"),
        ([[1, 1, 0], [1, 2, 1], [0, 1, 4]], "more than signs"),
    ],
    "13.6": [
        (lambda T, Q: schur_eigenpairs(np.triu(T), Q) if len(T) == 3 else (T[0], Q), "missing"),
        (lambda T, Q: schur_eigenpairs(T, np.eye(len(T))), "Multiply by"),
        (lambda T, Q: schur_eigenpairs(T, Q.T), "transpose"),
        (changed(lambda values, X: (values, X.conj())), "conjugate of"),
        (changed(lambda values, X: (values, X.real)), "complex"),
        (changed(lambda values, X: (values, 0 * X)), "zero"),
        (lambda T, Q: np.linalg.eig(Q @ T @ Q.T), "hands the task"),
        (rounded("13.6", 8), "digit"),
    ],
    "13.7": [
        (1.92, "later entry"),
        (0.599, "without any shift"),
        (0.2, "every sweep"),
        (0.5, "too few digits"),
    ],
}

ALSO_RIGHT = [
    ("13.3", lambda T: -3 * last_eigenvector(T)),
    ("13.5", [[2, -1, 0], [-1, 2, -1], [0, -1, 2]]),
    ("13.6", changed(lambda values, X: (values[::-1], 2j * X[:, ::-1]))),
    ("13.6", by_inverse_iteration),
    ("13.6", by_the_complex_form),
    ("13.7", 0.52),
    ("13.6", rounded("13.6", 9)),
    ("13.6", truncated("13.6", 9)),
]
