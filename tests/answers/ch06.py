import numpy as np
from lessons import algorithms

import eigcourse as ec
from eigcourse.exercises.ch06_other_eigenvalues import leading, nearest

from .ch00 import rounded, truncated


def factor_every_step(A, sigma, v, factor):
    factor(A)
    return nearest(A, sigma, v, factor)


def with_order(change):
    def attempt(A, sigma, v, factor, steps=600):
        order, L, R = factor(A - sigma * np.eye(len(A)))
        for _ in range(steps):
            z = v[change(order)]
            for i in range(len(A)):
                z[i] -= L[i, :i] @ z[:i]
            for i in reversed(range(len(A))):
                z[i] = (z[i] - R[i, i + 1 :] @ z[i + 1 :]) / R[i, i]
            v = z / np.linalg.norm(z)
        return v @ A @ v, -v

    return attempt


def from_ones(A, k):
    values = []
    for _ in range(k):
        v = np.ones(len(A))
        for _ in range(90):
            v = A @ v / np.linalg.norm(A @ v)
        values.append(v @ A @ v)
        A = A - values[-1] * np.outer(v, v)
    return values


def by_wielandt(A, k):
    values, chance = [], np.random.default_rng(1)
    for _ in range(k):
        v = chance.random(len(A))
        for _ in range(1000):
            v = A @ v / np.linalg.norm(A @ v)
        values.append(v @ A @ v)
        i = np.argmax(abs(v))
        A = np.delete(np.delete(A - np.outer(v, A[i] / v[i]), i, 0), i, 1)
    return values[::-1]


WRONG = {
    "6.1": [
        ([1, 0.5], "farthest"),
        ([4, 3], "upside down"),
        ([4, 0.33], "digits"),
        ([4, 0.3], "too few digits"),
    ],
    "6.2": [(18, "Divide"), (8.05, "squared length")],
    "6.3": [
        (lambda v, x: v - (x @ v) * x, "length 1"),
        (lambda v, x: v - x * v / (x @ x) * x, "entry by entry"),
        (lambda v, x: v - abs(x @ v) / (x @ x) * x, "sign"),
        (rounded("6.3", 6), "more digits"),
    ],
    "6.4": [([1, 0], "nearer"), ([1, 2], "nearer 3"), ([1, 1.0001], "off the midpoint")],
    "6.5": [
        (([[3, 2], [1, 2]], [4, 1]), "Subtract"),
        (([[1, 0], [-1, 0]], [1, 0]), "Divide"),
        (([[3, -2], [1, 0]], [2, 1]), "largest entry"),
        (([[2, 1], [0, 1]], [5, 2]), "Now find"),
    ],
    "6.6": [
        (factor_every_step, "2 times"),
        (with_order(np.sort), "first pivot zero"),
        (with_order(np.argsort), "cycle"),
        (lambda *given: with_order(np.array)(*given, steps=60), "midway"),
        (lambda A, s, v, f: (nearest(A, s, v, f)[0] - s, v), "shift back"),
        (
            lambda *given: (nearest(*given)[0], 2 * nearest(*given[:3], algorithms(6).factor)[1]),
            "length",
        ),
        (lambda A, s, v, f: (s, np.linalg.solve(A, v)), "hands the task"),
    ],
    "6.7": [
        (lambda A, k: np.abs(leading(A, k)), "sign"),
        (from_ones, "all ones"),
        (lambda A, k: leading(A, 1) * k, "subtract"),
        (lambda A, k: ec.deflation(A).result.values[:k], "hands the task"),
        (rounded("6.7", 6), "digit"),
    ],
    "6.8": [(0.25, "residuals"), (2, "upside down"), (0, "Subtract 1")],
}

ALSO_RIGHT = [
    ("6.4", [-2, 2]),
    ("6.5", ([[2, 1], [0, 1]], [1, 2])),
    ("6.6", with_order(np.array)),
    ("6.7", by_wielandt),
    ("6.8", 0.4999),
    ("6.7", rounded("6.7", 7)),
    ("6.7", truncated("6.7", 7)),
]
