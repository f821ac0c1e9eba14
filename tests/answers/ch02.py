import numpy as np

from eigcourse.exercises.ch02_discs import best_scale


def by_quadratics(A, i):
    centres = np.diag(A)
    moduli = abs(A - np.diag(centres))
    radii = moduli.sum(axis=1)
    rivals = np.flatnonzero(moduli[:, i])
    pull = moduli[rivals, i]
    room = abs(centres[rivals] - centres[i]) - radii[rivals] + pull
    return min((room + np.sqrt(room**2 - 4 * pull * radii[i])) / (2 * pull))


WRONG = {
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
    "2.5": [
        ([[1, 1], [1, 1]], "reach 0"),
        ([[2, 3], [1, 2]], "invertible"),
        ([[1, 3], [0.333, 1]], "digits"),
    ],
    "2.6": [
        (lambda A, i: 1, "can be larger"),
        (lambda A, i: 1 / best_scale(A, i), "at least 1"),
        (lambda A, i: 1.01 * best_scale(A, i), "meets another"),
        (lambda A, i: best_scale(A, 0), "middle disc"),
        (lambda A, i: min(best_scale(A, i), 1e6), "huge"),
        (lambda A, i: best_scale(A.T, i), "With d"),
    ],
    "2.7": [([0.9999985, 0.999], "eigenvalues"), ([1e-3, 1.5e-6], "order"), ([1e-6, 1e-3], "two")],
}

ALSO_RIGHT = [
    ("2.4", -0.1),
    ("2.5", [[0.3, 0.1], [-0.9, -0.3]]),
    ("2.6", by_quadratics),
    ("2.6", lambda A, i: 0.991 * by_quadratics(A, i)),
    ("2.7", [-1.499e-6, -0.001]),
    ("2.7", [1.4e-6, 1e-3]),
]
