"""PageRank: the power method on a surfer's chances of moving from page to page."""

from dataclasses import replace

import numpy as np

from ...core.inputs import as_matrix, as_scalar, as_tolerance
from ...core.numeric import is_real, like
from ...core.trace import Trace
from ...core.types import ArithmeticName, Matrix, MatrixLike, Scalar
from ..diagnosis import why_no_winner
from ..results import Eigenpair
from .common import run, start_vector
from .power import PowerStep, power_steps


def google_matrix(links: Matrix, damping: Scalar) -> Matrix:
    """Entry (i, j) is the chance of going from page j to page i."""
    # From a page with no links, the surfer goes anywhere.
    weights = np.where(np.any(links != 0, axis=1, keepdims=True), links, like(links, 1))
    follow = (weights / weights.sum(axis=1)[:, None]).T
    return damping * follow + (1 - damping) / len(links)


def pagerank(
    links: MatrixLike,
    damping: Scalar = 0.85,
    *,
    tolerance: Scalar | None = None,
    max_steps: int = 1000,
    arithmetic: ArithmeticName = "float",
) -> Trace[PowerStep, Eigenpair]:
    """The ranks, adding up to 1, as the result's vector. Row i of `links` marks page i's links."""
    links = as_matrix(links, arithmetic, name="links")
    damping = as_scalar(damping, links, "damping")
    if not is_real(links) or np.any(links < 0):
        raise ValueError("links must hold real numbers that are not negative.")
    if damping.imag or not 0 <= damping <= 1:
        raise ValueError(f"damping must lie between 0 and 1, not {damping}.")
    G = google_matrix(links, damping)
    steps = power_steps(G, start_vector(None, G))
    trace = run(
        "PageRank",
        G,
        steps,
        as_tolerance(tolerance, G),
        max_steps,
        lambda _: why_no_winner(G, 0),
    )
    if trace.result is None:
        return trace
    value, vector = trace.result
    return replace(trace, result=Eigenpair(value, vector / vector.sum()))
