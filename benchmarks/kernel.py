"""Running cells in a fresh kernel, as JupyterLab does."""

import subprocess
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from jupyter_client.manager import start_new_kernel

from eigcourse.app.refresh import read_notebook


def code_of(path: Path) -> list[str]:
    return [cell.source for cell in read_notebook(path).cells if cell.cell_type == "code"]


@contextmanager
def kernel() -> Iterator[Callable[..., str]]:
    """Yields a function that runs code as the named cell, and returns what it printed."""
    manager, client = start_new_kernel(kernel_name="python3", stderr=subprocess.DEVNULL)

    def run(code: str, cell: str = "") -> str:
        content = {"code": code, "silent": False, "store_history": True}
        request = client.session.msg("execute_request", content, metadata={"cellId": cell or code})
        client.shell_channel.send(request)
        printed = ""
        while True:
            message = client.get_iopub_msg(timeout=300)
            if message["msg_type"] == "error":
                raise RuntimeError(message["content"]["evalue"])
            printed += message["content"].get("text", "")
            ours = message["parent_header"].get("msg_id") == request["header"]["msg_id"]
            if ours and message["content"].get("execution_state") == "idle":
                return printed

    try:
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
