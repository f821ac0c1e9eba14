"""Closing an explorer when its cell runs again, since nothing else would free its widgets."""

from collections.abc import Callable

from IPython.core.getipython import get_ipython

# For each cell: the request that last ran it, and how to close what that run made.
_by_cell: dict[str, tuple[str, list[Callable[[], None]]]] = {}


def close_when_rerun(close: Callable[[], None]) -> None:
    request = getattr(get_ipython(), "parent_header", None) or {}
    cell = request.get("metadata", {}).get("cellId")
    if cell is None:
        return
    run = request["header"]["msg_id"]
    last_run, closers = _by_cell.get(cell, (run, []))
    while last_run != run and closers:
        closers.pop()()
    _by_cell[cell] = (run, [*closers, close])
