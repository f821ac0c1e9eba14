"""The explorers' moving pictures, which take the place of their stills once a page has loaded.

Their frames are in a script beside the page. The text is thus there to read before they arrive,
and the search, which fetches whole pages for its excerpts, does without them.
"""

import json
from pathlib import Path
from typing import Any

from .. import reels

TAG = "moving"  # site.js finds the stills by it


def moves(cell: Any) -> bool:
    return cell.cell_type == "code" and bool(cell.outputs) and bool(reels.reel_html(cell.source))


def caption(cell: Any, stem: str) -> str:
    """The lessons' prose speaks of controls that need a kernel, and of black marks."""
    call = " ".join(cell.source.split())
    return (
        "```{container} reel-caption no-search\n"
        f'For the other controls, run `{call}` in <a href="{stem}.ipynb" download>the notebook</a>.'
        ' <span class="only-dark">What the text calls black is white in this theme.</span>\n'
        "```"
    )


def loader(stem: str) -> str:
    return f'<script defer src="{stem}.js"></script>'


def write_frames(notebook: Any, path: Path) -> None:
    fragments = [reels.reel_html(cell.source) for cell in notebook.cells if moves(cell)]
    if fragments:
        code = f"replaceStills({json.dumps(fragments)});\n{reels.script()}"
        path.write_text(code, "utf-8", newline="\n")
