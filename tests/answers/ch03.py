import numpy as np
from lessons import algorithms

import eigcourse as ec
from eigcourse.exercises.ch03_charpoly import leverrier, newton

from .ch00 import rounded


def traces(A):
    return [np.trace(np.linalg.matrix_power(A, m)) for m in range(1, len(A) + 1)]


WRONG = {
    "3.1": [([6, 11, 7], "e_m"), ([6, -22, 5], "Divide"), ([6, -11, 6], "q_3")],
    "3.2": [([1, -6, 21, -28], "subtracted"), ([16, 1, -6, 1], "highest")],
    "3.3": [
        (lambda s: [1, *s], "too many"),
        (lambda s: [s[0], s[0] ** 2 - s[1]], "Divide"),
        (lambda s: np.round(newton(s)), "not whole"),
    ],
    "3.4": [([1, 0, -1], "eigenvector"), ([1, 0, 0], "succeeds"), ([2, 1.4, 0], "more digits")],
    "3.5": [
        (lambda A: ([np.trace(A), np.trace(A * A)], [1, 0, 0]), "entries"),
        (lambda A: (traces(A), [1, *newton(traces(A))]), "second sign"),
        (lambda A: (traces(A), newton(traces(A))), "leading 1"),
        (lambda A: (traces(A), leverrier(A)[1][::-1]), "highest"),
        (lambda A: (traces(A), np.poly(A)), "hands the task"),
        (lambda A: (traces(A), ec.charpoly(A)), "hands the task"),
        (algorithms(3).faddeev, "2 things"),
        (rounded("3.5", 4), "more digits"),
    ],
    "3.6": [(2, "two electrons"), (4.472, "open chain")],
    "3.7": [((8, 0.5), "still right"), ((17, 0.5), "sooner"), ((16, 2), "Divide")],
}

ALSO_RIGHT = [
    ("3.2", [-1, 6, -1, -16]),
    ("3.3", lambda s: np.array(newton(s))),
    ("3.4", [3, -7, 3]),
    ("3.5", lambda A: [np.array(part) for part in leverrier(A)]),
]
