"""`eigs`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...core.types import Matrix, Scalar, Vector, VectorLike
from ...guesses import public
from ...inputs.checks import as_scalar, as_tolerance, check_choice, check_count
from ...methods.krylov_spaces.operands import as_long_start
from ...methods.krylov_spaces.search import Plan
from ...methods.krylov_spaces.wanted import WHICH, check_which
from ..checks import EPS, unit_columns
from ..scaling import rescaled
from ..solution import Solution, independence
from .attempts import Outcome, Request, answer
from .problem import Problem, as_problem, with_balancing

_QUIET_SECONDS = 2
_COSTLY_ORDER = 20_000  # from here a solve takes longer than a test for convergence


class NotConverged(ValueError):
    """`found` is a solution with the pairs that did pass the residual test."""

    found: Solution


@public
def eigs(
    A: Any,
    k: int = 6,
    which: str = "LM",
    sigma: Scalar | None = None,
    *,
    v0: VectorLike | None = None,
    tolerance: float | None = None,
    basis: int | None = None,
    max_steps: int | None = None,
    inverse: Any = None,
    seed: int = 0,
    progress: bool = True,
) -> Solution:
    """k eigenvalues and unit eigenvectors of a large sparse matrix or a LinearOperator.

    A Hermitian matrix goes to Lanczos's method and any other to Arnoldi's, both restarted. A
    repeated eigenvalue is returned as often as it occurs. The values are in order of real part.
    A run that does not converge raises a ValueError, whose `found` holds the pairs that did.

    Args:
        which: "LM" or "SM" for the largest or smallest modulus, "LR" or "SR" for real part, "LI"
            or "SI" for imaginary part. For a Hermitian matrix also "LA" or "SA" for the highest or
            lowest, and "BE" for both ends.
        sigma: Work with (A - σI)⁻¹, so that `which` speaks of 1 / (λ - σ). With "LM" that gives
            the eigenvalues nearest to σ, and is the quick way to any that are not well separated.
        v0: The first start, in place of a random one.
        tolerance: The residual that is allowed, relative to the eigenvalue. By default 1e-12.
        basis: How many vectors are held. More take fewer products, and more memory.
        max_steps: How often the basis may be filled. By default 5,000, or 1,000 for Arnoldi.
        inverse: An operator that applies (A - σI)⁻¹, if you have a better way than ours.
        seed: Of the random starts.
        progress: Whether a long run shows its progress on standard error.

    >>> import eigcourse as ec
    >>> from scipy.sparse import diags_array
    >>> A = diags_array([1.0, 2, 2, *range(3, 1000)])
    >>> values, vectors = ec.eigs(A, 4, sigma=0)
    >>> values.round(6)
    array([1., 2., 2., 3.])
    """
    problem = as_problem(A)
    if inverse is None:  # which would belong to the matrix as it was given
        problem = with_balancing(problem)
    check_count(k, "k", most=problem.n)
    check_count(seed, "seed", least=0, most=2**64)
    if basis is not None:
        check_count(basis, "basis", least=min(k + 3, problem.n))
    if max_steps is not None:
        check_count(max_steps, "max_steps")
    request = _request(problem, k, which, sigma, v0, inverse)
    is_costly = request.sigma is not None and (problem.n >= _COSTLY_ORDER or not problem.is_stored)
    room = basis or max(2 * k + 10, 32)
    plan = Plan(
        room=room,
        stride=4 if is_costly else room,
        cycles=max_steps or (5000 if problem.hermitian else 1000),
        tolerance=as_tolerance(tolerance, np.ones(1)),
        seed=seed,
        report=_unheard,
        has_cheap_products=_has_cheap_products(problem, request, room),
    )
    return _solved(problem, request, plan, progress)


def _request(
    problem: Problem, k: int, which: str, sigma: Scalar | None, v0: Any, inverse: Any
) -> Request:
    check_choice(which, (*WHICH, "BE"), "which")
    if sigma is not None:
        sigma = as_scalar(sigma, 1.0, "sigma") / problem.unit
        if problem.hermitian and which == "LM":  # the same eigenvalues are nearest
            sigma = sigma.real
        if abs(sigma) * EPS > (problem.norm or np.inf):
            raise ValueError("sigma is so large that A is lost in rounding A - σI.")
    elif inverse is not None:
        raise ValueError("inverse applies (A - σI)⁻¹, so it needs sigma too.")
    elif which == "SM" and problem.is_stored:  # products alone reach the inside very slowly
        which, sigma = "LM", 0.0
    hermitian = problem.hermitian and (sigma is None or not sigma.imag)
    check_which(which, hermitian)
    if which == "BE" and not hermitian:
        raise ValueError("which='BE' needs a Hermitian matrix, whose spectrum has two ends.")
    start = None if v0 is None else as_long_start(v0, problem.n)
    if start is not None and problem.scales is not None:
        start = start / problem.scales
    return Request(k, which, sigma, hermitian, start, inverse)


def _has_cheap_products(problem: Problem, request: Request, room: int) -> bool:
    """Whether a product reads fewer numbers than a pass through the basis does."""
    return request.sigma is None and problem.is_stored and problem.A.nnz <= room * problem.n


def _solved(problem: Problem, request: Request, plan: Plan, progress: bool) -> Solution:
    try:
        with _progress_bar(progress) as report, np.errstate(all="ignore"):
            outcome = answer(problem, request, replace(plan, report=report))
    except MemoryError:
        raise ValueError(
            "There is not enough memory. Ask for fewer eigenvalues or a smaller basis, or do "
            "without the LU factors that sigma and which='SM' need."
        ) from None
    solution = _solution(problem, request, plan, outcome)
    if outcome.failure:
        error = NotConverged(outcome.failure)
        error.found = solution
        raise error
    return solution


def _solution(problem: Problem, request: Request, plan: Plan, outcome: Outcome) -> Solution:
    values, X, residuals, _ = outcome
    if request.hermitian:
        path = "symmetric Lanczos" if problem.is_real else "Hermitian Lanczos"
    else:
        path = "real Arnoldi" if problem.is_real else "complex Arnoldi"
    if request.sigma is not None:
        path += ", shift and invert"
    bounds = 2 * residuals + 4 * EPS * problem.norm
    errors: Any = bounds * problem.unit
    if not problem.hermitian:
        errors = partial(_errors_afterwards, problem, request, plan, values, X, bounds)
    relative = residuals / (max(problem.norm, np.abs(values).max(initial=0)) or 1)
    if problem.scales is not None:
        X = unit_columns(problem.scales[:, None] * X)
    return Solution(rescaled(values, problem.unit), X, path, relative, errors=errors)


def _errors_afterwards(
    problem: Problem, request: Request, plan: Plan, values: Vector, X: Matrix, bounds: Vector
) -> Vector:
    """Condition numbers need left eigenvectors, which cost a second run, on the transpose."""
    unknown = np.full(len(values), np.inf)
    if (transposed := problem.transposed()) is None or not len(values):
        return bounds * problem.unit / max(independence(X), EPS)  # all that can be seen
    # A few more, so that copies and ties at the border are met again.
    wider = request._replace(k=min(request.k + 2, problem.n), start=None, inverse=None)
    with np.errstate(all="ignore"):
        try:
            others, Y, _, _ = answer(transposed, wider, replace(plan, room=plan.room + 2))
        except ValueError:
            return unknown
        if not len(others):
            return unknown
        distances = np.abs(others[:, None] - values)
        is_match = distances <= distances.min(axis=0) + 100 * bounds
        cosines = np.linalg.norm(np.where(is_match, Y.T @ X, 0), axis=0)
        return (2 * bounds / cosines + distances.min(axis=0)) * problem.unit


def _unheard(products: int, standing: str) -> None:
    """The report of a run that shows no progress."""


@contextmanager
def _progress_bar(shown: bool) -> Iterator[Callable[[int, str], None]]:
    if not shown:
        yield _unheard
        return
    from tqdm import tqdm

    layout = "eigs: {n:,} products in {elapsed}{postfix}"
    with tqdm(bar_format=layout, leave=False, delay=_QUIET_SECONDS) as bar:

        def report(products: int, standing: str) -> None:
            bar.set_postfix_str(standing, refresh=False)
            bar.update(products - bar.n)

        yield report
