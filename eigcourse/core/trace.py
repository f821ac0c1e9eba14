"""What a method returns: its result, why it stopped, and the steps on the way."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from .types import ArithmeticName


@dataclass(frozen=True, kw_only=True, eq=False)
class Step:
    """One step. Each method adds the quantities that its textbook names.

    Attributes:
        k: The step's number, as the textbook counts.
        operations: The multiplications and divisions that this step took.
    """

    k: int
    operations: int = 0


S = TypeVar("S", bound=Step)
R = TypeVar("R")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Trace(Generic[S, R]):
    """One run of a method.

    Attributes:
        method: The method's name, for people.
        arithmetic: "float", "exact" or a number of digits.
        result: The answer. When `converged` is false it is an iteration's last estimate, or
            None where there is nothing to estimate.
        converged: Whether an iteration passed its residual test, or a direct method finished.
        reason: Why it stopped and, after a failure, what to try.
        steps: The steps in order. A run too long for memory keeps evenly spaced ones and the last.
        step_count: How many steps were taken, kept or not.
        operations: The multiplications and divisions of all the steps.
    """

    method: str
    arithmetic: ArithmeticName
    result: R | None
    converged: bool
    reason: str
    steps: tuple[S, ...]
    step_count: int
    operations: int

    def __repr__(self) -> str:
        return f"<Trace of {self.method}, {self.step_count} steps. {self.reason}>"


def result_of(trace: Trace[S, R]) -> R:
    """The result of a run that a larger computation depends on."""
    if not trace.converged or trace.result is None:
        raise ValueError(trace.reason)
    return trace.result
