"""Seeded matrices of the kinds that break eigenvalue software."""

import numpy as np
import scipy.linalg as la
from hypothesis import strategies as st


def orthogonal(rng, n):
    return la.qr(rng.normal(size=(n, n)))[0]


def complex_normal(rng, *shape):
    return rng.normal(size=(*shape, 2)) @ [1, 1j]


def with_spectrum(rng, values):
    Q = orthogonal(rng, len(values))
    A = (Q * values) @ Q.T
    return (A + A.T) / 2


def symmetrized(A):
    return A + A.conj().T


def graded(rng, n):
    return 10.0 ** (rng.choice([-1, 1]) * np.linspace(0, rng.uniform(1, 30), n))


def jordan(rng, n):
    return (
        np.diag(np.sort(rng.integers(-1, 2, n))) + np.diag(rng.integers(0, 4, n - 1) > 0, 1) * 1.0
    )


def glued_wilkinson(rng, n):
    glue = np.where(np.arange(1, n) % 7, 1, 10.0 ** -rng.integers(4, 16))
    return symmetrized(np.diag(np.abs(np.arange(n) % 7 - 3) / 2) + np.diag(glue, 1))


def hadamard(rng, n):
    return la.hadamard(2 ** int(np.log2(n))) * 1.0


def similar(rng, A):
    Q = orthogonal(rng, len(A))
    return Q @ A @ Q.T


HERMITIAN = {
    "zero": lambda r, n: np.zeros((n, n)),
    "ones": lambda r, n: np.ones((n, n)),
    "symmetric": lambda r, n: symmetrized(r.normal(size=(n, n))),
    "hermitian": lambda r, n: symmetrized(complex_normal(r, n, n)),
    "hadamard": hadamard,
    "repeated": lambda r, n: with_spectrum(r, r.integers(-1, 2, n)),
    "clustered": lambda r, n: with_spectrum(r, 1 + 1e-13 * r.normal(size=n)),
    "graded symmetric": lambda r, n: symmetrized(
        r.normal(size=(n, n)) * np.outer(*[graded(r, n)] * 2)
    ),
    "glued": glued_wilkinson,
    "zero diagonal": lambda r, n: symmetrized(np.diag(10.0 ** r.uniform(-40, 0, n - 1), 1)),
    "banded": lambda r, n: symmetrized(np.triu(np.tril(r.normal(size=(n, n)), 1 + n // 6))),
    "sparse symmetric": lambda r, n: symmetrized(1.0 * (r.random((n, n)) < 0.1)),
}
GENERAL = {
    "real": lambda r, n: r.normal(size=(n, n)),
    "complex": lambda r, n: complex_normal(r, n, n),
    "rank one": lambda r, n: np.outer(r.integers(-3, 4, n), r.integers(-3, 4, n)) * 1.0,
    "permutation": lambda r, n: np.eye(n)[r.permutation(n)],
    "cyclic": lambda r, n: np.roll(np.eye(n), 1, 0) * r.choice([1, -1, 1j]),
    "shuffled hadamard": lambda r, n: r.permutation(hadamard(r, n)),
    "companion": lambda r, n: la.companion(np.poly(r.integers(-3, 4, n))) * 1.0,
    "jordan": lambda r, n: jordan(r, n).T,
    "hidden jordan": lambda r, n: similar(r, jordan(r, n)),
    "nearly nilpotent": lambda r, n: (
        np.eye(n, k=1) + np.eye(n, k=1 - n) * 10.0 ** -r.integers(5, 60)
    ),
    "graded": lambda r, n: r.normal(size=(n, n)) * np.outer(graded(r, n), graded(r, n)),
    "badly scaled": lambda r, n: r.normal(size=(n, n)) * (d := graded(r, n)) / d[:, None],
    "wild": lambda r, n: r.choice([0, 1, -1], (n, n)) * 10.0 ** r.uniform(-30, 30, (n, n)),
    "skew": lambda r, n: (A := r.integers(-1, 2, (n, n)) * 1.0) - A.T,
    "nearly symmetric": lambda r, n: (
        with_spectrum(r, r.integers(0, 3, n)) + r.normal(size=(n, n)) * 10.0 ** -r.integers(8, 17)
    ),
    "sparse": lambda r, n: r.choice([0, 0, 0, 0, 1, -1], (n, n)) * 1.0,
    "repeated pairs": lambda r, n: similar(r, np.kron(np.eye(1 + n // 3), [[0, 1], [-1, 0]])),
}
ALL = HERMITIAN | GENERAL
SCALES = st.sampled_from([1.0, 1e-150, 1e150, 1e-300, 1e-7])


def drawn(family, largest=12):
    return st.builds(
        lambda seed, n: ALL[family](np.random.default_rng(seed), n),
        st.integers(0, 10**6),
        st.integers(1, largest),
    )
