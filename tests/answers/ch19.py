import numpy as np

from eigcourse.exercises.ch19_divide_and_conquer import arrow, gap_root, gathered

from .ch00 import rounded


def by_bisection(sums, low, high):
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if 1 + sum(sums(middle)[:2]) < 0 else (low, middle)
    return middle


def without_the_one(sums, low, high):
    return gap_root(lambda x: np.add(sums(x), [-1, 0, 0, 0]), low, high)


def by_newton(sums, low, high):
    x = (low + high) / 2
    for _ in range(10):
        left, right, left_slope, right_slope = sums(x)
        x -= (1 + left + right) / (left_slope + right_slope)
    return x


def by_corrections(sums, low, high):
    x = (low + high) / 2
    for _ in range(9):
        left, right, left_slope, right_slope = sums(x)
        f, below, above = 1 + left + right, low - x, high - x
        c = f - below * left_slope - above * right_slope
        a = (below + above) * f - below * above * (left_slope + right_slope)
        b = below * above * f
        x += 2 * b / (a + np.sqrt(a * a - 4 * b * c))
    return x


def by_the_school_formula(sums, low, high):
    gap = high - low
    t = gap / 2
    for _ in range(10):
        left, right, left_slope, right_slope = sums(low + t)
        p, q = left_slope * t**2, right_slope * (gap - t) ** 2
        c = 1 + left + right + p / t - q / (gap - t)
        middle = c * gap + p + q
        t = (middle - np.sqrt(middle**2 - 4 * c * p * gap)) / (2 * c)
    return low + t


def by_a_triangle(W):
    return W @ np.linalg.inv(np.triu(W.T @ W, 1) + np.eye(W.shape[1]) / 2)


WRONG = {
    "19.1": [([5, 4, 7, 2], "diagonal too"), ([5, 7, 10, 2], "modulus")],
    "19.2": [([0, 0.6972, 3, 4.303, 5], "both weights"), ([0, 0, 3, 3, 5], "poles")],
    "19.3": [([4, 1], "squares"), ([1, 2], "other way"), ([2j, 1], "real")],
    "19.4": [
        ([1, 1], "0.375, which is in the gap"),
        ([-0.5, 1], "at 0,"),
        ([0, 0.1], "zero"),
        ([1e200, 1], "in the gap"),
    ],
    "19.5": [
        (by_bisection, "45 calls"),
        (without_the_one, "the 1"),
        (by_newton, "outside"),
        (by_the_school_formula, "cancel"),
    ],
    "19.6": [
        (lambda d, z, corner: arrow(np.sort(d), z, corner), "no order"),
        (lambda d, z, corner: arrow(d, z, -corner), "three poles"),
        (lambda d, z, corner: arrow(d, z, corner).round(12), "tiny entries"),
        (lambda d, z, corner: arrow(d, z, corner).clip(max=100), "distant corner"),
    ],
    "19.7": [
        (lambda W: 2 * W, "orthogonal normals"),
        (lambda W: gathered(W[:, ::-1])[:, ::-1], "opposite order"),
        (lambda W: gathered(W) / 2, "factor 2"),
        (rounded("19.7", 6), "more digits"),
    ],
    "19.8": [([0, 0, 30], "last merge"), ([32, 0, 0], "third")],
}

ALSO_RIGHT = [
    ("19.2", [6, 5, 3, 1, 0]),
    ("19.3", [-2, 1]),
    ("19.4", [1e-200, -1e-200]),
    ("19.4", [0.1, 1e9]),
    ("19.5", by_corrections),
    ("19.6", lambda d, z, corner: arrow(d, z, corner)[::-1]),
    ("19.7", by_a_triangle),
]
