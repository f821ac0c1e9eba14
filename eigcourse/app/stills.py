"""Saved notebooks keep each explorer's still picture and not its widget.

A saved widget outlives its kernel only as "model not found", and hides the still.
"""

from typing import Any

_VIEW = "application/vnd.jupyter.widget-view+json"


def keep_stills(notebook: dict[str, Any]) -> None:
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                output["data"].pop(_VIEW, None)


def before_saving(model: dict[str, Any], **_: Any) -> None:
    """Jupyter Server's `pre_save_hook`."""
    if model.get("type") == "notebook" and model.get("content"):
        keep_stills(model["content"])
