import numpy as np

import eigcourse as ec
from eigcourse.exercises.ch11_qr_iteration import hessenberg_step, qr_steps, subspace

from .ch00 import rounded, truncated


def with_other_signs(B):
    signs = (-1) ** np.arange(len(B))
    return B * np.outer(signs, signs)


def by_the_power(A, steps):
    U, _ = np.linalg.qr(np.linalg.matrix_power(A, steps))
    return U.T @ A @ U


def by_gram_schmidt(A, U, steps):
    for _ in range(steps):
        U = A @ U
        for j in range(U.shape[1]):
            U[:, j] -= U[:, :j] @ (U[:, :j].T @ U[:, j])
            U[:, j] /= np.linalg.norm(U[:, j])
    return U[:, ::-1]


def by_reflections(H):
    mirrors = []
    for j in range(len(H) - 1):
        v = H[j : j + 2, j].copy()
        v[0] += np.copysign(np.linalg.norm(v), v[0])
        mirrors.append(np.eye(2) - 2 * np.outer(v, v) / (v @ v))
        H[j : j + 2] = mirrors[j] @ H[j : j + 2]
    for j, P in enumerate(mirrors):
        H[:, j : j + 2] = H[:, j : j + 2] @ P
    return H


WRONG = {
    "11.1": [
        ([[3, 4], [4, 0]], "other order"),
        ([[5, 2.4], [0, 3.2]], "trace"),
        ([[4.9, 2.6], [2.6, -1.9]], "digits"),
        ([[4.9, 2.5], [2.5, -1.9]], "too few digits"),
    ],
    "11.2": [
        ([3 / 8, -4 / 3], "by modulus"),
        ([2, 4 / 3], "upside down"),
        ([0.5, 0.8], "too few digits"),
    ],
    "11.3": [
        (lambda A, k: A, "gives the matrix back"),
        (lambda A, k: np.multiply(*np.linalg.qr(A)), "product"),
        (lambda A, k: qr_steps(A, 3), "it takes 3"),
        (by_the_power, "newest matrix"),
        (rounded("11.3", 6), "more digits"),
    ],
    "11.4": [
        ([[0, 1], [1, 0]], "fails too"),
        ([[0, -1], [1, 1]], "fails too"),
        ([[2, 1], [1, 1]], "no zero pivot"),
        ([[0, 1], [0, 1]], "triangular already"),
    ],
    "11.5": [
        (lambda A, U, k: np.linalg.qr(np.linalg.matrix_power(A, k) @ U)[0], "swamps"),
        (lambda A, U, k: subspace(A, U, k - 1), "too few"),
        (lambda A, U, k: A @ subspace(A, U, k - 1), "not orthonormal"),
        (lambda A, U, k: subspace(A.T, U, k), "another subspace"),
        (rounded("11.5", 8), "digit"),
    ],
    "11.6": [
        (lambda H: qr_steps(H, 1), "hands the task"),
        (lambda H: ec.qr(H).result.R, "hands the task"),
        (lambda H: H, "again"),
        (lambda H: hessenberg_step(H).T, "no longer Hessenberg"),
        (lambda H: hessenberg_step(H) * (1 - 2 * np.eye(len(H), k=-1)), "transpose"),
        (rounded("11.6", 6), "more digits"),
    ],
    "11.7": [([11, 21, 31], "Count the steps"), ([10, 100, 1000], "first k")],
}

ALSO_RIGHT = [
    ("11.1", [[4.92, -2.56], [-2.56, -1.92]]),
    ("11.3", lambda A, k: with_other_signs(qr_steps(A, k))),
    ("11.4", [[0, 1], [1, 0.001]]),
    ("11.4", [[1, 1], [-1, 3]]),
    ("11.5", by_gram_schmidt),
    ("11.6", by_reflections),
    ("11.5", rounded("11.5", 9)),
    ("11.5", truncated("11.5", 9)),
]
