"""Inverse iteration with a fixed shift, and with the Rayleigh quotient as a moving one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from ...core.inputs import as_matrix, as_scalar, as_tolerance
from ...core.numeric import is_real, shifted
from ...core.structure import is_hermitian
from ...core.trace import Trace
from ...core.types import ArithmeticName, Matrix, MatrixLike, Scalar, Vector, VectorLike
from ..diagnosis import why_no_winner
from ..results import Eigenpair
from ..triangular import Factors, factor
from .common import (
    VectorStep,
    leading_entry,
    old_entry,
    rayleigh_quotient,
    run,
    start_vector,
)
from .power import confirm_wanted


@dataclass(frozen=True, kw_only=True, eq=False)
class InverseStep(VectorStep):
    """`factors` are those of A - shift I."""

    shift: Scalar
    factors: Factors | None = None


def inverse_steps(A: Matrix, v: Vector, shift: Scalar) -> Iterator[InverseStep]:
    """The power method on (A - shift I)⁻¹: factor once, then solve at every step."""
    n, factors = len(A), factor(shifted(A, shift))
    work = (n**3 - n) // 3
    for k in count(1):
        z, scale = factors.solve(v)  # the solution is z / scale, which may be infinite
        largest = leading_entry(z)
        value = shift + old_entry(v, z) * scale / largest
        v = z / largest
        work += n * n + n
        yield InverseStep(
            k=k, shift=shift, factors=factors, value=value, v=v, operations=work
        )
        work = 0


def rayleigh_steps(A: Matrix, v: Vector) -> Iterator[InverseStep]:
    """One step of inverse iteration at a time, each with the best shift so far."""
    n, shift = len(A), rayleigh_quotient(A, v / leading_entry(v))
    work = (n**3 - n) // 3 + 2 * n * n + 3 * n
    for k in count(1):
        z, _ = factor(shifted(A, shift)).solve(v)
        v = z / leading_entry(z)
        value = rayleigh_quotient(A, v)
        yield InverseStep(k=k, shift=shift, value=value, v=v, operations=work)
        shift = value


def inverse_iteration(
    A: MatrixLike,
    shift: Scalar = 0,
    v0: VectorLike | None = None,
    *,
    tolerance: Scalar | None = None,
    max_steps: int = 1000,
    arithmetic: ArithmeticName = "float",
) -> Trace[InverseStep, Eigenpair]:
    """The eigenvalue of A nearest the shift, with its eigenvector."""
    A = as_matrix(A, arithmetic)
    v, shift = start_vector(v0, A), as_scalar(shift, A, "shift")
    return run(
        "Inverse iteration",
        A,
        inverse_steps(A, v, shift),
        as_tolerance(tolerance, A),
        max_steps,
        lambda _: why_no_winner(A, shift, nearest=True),
        lambda step: confirm_wanted(A, step, shift, nearest=True),
        shift,
    )


def rayleigh_iteration(
    A: MatrixLike,
    v0: VectorLike | None = None,
    *,
    tolerance: Scalar | None = None,
    max_steps: int = 100,
    arithmetic: ArithmeticName = "float",
) -> Trace[InverseStep, Eigenpair]:
    """Some eigenpair of A, very quickly. Which one depends on the start."""
    A = as_matrix(A, arithmetic)
    return run_rayleigh(A, start_vector(v0, A), as_tolerance(tolerance, A), max_steps)


def run_rayleigh(
    A: Matrix, v: Vector, tolerance: Scalar, max_steps: int
) -> Trace[InverseStep, Eigenpair]:
    def diagnose(_: Sequence[InverseStep]) -> str:
        if is_real(A) and is_real(v) and not is_hermitian(A):
            return "A real start cannot reach a complex eigenvalue: try a complex one."
        return "The start may be balanced between two eigenvectors. Try another."

    steps = rayleigh_steps(A, v)
    return run("Rayleigh quotient iteration", A, steps, tolerance, max_steps, diagnose)
