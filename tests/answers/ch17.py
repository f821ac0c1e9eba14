import numpy as np
from lessons import algorithms

import eigcourse as ec
from eigcourse.exercises.ch17_sensitivity import smallest_change


def by_the_lesson(A, z, steps=20, conjugate=np.conj):
    M = z * np.eye(len(A)) - A
    _, v = algorithms(17).least_stretch(M, steps)
    return np.outer(M @ v, conjugate(v))


def by_squaring(A, z):
    M = z * np.eye(len(A)) - A
    B = np.linalg.inv(M) @ np.linalg.inv(M).conj().T
    for _ in range(12):
        B = B @ B / np.trace(B @ B)
    return M @ B


def pushed(A, delta, steps=300, conjugate=np.conj, norm=np.linalg.norm):
    E = 0 * A
    for _ in range(steps):
        values, X = np.linalg.eig(A + E)
        j = values.real.argmax()
        E = conjugate(np.outer(np.linalg.inv(X)[j], X[:, j]))
        E *= delta / norm(E)
    return np.linalg.eigvals(A + E).real.max()


SWAP = [[0, 1e-6], [1e-6, 0]]
ONES = np.triu(np.ones((8, 8)))

WRONG = {
    "17.1": [([2.5, 5.5], "sign"), ([4, 4.5], "largest entry"), ([3.5, 4.5], "not its entries")],
    "17.2": [(3, "other direction"), (5, "square root"), (6.708, "largest"), (2.2, "digits")],
    "17.3": [
        ((np.eye(2), SWAP), "must differ"),
        ((np.diag([0, 1e-9]), SWAP), "above the other"),
        ((np.diag([0, 1]), np.diag([2, 0])), "too large"),
        (([[0, 1], [0, 1e-9]], SWAP), "symmetric"),
    ],
    "17.4": [
        (ONES, "diagonal"),
        (ONES.T, "upper"),
        (200 * np.eye(8, k=1), "above 1"),
        (np.eye(8) / 2 + np.eye(8, k=1), "only"),
    ],
    "17.5": [
        (lambda A, z: -smallest_change(A, z), "sign"),
        (lambda A, z: z * np.eye(len(A)) - A, "is enough"),
        (lambda A, z: by_the_lesson(A, z, conjugate=lambda v: v), "conjugate"),
        (lambda A, z: np.linalg.svd(A)[0], "hands the task"),
    ],
    "17.6": [
        (lambda A, delta: np.linalg.eigvals(A).real.max() + delta, "normal"),
        (lambda A, delta: pushed(A, delta, steps=1), "short"),
        (lambda A, delta: pushed(A, delta, conjugate=lambda E: E), "conjugates"),
        (lambda A, delta: pushed(A, delta, norm=lambda E: 1), "scaled"),
        (lambda A, delta: ec.pseudospectrum(A).x.max(), "hands the task"),
    ],
    "17.7": [
        ([0.01] * 3, "corner"),
        ([1e-4, 1e-3, 0.004], "counts from 0"),
        ([1e-12, 1e-4, 1e-3], "fresh"),
    ],
}

ALSO_RIGHT = [
    ("17.1", (5.5, 4)),
    ("17.3", (np.diag([1, 1 + 1e-7]), np.diag([2e-7, 0]))),
    ("17.4", 1j * (np.eye(8) / 2 - ONES)),
    ("17.5", by_the_lesson),
    ("17.5", by_squaring),
    ("17.6", pushed),
    ("17.7", [1e-6, 0.0001, 0.001]),
]
