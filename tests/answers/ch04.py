import numpy as np
from lessons import algorithms

from eigcourse.exercises.ch04_roots import all_roots, deflate

from .ch00 import rounded


def by_the_lessons_muller(p, starts=((-1, 0, 1), (0.1, 0.2, 0.3))):
    found, quotient = [], p
    while len(quotient) > 1:
        for start in starts:
            try:
                found.append(algorithms(4).muller(quotient, *start)[-1])
                break
            except RuntimeError:
                if start == starts[-1]:
                    raise
        quotient = deflate(quotient, found[-1])
    x = np.array(found)
    for _ in range(3):
        x = x - np.polyval(p, x) / np.polyval(np.polyder(p), x)
    return x


WRONG = {
    "4.1": [(-0.8685, "farther"), (1.4286, "line"), (1.5, "too few digits")],
    "4.2": [
        (lambda p, z: deflate(p, -z), "x + z"),
        (lambda p, z: [*deflate(p, z), 0], "remainder"),
        (lambda p, z: [1, *deflate(p, z)[1:]], "not 1"),
        (lambda p, z: np.polydiv(p, [1, -z])[0], "hands the task"),
        (lambda p, z: np.real(deflate(p, z)), "imaginary parts"),
        (lambda p, z: deflate(np.real(p), z), "complex quotient"),
        (rounded("4.2", 6), "more digits"),
    ],
    "4.3": [(1e-12, "simple"), (1e-6, "double")],
    "4.4": [([[1, 10], [0, 2]], "only"), ([[1, 1e4], [0, 3]], "must be 1 and 2")],
    "4.5": [
        ([0.01111, 0.01111], "before you subtract"),
        ([0.01111, 0.01], "first"),
        ([0.01, 0.01112], "check the last"),
        ([0.01, 0.0111], "too few digits"),
    ],
    "4.6": [
        (np.roots, "hands the task"),
        (lambda p: all_roots(p).real, "imaginary"),
        (lambda p: all_roots(p) * (1 + 1e-9), "Polish"),
        (lambda p: [all_roots(p)[0]] * (len(p) - 1), "twice"),
        (lambda p: by_the_lessons_muller(p, starts=[(-1, 0, 1)]), "flat"),
    ],
    "4.7": [([2, 1.99], "roots"), ([1e-2, 1e-8], "first"), ([1e-8, 1e-5], "relative")],
}

ALSO_RIGHT = [
    ("4.1", 1.535),
    ("4.2", lambda p, z: [np.polyval(p[:k], z) for k in range(1, len(p))]),
    ("4.4", [[1001, -1000], [999, -998]]),
    ("4.6", lambda p: list(all_roots(p)[::-1])),
    ("4.6", by_the_lessons_muller),
    ("4.7", [1.001e-8, -0.0101]),
    ("4.5", [0.01, 0.01111]),
]
