"""A Sphinx extension. What a page names, and the site does not hold, is left as its words."""

from typing import Any
from urllib.parse import urlsplit

from docutils import nodes  # type: ignore[import-untyped]
from sphinx import addnodes
from sphinx.application import Sphinx


def setup(sphinx: Sphinx) -> dict[str, Any]:
    # Before Sphinx collects the pictures.
    sphinx.connect("doctree-read", _drop_outside_pictures, priority=100)
    sphinx.connect("doctree-read", _unlink_absent_files, priority=100)
    return {"parallel_read_safe": True}


def _drop_outside_pictures(sphinx: Sphinx, page: Any) -> None:
    for image in list(page.findall(nodes.image)):
        if urlsplit(image["uri"]).netloc:
            image.replace_self(nodes.inline(text=image.get("alt", "")))


def _unlink_absent_files(sphinx: Sphinx, page: Any) -> None:
    """The manual may link to any file of a checkout, such as run.py."""
    for link in list(page.findall(addnodes.pending_xref)):
        is_a_page = link["refdomain"] == "doc" and link["reftarget"] in sphinx.env.found_docs
        if link["reftype"] == "myst" and not is_a_page:
            link.replace_self(link.children)
