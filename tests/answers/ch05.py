import numpy as np

import eigcourse as ec
from eigcourse.exercises.ch05_power import power, ranks

from .ch00 import rounded


def by_the_first_entry(A, v, steps):
    for _ in range(steps):
        z = A @ v
        v = z / z[0]
    return z[0]


def after_a_hundred_clicks(links, d):
    n, counts = links.shape[0], links.sum(axis=1)
    v = np.full(n, 1 / n)
    for _ in range(100):
        v = d * (links.T @ (v / np.maximum(counts, 1)))
        v += (1 - v.sum()) / n
    return v


WRONG = {
    "5.1": [(11, "Rescale"), (3, "one more"), (3.6, "too few digits")],
    "5.2": [(8, "cannot win"), (1, "better one")],
    "5.3": [
        (lambda A, v, k: abs(power(A, v, k)), "sign"),
        (lambda A, v, k: power(A, v, k - 1), "too few"),
        (by_the_first_entry, "largest modulus"),
        (rounded("5.3", 6), "more digits"),
    ],
    "5.4": [
        ([[0, 1], [1, 0]], "real"),
        ([[1, 1], [0, 1]], "double"),
        ([[0.3, 0.1], [-0.1, 0.1]], "double"),
    ],
    "5.5": [(([[2, 1], [1, 2]], [1, 0]), "too large"), (([[2, 1], [1, 2]], [1, 1]), "only")],
    "5.6": [
        (lambda links, d: ranks(links.T, d), "backwards"),
        (lambda links, d: 2 * ranks(links, d), "add up to 1"),
        (lambda links, d: ranks(links, 0.85), "trap"),
        (after_a_hundred_clicks, "trap"),
        (lambda links, d: ec.pagerank(links, d).result.vector, "hands the task"),
    ],
    "5.7": [
        ([1.01, 1.0001], "quotients"),
        ([1e-4, 1e-8], "residuals"),
        ([0.1, 0.1], "twice"),
        ([0.009, 9e-5], "two digits"),
    ],
}

ALSO_RIGHT = [
    ("5.4", [[1, 1], [-1e-20, 1]]),
    ("5.5", ([[1, 500], [0, 1]], [1000, 1])),
    ("5.7", (0.0099, 9.999e-5)),
]
