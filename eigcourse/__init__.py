"""A course on how eigenvalues are computed. The names in `__all__` are the public ones."""

import importlib
from types import ModuleType

from .core.trace import Step, Trace
from .methods.bounds import cassini, gershgorin
from .methods.charpoly.coefficients import charpoly
from .methods.charpoly.danilevsky import danilevsky
from .methods.charpoly.faddeev import faddeev
from .methods.charpoly.krylov import krylov
from .methods.charpoly.leverrier import leverrier
from .methods.charpoly.minors import principal_minors
from .methods.charpoly.tridiagonal import tridiagonal_recurrence
from .methods.classify import classify
from .methods.conditioning import (
    bauer_fike,
    eigenvalue_conditions,
    root_condition,
    wilkinson_polynomial,
)
from .methods.eigenpairs import diagonalize, eigenpairs
from .methods.norms import condition_number, norm
from .methods.roots.bairstow import bairstow
from .methods.roots.deflation import polynomial_roots
from .methods.roots.muller import muller
from .methods.transforms import matrix_polynomial, similar
from .views.notebook import register_displays

__all__ = [
    "Step",
    "Trace",
    "bairstow",
    "bauer_fike",
    "cassini",
    "charpoly",
    "classify",
    "condition_number",
    "danilevsky",
    "diagonalize",
    "eigenpairs",
    "eigenvalue_conditions",
    "exact",
    "examples",
    "exercises",
    "explorers",
    "faddeev",
    "gershgorin",
    "krylov",
    "leverrier",
    "matrix_polynomial",
    "muller",
    "norm",
    "polynomial_roots",
    "principal_minors",
    "root_condition",
    "show",
    "similar",
    "tridiagonal_recurrence",
    "wilkinson_polynomial",
]

# These bring in SymPy, Matplotlib or ipywidgets, so they load on first use.
_LAZY = ("exact", "examples", "exercises", "explorers", "show")


def __getattr__(name: str) -> ModuleType:
    if name in _LAZY:
        return importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__


register_displays()
