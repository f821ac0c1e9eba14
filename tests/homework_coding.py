"""Each chapter's coding problem, answered from its statement by another road than the model's."""

import numpy as np
import scipy.linalg as sla
from numpy.linalg import inv, matrix_power, norm
from scipy.sparse.csgraph import connected_components


def ch01(A, values, j, v):
    found, X = np.linalg.eig(A)
    k = np.argmin(np.abs(found - values[j]))
    return X[:, k] * (inv(X) @ v)[k]


def ch02(A):
    n = range(len(A))
    radii = [sum(abs(A[i, j]) for j in n if j != i) for i in n]
    meet = [[abs(A[i, i] - A[j, j]) <= radii[i] + radii[j] for j in n] for i in n]
    labels = connected_components(np.array(meet))[1]
    return np.bincount(labels)[labels]


def ch03(H):
    return np.poly(H)


def ch04(p, z, steps):
    for _ in range(steps):
        z = z - np.polyval(p, z) / np.polyval(np.polyder(p[0] * np.poly(z)), z)
    return z


def ch05(A, v, steps):
    # The fit's roots are the Ritz values of the plane of u and A u.
    u = matrix_power(A / np.abs(np.linalg.eigvals(A)).max(), steps) @ v
    Q = np.linalg.qr(np.column_stack([u, A @ u]))[0]
    return np.linalg.eigvals(Q.T @ A @ Q)


def ch06(A, x, y, steps):
    for _ in range(steps):
        inverse = inv(A - (y @ A @ x) / (y @ x) * np.eye(len(A)))
        x, y = inverse @ x, y @ inverse
    return (y @ A @ x) / (y @ x)


def ch07(A, rounds):
    for k in range(rounds):
        for p in range(k % 2, len(A) - 1, 2):
            q, G = p + 1, np.eye(len(A))
            angle = np.arctan(2 * A[p, q] / (A[q, q] - A[p, p])) / 2 if A[p, q] else 0
            angle = np.pi / 4 if A[p, q] and A[q, q] == A[p, p] else angle
            c, s = np.cos(angle), np.sin(angle)
            G[p : q + 1, p : q + 1] = [[c, s], [-s, c]]
            G[:, [p, q]] = G[:, [q, p]]
            A = G.T @ A @ G
    return A


def ch08(R, a):
    return np.linalg.cholesky(R.T @ R + np.outer(a, a)).T


def ch09(A):
    for j in range(len(A) - 2):
        S = np.eye(len(A))
        p = max(range(j + 1, len(A)), key=np.abs(A[:, j]).__getitem__)
        if A[p, j] != 0:
            S[[j + 1, p]] = S[[p, j + 1]]
            A, L = S @ A @ S, np.eye(len(A))
            L[j + 2 :, j + 1] = A[j + 2 :, j] / A[j + 1, j]
            A = inv(L) @ A @ L
    return A


def ch10(parent, b, c, sigma):
    M = np.diag(b - sigma)
    children = np.arange(len(c))
    M[children, parent] = M[parent, children] = c
    minors = np.array([np.linalg.det(M[:k, :k]) for k in range(len(b) + 1)])
    return minors[1:] / minors[:-1], np.sum(np.linalg.eigvalsh(M) < 0)


def ch11(q, e, steps):
    for _ in range(steps):
        A = (np.diag(q) + np.eye(len(q), k=1)) @ (np.eye(len(q)) + np.diag(e, -1))
        minors = np.array([np.linalg.det(A[:k, :k]) for k in range(len(q) + 1)])
        q = minors[1:] / minors[:-1]
        e = np.diag(A, -1) / q[:-1]
    return q, e


def ch12(nodes, weights):
    bordered = np.diag([0, *nodes])
    bordered[0, 1:] = bordered[1:, 0] = np.sqrt(weights)
    T = sla.hessenberg(bordered)[1:, 1:]
    return np.diag(T), np.abs(np.diag(T, 1))


def ch13(T, k):
    return sla.solve_sylvester(T[:k, :k], -T[k:, k:], -T[:k, k:])


def ch14(K, masses):
    heavy = np.flatnonzero(masses)
    roots = np.diag(np.sqrt(masses[heavy]))
    return inv(roots @ inv(K)[np.ix_(heavy, heavy)] @ roots)


def ch15(A):
    # Each trial has one block that cannot be reduced, and all else is free.
    labels = connected_components(A != 0, connection="strong")[1]
    left = np.bincount(labels)[labels] > 1
    return np.diag(A)[~left], A[np.ix_(left, left)]


def ch16(A, X, delta):
    values = np.array([x @ A @ x / (x @ x) for x in X.T])
    new = X.copy()
    for (i, j), r in np.ndenumerate(np.eye(len(A)) - X.T @ X):
        gap, s = values[j] - values[i], X[:, i] @ A @ X[:, j]
        new[:, j] += X[:, i] * ((s + values[j] * r) / gap if abs(gap) > delta else r / 2)
    return values, new


def ch17(A, points, steps):
    bound = max((abs(z) - 1) / sla.svdvals(z * np.eye(len(A)) - A)[-1] for z in points)
    assert bound <= max(norm(matrix_power(A, k), 2) for k in range(60))
    return bound, max(sla.svdvals(matrix_power(A, k))[0] for k in range(steps + 1))


def ch18(A):
    return sla.polar(A)


def ch19(d, z, rho, points):
    values = np.linalg.eigvalsh(np.diag(d) + rho * np.outer(z, z))
    assert np.abs(values - points[:, None]).min() > 1e-9
    return np.searchsorted(values, points)


def ch20(A, v, low, high, degree):
    values, X = np.linalg.eigh(A)
    return X @ (np.polynomial.Chebyshev.basis(degree, [low, high])(values) * (X.T @ v))


def ch21(A, v, k):
    powers = np.column_stack([matrix_power(A, j) @ v for j in range(k, -1, -1)])
    p = np.r_[1, np.linalg.lstsq(powers[:, 1:], -powers[:, 0])[0]]
    return p, norm(powers @ p)


def judged(chapter, inputs):
    arrays = {name: np.array(x) if isinstance(x, list) else x for name, x in inputs.items()}
    with np.errstate(divide="ignore"):
        value = globals()[f"ch{chapter:02}"](**arrays)
    return list(value) if isinstance(value, tuple) else [value]
