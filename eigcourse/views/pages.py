"""The page for anything that the package can show."""

from typing import Any

from ..core.document import Block, Equation, row
from ..core.trace import Step, Trace
from ..examples.example import Example
from ..solve.solution import Solution
from .example import example_blocks
from .page import Page
from .steps import result_blocks, step_blocks, trace_blocks


def page_of(value: Any, digits: int | None = None) -> Page:
    if isinstance(value, Trace):
        return Page(trace_blocks(value), digits or digits_for(value))
    if isinstance(value, Solution):
        return Page(result_blocks(value), digits or 6)
    if isinstance(value, Example):
        return Page(example_blocks(value, {}), digits or value.digits)
    blocks: list[Block] = (
        step_blocks(value) if isinstance(value, Step) else [row(Equation("", value))]
    )
    return Page(blocks, digits or 6)


def digits_for(trace: Trace[Any, Any]) -> int:
    """Every digit of a short arithmetic, and enough of a long one to see it converge."""
    return min(trace.arithmetic, 12) if isinstance(trace.arithmetic, int) else 6
