"""Explorers for pages that have no kernel: the static decks and the website."""

import ast
import json
from functools import lru_cache
from html import escape

from .. import explorers
from ..explorers.frame.reel import reel_of
from ..explorers.frame.scripts import reel_script as script
from ..explorers.frame.scripts import reel_style as style

__all__ = ["reel_html", "script", "style"]


@lru_cache(maxsize=64)
def reel_html(cell_source: str) -> str | None:
    """The moving picture for a cell that only calls an explorer, with any matrix written out.

    The cell is read, and never run. Any other cell gives None, and so keeps its saved output.
    """
    try:
        (statement,) = ast.parse(cell_source).body
        call = statement.value if isinstance(statement, ast.Expr) else None
        if not isinstance(call, ast.Call):
            return None
        module, _, name = ast.unparse(call.func).rpartition(".")
        if module.split(".")[-1] != "explorers" or name not in explorers.__all__:
            return None
        given = [ast.literal_eval(argument) for argument in call.args]
        named = {str(word.arg): ast.literal_eval(word.value) for word in call.keywords}
        explorer = getattr(explorers, name)(*given, **named)
    except (SyntaxError, ValueError, TypeError, RecursionError):
        return None
    reel = reel_of(explorer)
    # Inside a page, these would end the script or hide its end.
    data = json.dumps(reel, ensure_ascii=False, separators=(",", ":"))
    data = data.replace("</", r"<\/").replace("<!--", r"\u003c!--")
    return (
        f'<div class="eig-reel"><noscript>{escape(reel["description"])}</noscript>'
        f'<script type="application/json">{data}</script></div>'
    )
