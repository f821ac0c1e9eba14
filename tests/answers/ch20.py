import numpy as np

import eigcourse as ec
from eigcourse.exercises.ch20_lanczos import lowest


def after(steps):
    """Lanczos for a fixed number of steps, whatever the tolerance."""

    def run(times, v, tol):
        Q = v[None] / np.linalg.norm(v)
        products = [times(Q[0])]
        for _ in range(steps - 1):
            w = products[-1] - Q @ products[-1] @ Q
            w -= Q @ w @ Q
            if np.linalg.norm(w) < 1e-10:
                break
            Q = np.vstack([Q, w / np.linalg.norm(w)])
            products.append(times(Q[-1]))
        return np.linalg.eigvalsh(Q @ np.array(products).T)[0]

    return run


def with_spare_products(times, v, tol):
    return lowest(lambda q: (times(q) + times(q) + times(q)) / 3, v, tol)


def with_the_basis_kept(times, v, tol):
    basis = []
    return lowest(lambda q: basis.append(q) or times(q), v, tol)


def without_beta(times, v, tol):
    Q, alphas, betas = [0 * v, v / np.linalg.norm(v)], [], [0]
    while True:
        w = times(Q[1]) - betas[-1] * Q[0]
        alphas.append(Q[1] @ w)
        w = w - alphas[-1] * Q[1]
        mu, S = np.linalg.eigh(np.diag(alphas) + np.diag(betas[1:], -1))
        if abs(S[-1, 0]) <= tol:
            return mu[0]
        betas.append(np.linalg.norm(w))
        Q = [Q[1], w / betas[-1]]


def by_three_blocks(A, V, steps):
    blocks = [np.linalg.qr(V)[0]]
    for _ in range(steps - 1):
        near = np.hstack(blocks[-2:])
        W = A @ blocks[-1]
        blocks.append(np.linalg.qr(W - near @ (near.T @ W))[0])
    return np.hstack(blocks)


def by_powers(A, V, steps):
    return np.linalg.qr(np.hstack([np.linalg.matrix_power(A, j) @ V for j in range(steps)]))[0]


def column_by_column(A, V, steps):
    Q = np.linalg.qr(V)[0]
    for j in range(V.shape[1] * (steps - 1)):
        w = A @ Q[:, j]
        for _ in range(2):
            w = w - Q @ (Q.T @ w)
        Q = np.column_stack([Q, -w / np.linalg.norm(w)])
    return Q


THREE, FOUR = np.diag([1, 2, 3]), np.diag([-2, -1, 1, 2])

WRONG = {
    "20.1": [([2, 5, 105], "length 1"), ([2, 25, 4.2], "square"), ([2, 3, 1], "entries of A")],
    "20.2": [
        ((1, 0.1), "lowest"),
        ((6, 0.0894), "last entry"),
        ((6, 0.05), "length 1"),
        ((6, 0.04473), "check the last"),
        ((6, 0.0447), "four significant"),
        ((6.004, 0.04472), "check the last"),
        ((6, 0.044), "too few digits"),
    ],
    "20.3": [
        ((THREE, [1, 0, 0]), "eigenvector"),
        ((THREE, [1, 1, 1]), "goes on"),
        ((THREE, [0, 1, 1]), "has found"),
        ((np.tri(3), [1, 1, 0]), "symmetric"),
        (([[2, 1, 0], [1, 2, 1], [0, 1, 2]], [2, -1.414, 0]), "digits"),
    ],
    "20.4": [
        ((np.diag([0, 1, 2, 3]), [1, 1, 1, 1]), "from 0"),
        ((FOUR, [1, 0, 0, 1]), "ends before"),
        ((FOUR, [1, 2, 5, 1]), "near enough"),
    ],
    "20.5": [
        (lambda times, v, tol: -lowest(lambda q: -times(q), v, tol), "highest"),
        (after(20), "small gap"),
        (with_spare_products, "products"),
        (with_the_basis_kept, "stores the basis"),
        (without_beta, "β matters"),
        (lambda times, v, tol: lowest(lambda q: times(q) * 2, v, tol), "recurrence"),
    ],
    "20.6": [
        (by_three_blocks, "all the columns"),
        (by_powers, "another space"),
        (lambda A, V, steps: np.hstack([V] * steps), "from I"),
        (lambda A, V, steps: ec.lanczos(A, steps=4).result.Q, "hands the task"),
    ],
    "20.7": [([28, 52, 95], "residual"), ([5, 10, 20], "first k"), ([15, 27, 48], "Count from 1")],
}

ALSO_RIGHT = [
    ("20.2", [6, 0.04472]),
    ("20.3", ([[2, -1, 0], [-1, 2, 0], [0, 0, 7]], [-3, 0, 0])),
    ("20.4", ([[0, 0, 1, 0], [0, 0, 0, 3], [1, 0, 0, 0], [0, 3, 0, 0]], [1, 2, 0, 0])),
    ("20.5", lambda times, v, tol: lowest(times, v, tol / 10)),
    ("20.6", column_by_column),
    ("20.7", np.array([16.0, 28, 49])),
]
