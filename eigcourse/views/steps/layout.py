"""A trace on a page. A kind of step registers either its `columns` or its `step_blocks`."""

from collections.abc import Sequence
from functools import singledispatch
from typing import Any

from ...core.arithmetic import Arithmetic
from ...core.document import Block, Equation, Row, Size, Table, Text, row
from ...core.trace import Step, Trace

_MOST_LINES = 16
_MOST_DISPLAYS = 8


def residual(value: Any) -> Size:
    """Only a float's last digits depend on the machine, so only floats get a floor."""
    return Size(value) if isinstance(value, float) else Size(value, 0)


@singledispatch
def columns(step: Step) -> dict[str, Any]:
    """The step as one line of a table; empty for a step that needs more room."""
    return {}


@singledispatch
def step_blocks(step: Step) -> list[Block]:
    return [Row([Equation(label, value) for label, value in columns(step).items()])]


@singledispatch
def result_blocks(result: Any) -> list[Block]:
    value = result[None] if getattr(result, "ndim", 0) == 1 else result
    return [] if result is None else [row(Equation("Result", value))]


def trace_blocks(trace: Trace[Any, Any], complete: bool = False) -> list[Block]:
    blocks: list[Block] = [Text(f"{trace.method}, in {Arithmetic(trace.arithmetic)}", "heading")]
    if len(trace.steps) < trace.step_count:
        blocks.append(Text(f"Of {trace.step_count} steps, {len(trace.steps)} were kept."))
    if trace.steps and columns(trace.steps[0]) and not (complete and _has_display(trace.steps[0])):
        blocks.append(_table(trace.steps, complete))
    else:
        for step in _ends(trace.steps, len(trace.steps) if complete else _MOST_DISPLAYS):
            blocks += [Text("⋮")] if step is None else step_blocks(step)
    if trace.reason != "Finished.":
        blocks.append(Text(trace.reason, "good" if trace.converged else "bad"))
    return blocks + (result_blocks(trace.result) if trace.converged else [])


def _has_display(step: Step) -> bool:
    return step_blocks.dispatch(type(step)) is not step_blocks.dispatch(Step)


def _table(steps: Sequence[Step], complete: bool) -> Table:
    headers = list(columns(steps[0]))
    lines = [
        ["⋮"] * len(headers) if step is None else list(columns(step).values())
        for step in _ends(steps, len(steps) if complete else _MOST_LINES)
    ]
    return Table(headers, lines)


def _ends(steps: Sequence[Step], most: int) -> list[Step | None]:
    if len(steps) <= most:
        return list(steps)
    tail = most // 4
    return [*steps[: most // 2], None, *steps[-tail:]]
