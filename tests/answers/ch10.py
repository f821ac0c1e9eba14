import numpy as np
from lessons import algorithms

import eigcourse as ec
from eigcourse.exercises.ch10_sturm import between, count_below


def by_terms(b, c, sigma):
    lesson = algorithms(10)
    with np.errstate(all="ignore"):
        return lesson.sign_changes(lesson.sturm_sequence(b, c, sigma))


def one_by_one(b, c, low, high, steps=53):
    lesson = algorithms(10)
    first, last = (np.sum(lesson.pivots(b, c, end) < 0) for end in (low, high))
    return np.array([lesson.bisection(b, c, k, steps)[-1, 0] for k in range(last, first, -1)])


WRONG = {
    "10.1": [(([1, 1, 0, -1], 1), "b_k - σ"), (([1, -1, 0, 1], 3), "passed over")],
    "10.2": [(23, "too wide"), (20, "16 wide")],
    "10.3": [
        (lambda b, c, x: len(b) - count_below(b, c, x), "above"),
        (lambda b, c, x: count_below(b, np.sqrt(abs(c)), x), "square c"),
        (by_terms, "overflow"),
        (lambda b, c, x: ec.count_below(np.diag(b), x), "hands the task"),
    ],
    "10.4": [
        ([[2, 1, 0], [1, 2, 1], [0, 1, 2]], "always distinct"),
        (np.eye(3), "not diagonal"),
        ([[1, 0.001, 0], [0.001, 1, 0], [0, 0, 5]], "eigenvalues are"),
        ([[1, 0.001, 0], [0.001, 1, 0], [0, 0, 1]], "eigenvalues are"),
        ([[2, 1, 0], [1, 2, 0], [0, 0, 5000]], "eigenvalues are"),
        ([[1.62, 0, 0], [0, 1, 1], [0, 1, 0]], "more digits"),
    ],
    "10.5": [
        (([[2, 1], [1, 2]], 1.5), "is right"),
        (([[0, 1], [-1, 0]], 1), "complex"),
        (([[0, 1], [-2, 3]], 0), "zero"),
    ],
    "10.6": [
        (lambda *given: sorted(set(between(*given))), "repeated"),
        (lambda *given: one_by_one(*given, steps=20), "Halve more"),
        (lambda b, c, low, high: between(b, c, -99, high), "holds 2"),
        (lambda *given: len(between(*given)), "list"),
    ],
    "10.7": [
        ([3.76, 5.75, 7.75], "Subtract"),
        ([0.03, 7.4e-5, 0], "m = 7"),
        ([0.03, 7.5e-5, 4e-8], "check the last"),
        ([0.03, 7.4e-5, 4.1e-8], "check the last"),
        ([0.03, 7e-5, 4e-8], "too few digits"),
    ],
}

ALSO_RIGHT = [
    ("10.3", lambda b, c, x: np.sum(algorithms(10).pivots(b, c, x) < 0)),
    ("10.4", [[1.618, 0, 0], [0, 1, 1], [0, 1, 0]]),
    ("10.5", ([[3, -2], [1, 0]], 2.5)),
    ("10.6", one_by_one),
    ("10.7", (0.030, 7.4e-5, 4.0e-8)),
    ("10.7", (0.029, 7.4e-5, 4.02e-8)),
]
