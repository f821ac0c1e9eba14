"""`eigcourse solve`: the eigenvalues of the matrix in a file."""

import argparse
import json
import re
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import eigcourse as ec

from .. import export
from ..core import limits
from ..core.inputs import as_matrix
from ..core.numeric import binary_scale, decimal_digits, floats, shifted
from ..core.trace import Trace, result_of
from ..core.types import Matrix, Vector
from ..methods.results import Eigenpair
from ..reading.matrix import from_bytes, layout_of
from ..solve.checks import nearest_null_vector, standard_residuals
from ..views.numbers import plain_number
from ..views.page import to_text
from ..views.pages import page_of

Traces = list[Trace[Any, Any]]


def _alone(method: Callable[..., Trace[Any, Any]]) -> Callable[[Matrix], Traces]:
    return lambda A: [method(A)]


def _after_reduction(method: Callable[..., Trace[Any, Any]], A: Matrix) -> Traces:
    reduced = ec.hessenberg(A)
    return [reduced, method(result_of(reduced).T)]


def _with_roots(method: Callable[..., Trace[Any, Any]], A: Matrix) -> Traces:
    trace = method(A)
    return (
        [trace, ec.polynomial_roots(result_of(trace).coefficients)] if trace.converged else [trace]
    )


METHODS: dict[str, Callable[[Matrix], Traces]] = {
    "eigenpairs": _alone(ec.eigenpairs),
    "krylov": partial(_with_roots, partial(ec.krylov, recover=True)),
    "leverrier": partial(_with_roots, ec.leverrier),
    "faddeev": partial(_with_roots, ec.faddeev),
    "danilevsky": partial(_with_roots, ec.danilevsky),
    "power": _alone(ec.power_method),
    "inverse": _alone(ec.inverse_iteration),
    "rayleigh": _alone(ec.rayleigh_iteration),
    "deflation": _alone(ec.deflation),
    "jacobi": _alone(ec.jacobi),
    "bisection": partial(_after_reduction, ec.bisection),
    "lr": _alone(ec.lr_iteration),
    "qr": _alone(ec.qr_iteration),
    "shifted-qr": _alone(ec.shifted_qr),
    "tridiagonal-qr": partial(_after_reduction, ec.tridiagonal_qr),
    "francis": _alone(ec.francis),
}
# A method may finish and still be wrong, as the polynomial ones are in floating point.
_WORST_RESIDUAL = 1e-8


def solve(arguments: argparse.Namespace) -> None:
    if arguments.steps and not arguments.method:
        raise ValueError("--steps needs --method, since the solver itself keeps no steps.")
    if arguments.method and arguments.method not in METHODS:
        raise ValueError(f"There is no method {arguments.method!r}. Try {', '.join(METHODS)}.")
    entries = _read(arguments)
    report: dict[str, Any] = {"notes": list(entries.notes)}
    if arguments.method:
        # Typed fractions stay exact, but a file of measurements would drown exact work in digits.
        traces = METHODS[arguments.method](entries if _short(entries) else floats(entries))
        if arguments.steps:
            report["steps"] = _working(traces, arguments.format)
            if not arguments.json:  # now, so that the steps are seen even if the method failed
                print(report["steps"])
        values = _values(result_of(traces[-1]))
        residuals, path = (
            _least_residuals(as_matrix(entries), values),
            ", then ".join(t.method for t in traces),
        )
        if residuals.max() > _WORST_RESIDUAL:
            raise ValueError(
                f"Rounding has spoilt this method: a residual is {residuals.max():.1e}."
            )
    else:
        solution = ec.eig(entries)
        values, residuals, path = solution.values, np.asarray(solution.residuals), solution.path
    pairs = [[float(z.real), float(z.imag)] for z in values]
    report |= {"eigenvalues": pairs, "residuals": residuals.tolist(), "path": path}
    print(json.dumps(report) if arguments.json else _table(report))


def _read(arguments: argparse.Namespace) -> Any:
    delimiter = "\t" if arguments.delimiter in ("tab", "\\t") else arguments.delimiter
    options = {
        "delimiter": delimiter,
        "decimal": arguments.decimal,
        "header": arguments.header,
        "index": arguments.index,
    }
    try:
        if arguments.file != "-":
            return ec.read_matrix(
                arguments.file, sheet=arguments.sheet, encoding=arguments.encoding, **options
            )
        content = sys.stdin.buffer.read(limits.INPUT_BYTES + 1)
        return from_bytes(
            content, layout_of(**options, saved=True), arguments.sheet, arguments.encoding
        )
    except ValueError as error:
        raise ValueError(_as_flags(str(error))) from None


def _as_flags(message: str) -> str:
    """The reader's messages name Python keywords, and here the user has flags."""
    message = re.sub(r"\b(header|index)=True", r"--\1", message)
    message = re.sub(r"\b(header|index)=False", r"--no-\1", message)
    return re.sub(
        r"\b(decimal|sheet|encoding)=(?=(.))", lambda m: f"--{m[1]}" + " " * (m[2] == '"'), message
    )


def _short(entries: Matrix) -> bool:
    return (
        entries.dtype == object
        and len(entries) <= 12
        and all(decimal_digits(x) <= 14 for x in entries.flat)
    )


def _working(traces: Traces, form: str) -> str:
    if form == "text":
        return (
            "\n\n".join(
                to_text(p.blocks, p.digits, complete=True)
                for p in (page_of(t, complete=True) for t in traces)
            )
            + "\n"
        )
    return export.latex(*traces) if form == "latex" else export.markdown(*traces)


def _values(result: Any) -> Vector:
    if isinstance(result, Eigenpair):
        return floats([result.value])
    return floats(getattr(result, "values", result))


def _least_residuals(A: Matrix, values: Vector) -> Vector:
    """Each value's residual with the vector that suits it best: a check on any method."""
    unit = binary_scale(A)
    A, values = A / unit, values / unit
    X = np.column_stack([nearest_null_vector(shifted(A, value), 0) for value in values])
    return standard_residuals(A, values, X)


def _table(report: dict[str, Any]) -> str:
    values = [plain_number(complex(*pair), 13) for pair in report["eigenvalues"]]
    width = max(map(len, ["eigenvalue", *values]))
    lines = [
        f"{value:>{width}}  {size:8.1e}"
        for value, size in zip(values, report["residuals"], strict=True)
    ]
    return "\n".join(
        [*report["notes"], f"Path: {report['path']}", f"{'eigenvalue':>{width}}  residual", *lines]
    )
