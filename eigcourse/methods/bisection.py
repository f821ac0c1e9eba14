"""Bisection: any chosen eigenvalue of a Hermitian tridiagonal matrix, by counting."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..core.inputs import as_interval, as_tolerance, check_count
from ..core.numeric import epsilon, like
from ..core.record import Stop, record
from ..core.trace import Step, Trace
from ..core.types import ArithmeticName, MatrixLike, Scalar, Vector
from .sturm import Counter, as_tridiagonal


@dataclass(frozen=True, kw_only=True, eq=False)
class BisectionStep(Step):
    """The `index`-th eigenvalue lies from `low` to `high`, after `count` were found below x."""

    index: int
    low: Scalar
    high: Scalar
    x: Scalar = None
    count: int | None = None


def bisection_steps(
    T: Counter, index: int, low: Scalar, high: Scalar, width: Scalar
) -> Iterator[BisectionStep]:
    """Keep the half of the bracket in which the count reaches `index`."""
    k = 0
    yield BisectionStep(k=k, index=index, low=low, high=high)
    # The second test ends the search when no number is left between the two.
    while (
        high / 2 - low / 2 > width / 2
        and low < (x := low + (high / 2 - low / 2)) < high
    ):
        count, k = T.below(x), k + 1
        low, high = (low, x) if count >= index else (x, high)
        yield BisectionStep(
            k=k, index=index, low=low, high=high, x=x, count=count, operations=len(T.b)
        )


def gershgorin_interval(diagonal: Vector, below: Vector) -> tuple[Scalar, Scalar]:
    # |re| + |im| bounds a modulus and needs no square root.
    sizes = [0, *(abs(c.real) + abs(c.imag) for c in below.tolist()), 0]
    discs = [(b.real, sizes[i] + sizes[i + 1]) for i, b in enumerate(diagonal.tolist())]
    return min(b - r for b, r in discs), max(b + r for b, r in discs)


def middle(step: BisectionStep) -> Scalar:
    return step.low + (step.high / 2 - step.low / 2)


def bisection(
    A: MatrixLike,
    k: int | None = None,
    *,
    interval: tuple[Scalar, Scalar] | None = None,
    tolerance: Scalar | None = None,
    arithmetic: ArithmeticName = "float",
) -> Trace[BisectionStep, Vector]:
    """All the eigenvalues, ascending; or the k-th smallest; or those with a ≤ λ < b.

    Each bracket is narrowed to `tolerance` times the larger end of Gershgorin's interval.
    """
    T = as_tridiagonal(A, arithmetic)
    counter = Counter.of(T.diagonal(), T.diagonal(-1))
    low, high = gershgorin_interval(T.diagonal(), T.diagonal(-1))
    allowed = as_tolerance(tolerance, T, epsilon(T) / 4 or None)
    if not allowed and not epsilon(T):
        raise ValueError(
            "Exact bisection needs a tolerance above 0, or it would never end."
        )
    width = max(allowed, epsilon(T) ** 2) * max(abs(low), abs(high))
    wanted = range(1, len(T) + 1)
    if k is not None and interval is not None:
        raise ValueError("Give k or interval, not both.")
    if k is not None:
        check_count(k, "k", most=len(T))
        wanted = range(k, k + 1)
    if interval is not None:
        a, b = as_interval(interval, T)
        wanted = counter.between(a, b)
        low, high = (
            low if a is None else max(low, a),
            high if b is None else min(high, b),
        )
    values = []

    def steps() -> Iterator[BisectionStep]:
        for index in wanted:
            for step in bisection_steps(counter, index, low, high, width):
                yield step
            values.append(middle(step))
        if not wanted:
            yield BisectionStep(k=0, index=0, low=like(T, 0), high=like(T, 0))

    reason = (
        "Converged: each bracket is within the tolerance."
        if wanted
        else "No eigenvalue lies there."
    )
    return record(
        "Bisection",
        T,
        steps(),
        lambda _: np.array(values),
        lambda _: Stop(True, reason),
    )
