"""Running a submission to its end, whatever one of its cells does to the kernel.

Lecturers' settings name this class, so its place and name are for good.
"""

from typing import Any

from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute  # type: ignore[import-untyped]

_ENDED = "This cell ended Python, by a crash or by exit(). The others were run without it."
_HUNG = "This cell did not finish, and could not be stopped. The others were run without it."


class _KernelLost(Exception):
    """The notebook must start again."""


class ExecuteAroundCrashes(Execute):  # type: ignore[misc]
    """nbgrader gives up the whole submission when the kernel is lost. This leaves out one cell."""

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        self._left_out: set[int] = set()
        while True:  # each round leaves out one more cell, so it ends
            try:
                return super().preprocess(nb, resources, km)
            except _KernelLost:
                self.log.warning("A cell stopped the kernel. Starting again without it.")

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        if index in self._left_out:
            return cell, resources
        try:
            return super().preprocess_cell(cell, resources, index)
        except (DeadKernelError, CellTimeoutError) as error:
            why = _ENDED if isinstance(error, DeadKernelError) else _HUNG
            cell.outputs = [new_output("error", ename="Stopped", evalue=why, traceback=[why])]
            self._left_out.add(index)
            self.shutdown_kernel = "immediate"
            raise _KernelLost from None

    def on_cell_executed(self, **details: Any) -> None:
        # After exit() the kernel still replies, so its death would be blamed on the next cell.
        requests = details["execute_reply"]["content"].get("payload", [])
        if any(request.get("source") == "ask_exit" for request in requests):
            raise DeadKernelError(_ENDED)
        super().on_cell_executed(**details)
