"""Tells IPython how to show the package's results, which know nothing of display themselves."""

import sys
from typing import Any

_SHOWN = {
    "eigcourse.core.trace": "Trace",
    "eigcourse.solve.solution": "Solution",
    "eigcourse.reading.matrix": "Entries",
    "eigcourse.examples.practice": "Problem",
    "eigcourse.examples.example": "Example",
}


def register_displays() -> None:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is not None:
        for module, name in _SHOWN.items():
            shell.display_formatter.mimebundle_formatter.for_type_by_name(module, name, _bundle)
            # Or IPython's own printer for tuples would claim a Solution.
            shell.display_formatter.formatters["text/plain"].for_type_by_name(module, name, _text)


def _text(value: Any, printer: Any, _: bool) -> None:
    printer.text(_bundle(value)["text/plain"])


def _bundle(value: Any) -> dict[str, str]:
    from .pages import page_of

    return page_of(value)._repr_mimebundle_()
