"""Running a lesson again and saving it in the form in which it is committed."""

from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from .safe_files import replace
from .stills import keep_stills

_SECONDS_PER_CELL = 300
_KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}


def read_notebook(path: Path) -> Any:
    try:
        return nbformat.reads(path.read_text(encoding="utf-8-sig"), as_version=4)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError) as error:
        raise ValueError(f"{path} is not a notebook: {str(error)[:100]}") from None


def executed(path: Path) -> Any:
    """The notebook with fresh outputs, and nothing that differs from one run to the next."""
    notebook = read_notebook(path)
    client = NotebookClient(
        notebook,
        timeout=_SECONDS_PER_CELL,
        kernel_name="python3",
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        raise ValueError(f"{path.name} failed in a cell: {error.ename}: {error.evalue}") from None
    except (CellTimeoutError, DeadKernelError):
        raise ValueError(f"{path.name} has a cell that did not finish.") from None
    keep_stills(notebook)
    notebook.metadata.pop("widgets", None)
    notebook.metadata.update(kernelspec=_KERNEL, language_info={"name": "python"})
    return notebook


def refresh(path: Path) -> None:
    """The file is replaced only after a run without errors, and in one move."""
    text = nbformat.writes(executed(path)) + "\n"
    replace(path.resolve(), text.encode("utf-8"))
