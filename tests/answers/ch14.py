import numpy as np
from numpy.linalg import inv, norm, solve

import eigcourse as ec
from eigcourse.exercises.ch14_generalized import companion, nearest_mode

from .ch00 import rounded


def iterated(steps, start=np.cos, with_masses=True):
    def method(K, M, sigma):
        x = start(np.arange(len(K)))
        for _ in range(steps):
            x = solve(K - sigma * M, M @ x if with_masses else x)
            x /= norm(x)
        return x @ K @ x / (x @ M @ x), x

    return method


def theta_for_lambda(K, M, sigma):
    value, x = nearest_mode(K, M, sigma)
    return 1 / (value - sigma), x


WRONG = {
    "14.1": [
        ([0.382, 2.618], "masses"),
        ([0.5412, 1.3066], "frequencies"),
        ([0.3, 2], "too few digits"),
    ],
    "14.2": [([2, -1], "shift back")],
    "14.3": [
        (lambda K, C, M: companion(-K, -C, M), "minus"),
        (lambda K, C, M: companion(C, K, M), "places"),
        (lambda K, C, M: companion(inv(M) * K, inv(M) * C, np.eye(len(K))), "not with *"),
        (lambda K, C, M: companion(K.T, C, M), "no symmetry"),
        (rounded("14.3", 6), "more digits"),
    ],
    "14.4": [
        ([[1, 0], [0, 0]], "still an eigenvalue"),
        ([[1e-20, 1], [0, 0]], "still an eigenvalue"),
        ([[0, 1], [1, 0]], "invertible"),
        (np.zeros((2, 2)), "another"),
    ],
    "14.5": [
        (([[0, 1], [-1, 0]], np.eye(2)), "symmetric"),
        (([[0, 1], [1, 0]], -np.eye(2)), "positive definite"),
        ((np.eye(2), np.diag([1, -1])), "still real"),
        ((np.eye(2), np.diag([1, 0])), "singular"),
    ],
    "14.6": [
        (theta_for_lambda, "back into"),
        (iterated(50), "residual"),
        (iterated(1000, with_masses=False), "multiply by"),
        (lambda K, M, sigma: nearest_mode(K, M, 0), "not the nearest"),
        (lambda K, M, sigma: ec.eig(K, M), "hands the task"),
    ],
    "14.7": [
        ([0.258, 0.9466, 0.08324], "signs"),
        ([-0.375, -7, -100], "nearest zero"),
        ([-0.258, -0.9466, -0.08325], "check the last"),
        ([-0.2581, -0.9466, -0.08324], "check the last"),
        ([-0.258, -0.947, -0.0832], "too few digits"),
    ],
}

ALSO_RIGHT = [
    ("14.3", lambda K, C, M: companion(K, C, M).T),
    ("14.3", lambda K, C, M: companion(K @ inv(M), C @ inv(M), np.eye(len(K)))),
    ("14.4", [[1, -1], [1, -1]]),
    ("14.4", [[0.3, 0.9], [-0.1, -0.3]]),
    ("14.5", ([[1, 0], [0, -1]], [[0, 2], [2, 0]])),
    ("14.6", iterated(1000)),
    ("14.7", [-0.258, -0.9466, -0.08324]),
    ("14.7", [-0.2579, -0.9466, -0.08324]),
]
