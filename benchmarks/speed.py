"""The solver, the exact polynomial and the import, each beside a reference."""

import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
import scipy.sparse
import scipy.sparse.linalg
import sympy

import eigcourse as ec


def seconds(run: Callable[[], object]) -> float:
    start = time.perf_counter()
    run()
    return time.perf_counter() - start


def compared(
    name: str,
    target: float | None,
    ours: Callable[[], float],
    theirs: Callable[[], float],
    rounds: int = 15,
) -> list[str]:
    """The best time of each, taken in turns so that both meet the same machine."""
    mine, reference = np.min([(ours(), theirs()) for _ in range(rounds)], axis=0)
    return [
        name,
        f"{mine * 1000:.1f} ms",
        f"{reference * 1000:.1f} ms",
        f"{mine / reference:.2f}",
        f"{target:g}" if target else "",
    ]


def import_time(module: str, then: str = "pass") -> float:
    work = f"import {module}; {then}"
    probe = f"import time; t = time.perf_counter(); {work}; print(time.perf_counter() - t)"
    return float(subprocess.check_output([sys.executable, "-c", probe]))


def peak_bytes(run: Callable[[], object]) -> int:
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth(name: str, large: np.ndarray) -> list[list[str]]:
    small, big = (partial(ec.eig, A, progress=False) for A in (large[:50, :50], large))
    low, high = peak_bytes(small), peak_bytes(big)
    return [
        compared(
            f"`eig`, {name}: time at n = 500 beside n = 50",
            1000,
            partial(seconds, big),
            partial(seconds, small),
            2,
        ),
        [
            f"`eig`, {name}: memory likewise",
            f"{high / 1e6:.1f} MB",
            f"{low / 1e6:.2f} MB",
            f"{high / low:.0f}",
            "100",
        ],
    ]


def symmetric_rows() -> list[list[str]]:
    large = np.random.default_rng(0).normal(size=(1000, 1000))
    large += large.T
    cases: list[tuple[Callable[..., object], Callable[..., object], int, int, int]] = [
        (ec.eig, np.linalg.eigh, 1000, 4, 5),
        (ec.eig, np.linalg.eigh, 200, 12, 15),
        (ec.eigvals, np.linalg.eigvalsh, 1000, 8, 5),
    ]
    return [
        compared(
            f"`{ours.__name__}`, symmetric, n = {n:,}, beside `numpy.linalg.{theirs.__name__}`",
            target,
            partial(seconds, partial(ours, large[:n, :n].copy(), progress=False)),
            partial(seconds, partial(theirs, large[:n, :n].copy())),
            rounds,
        )
        for ours, theirs, n, target, rounds in cases
    ]


def few_eigenvalues(
    rows: int, columns: int, tolerance: float, which: str = "LM", sigma: float | None = None
) -> list[str]:
    """Six of a grid's Laplacian. On a square grid `eigsh` can stop early, with a copy missing."""
    across, down = (
        scipy.sparse.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(n, n))
        for n in (rows, columns)
    )
    A = scipy.sparse.kronsum(across, down, format="csr")
    ours = partial(ec.eigs, A, 6, which, sigma, tolerance=tolerance, progress=False)
    theirs = partial(scipy.sparse.linalg.eigsh, A, 6, which=which, sigma=sigma, tol=tolerance)
    wanted = f"`{which}`" if sigma is None else "with a shift"
    name = f"`eigs`, six of a {rows}×{columns} grid, {wanted}, to {tolerance:.0e}, beside `eigsh`"
    return compared(name, 2.5, partial(seconds, ours), partial(seconds, theirs), 3)


def measure() -> list[list[str]]:
    chance = np.random.default_rng(0)
    large, whole = chance.normal(size=(500, 500)), chance.integers(-9, 10, (20, 20)).tolist()
    A = large[:200, :200].copy()
    huge = chance.normal(size=(1000, 1000))
    S, M = A + A.T, sympy.Matrix(whole)
    axis = np.linspace(-9, 9, 30)
    grid = np.add.outer(axis, 1j * axis).reshape(-1, 1, 1)
    pairs = [
        (
            "`eigvals`, symmetric, n = 200, beside `numpy.linalg.eigvalsh`",
            25,
            lambda: ec.eigvals(S),
            lambda: np.linalg.eigvalsh(S),
        ),
        (
            "`eigvals`, general, n = 200, beside `numpy.linalg.eigvals`",
            35,
            lambda: ec.eigvals(A),
            lambda: np.linalg.eigvals(A),
        ),
        (
            "`pseudospectrum`, n = 50, 900 points, beside `numpy.linalg.svd` at each",
            None,
            lambda: ec.pseudospectrum(A[:50, :50], axis, axis),
            lambda: np.linalg.svd(grid * np.eye(50) - A[:50, :50], compute_uv=False),
        ),
        (
            "`svd`, n = 200, beside `numpy.linalg.svd`",
            None,
            lambda: ec.svd(A),
            lambda: np.linalg.svd(A),
        ),
        ("Exact `charpoly`, n = 20, beside SymPy's", 2, lambda: ec.charpoly(whole), M.charpoly),
    ]
    return [
        ["What", "Ours", "Reference", "Ratio", "At most"],
        *(
            compared(name, target, partial(seconds, a), partial(seconds, b))
            for name, target, a, b in pairs
        ),
        compared(
            "`eig`, general, n = 1,000, beside `numpy.linalg.eig`",
            18,
            partial(seconds, partial(ec.eig, huge, progress=False)),
            partial(seconds, partial(np.linalg.eig, huge)),
            2,
        ),
        compared(
            "`import eigcourse` beside `import numpy`",
            1.5,
            partial(import_time, "eigcourse"),
            partial(import_time, "numpy"),
        ),
        compared(
            "The same, and a first `eigvals`, which loads the solver",
            None,
            partial(import_time, "eigcourse", "eigcourse.eigvals([[1, 2], [3, 4]])"),
            partial(import_time, "numpy"),
        ),
        *symmetric_rows(),
        few_eigenvalues(137, 100, 1e-10),
        few_eigenvalues(100, 100, 1e-8),
        few_eigenvalues(100, 100, 1e-12),
        few_eigenvalues(100, 100, 1e-8, "SA"),
        few_eigenvalues(337, 300, 1e-10, sigma=0.0),
        few_eigenvalues(316, 316, 1e-8, sigma=0.0),
        *growth("symmetric", large + large.T),
        *growth("general", large),
    ]
