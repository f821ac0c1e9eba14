"""Each chapter's by-hand answers, worked out afresh by SymPy from what the statement gives.

A judge also asserts what makes its problem well posed: no tie, no zero pivot, one answer.
"""

import numpy as np
import sympy as sp

lam = sp.Symbol("lambda")


def exact(value):
    if np.ndim(value) == 0:
        return sp.Rational(float(value)).limit_denominator(100)
    return sp.Matrix(np.asarray(value).tolist()).applyfunc(exact)


def eigenvalues(A):
    return sp.roots(A.charpoly(lam), multiple=True)


def kernel(M):
    (x,) = M.nullspace()
    return list(x)


def largest(entries):
    *_, second, first = sorted(entries, key=abs)
    assert abs(first) > abs(second)
    return first


def radii(A):
    return [sum(map(abs, A.row(i))) - abs(A[i, i]) for i in range(A.rows)]


def far_side_normal(x):
    assert x[0] != 0
    return x + sp.sign(x[0]) * x.norm() * sp.eye(x.rows).col(0)


def projection(A, steps):
    """Q with one column more than the steps, from the Krylov vectors of e₁; and QᵀAQ."""
    Q, _ = sp.Matrix.hstack(*((A**k).col(0) for k in range(steps + 1))).QRdecomposition()
    assert Q.cols == steps + 1
    return Q, Q.T * A * Q


def ch01(A, known):
    others = eigenvalues(A)
    others.remove(known)
    return others, kernel(A - known * sp.eye(3))


def ch02(A, d):
    centres = sp.Matrix(list(A.diagonal()))
    low = max(min(centres - sp.Matrix(radii(M))) for M in (A, A.T))
    high = min(max(centres + sp.Matrix(radii(M))) for M in (A, A.T))
    return [low, high], radii(sp.diag(*d).inv() * A * sp.diag(*d))


def ch03(A):
    projection(A, 2)
    return list((A**3).col(0)), A.charpoly(lam).all_coeffs()


def ch04(p, x, root):
    polynomial, sizes = sp.Poly(list(p), lam), sp.Poly(list(map(abs, p)), lam)
    assert polynomial(root) == 0
    return abs(polynomial(x)) / sizes(abs(x)), sizes(abs(root)) / abs(polynomial.diff()(root))


def ch05(A, shift):
    v = sp.Matrix([1, 0, 0])
    for _ in range(2):
        z = A * v - shift * v
        v = z / largest(z)
    return list(v), largest(z) + shift


def ch06(A, shift):
    B = A - shift * sp.eye(3)
    assert all(B[:k, :k].det() for k in (1, 2, 3))
    z = B.inv() * sp.ones(3, 1)
    return list(z), shift + 1 / largest(z)


def ch07(A):
    places = {A[p, q]: (p, q) for p, q in [(0, 1), (0, 2), (1, 2)]}
    p, q = places[largest([A[0, 1], A[0, 2], A[1, 2]])]
    G = sp.eye(3)
    G[p, q], G[q, p] = lam, -lam  # the rotation over c, with λ for the tangent
    (t,) = (root for root in sp.roots((G.T * A * G)[p, q], lam) if abs(root) <= 1)
    G = G.subs(lam, t)
    return t, list((G.inv() * A * G).diagonal())


def ch08(A, b):
    return (A.T * A).cholesky().T, list(A.solve_least_squares(b))


def ch09(A):
    v = far_side_normal(A[1:, 0])
    block = sp.eye(2) - 2 * v * v.T / v.dot(v)
    return block, sp.diag(1, block) * A * sp.diag(1, block)


def ch10(T, low, high):
    sequences = [[(T - x * sp.eye(4))[:k, :k].det() for k in range(5)] for x in (low, high)]
    assert all(sequences[0] + sequences[1])
    values = np.linalg.eigvalsh(np.array(T, dtype=float))
    return sequences[0], np.histogram(values, [-99, int(low), int(high), 99])[0]


def ch11(A):
    Q, R = A.QRdecomposition()
    L, U, swaps = A.LUdecomposition()
    assert not swaps
    return R * Q, U * L


def ch12(T):
    values = eigenvalues(T[1:, 1:])
    shift = T[1:, 1:].trace() - T[2, 2] - largest(value - T[2, 2] for value in values)
    c, s, _ = (T - shift * sp.eye(3)).col(0).normalized()
    G = sp.Matrix([[c, -s, 0], [s, c, 0], [0, 0, 1]])
    return shift, [(G.T * T * G)[0, 0], abs((G.T * T * G)[2, 0])]


def ch13(H):
    first, second = eigenvalues(H[2:, 2:])
    x = ((H - first * sp.eye(4)) * (H - second * sp.eye(4)).col(0)).expand()
    return list(x), list(far_side_normal(x))


def ch14(A, B):
    inverse = B.cholesky().inv()
    return inverse * A * inverse.T, kernel(A - max(eigenvalues(B.inv() * A)) * B)


def ch15(B, w, per_row, per_digit, digits):
    assert B.is_symmetric()
    v = w.normalized()
    mu = v.dot(B * v)
    costs = sp.Rational(2, 3) * lam**3 - per_row * lam * per_digit * digits
    return [mu, (B * v - mu * v).norm()], max(sp.roots(costs))


def ch16(A, X, values):
    assert A.is_symmetric()
    return A * X - X * sp.diag(*values), X.T * X - sp.eye(2)


def ch17(A, z):
    M = z * sp.eye(2) - A
    assert M.det() != 0
    (change,) = sp.roots((M - sp.Matrix([[0, 0], [lam, 0]])).det(), lam)
    return change, min(M.singular_values())


def ch18(A):
    U, s, Vh = np.linalg.svd(np.array(A, dtype=float))
    assert s[0] - s[1] > 0.01
    return s**2, s[0] * np.outer(U[:, 0], Vh[0])


def ch19(d, z, rho, first, second):
    A, I = sp.diag(*d) + rho * z * z.T, sp.eye(3)
    f = {x: (A - x * I).det() / (sp.diag(*d) - x * I).det() for x in (first, second)}
    (root,) = (x for x in f if f[x] == 0)
    return list(f.values()), kernel(A - root * I)


def ch20(A):
    assert A.is_symmetric()
    Q, T = projection(A, 2)
    high = max(eigenvalues(T[:2, :2]))
    x = Q[:, :2] * sp.Matrix(kernel(T[:2, :2] - high * sp.eye(2)))
    residual = A * x - high * x
    return [T[0, 0], T[1, 0], T[1, 1], T[2, 1]], [high, residual.dot(residual) / x.dot(x)]


def ch21(A):
    _, H = projection(A, 2)
    return H[:, :2], eigenvalues(H[:2, :2])


def judged(chapter, given):
    answers = globals()[f"ch{chapter:02}"](**{name: exact(x) for name, x in given.items()})
    return [np.array(answer, dtype=complex) for answer in answers]
