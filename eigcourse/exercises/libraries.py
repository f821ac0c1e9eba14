"""Noticing when a student's function hands its task to a library, ours included.

The calls are watched as they happen, so an alias or a helper function makes no difference.
"""

import sys
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from ..core import exact_work, time_limit

_LIBRARIES = {"numpy", "scipy", "sympy", "mpmath", "networkx", "sklearn", "eigcourse"}
_SOLVERS = {
    *("eig", "eigh", "eigvals", "eigvalsh", "eigs", "eigsh", "eigsy", "eighe", "lobpcg"),
    *("eig_banded", "eigvals_banded", "eigh_tridiagonal", "eigvalsh_tridiagonal"),
    *("eigenvals", "eigenvects", "eigenvalues", "diagonalize", "jordan_form", "charpoly"),
    *("schur", "qz", "ordqz", "hessenberg", "svd", "svdvals", "svds"),
    *("roots", "nroots", "polyroots", "pagerank"),
}
# All else that the package offers is a method of the course, and so some exercise's task.
_OUR_TOOLS = {
    *("matrix", "read_matrix", "norm", "condition_number", "classify", "similar"),
    *("matrix_polynomial", "rotation", "reflector", "qr"),
}
_OUR_WRAPPERS = {module.__name__ for module in (exact_work, time_limit)}
_MODEL_HOMEWORK = f"{__package__}.problems."


def _library_of(frame: FrameType | None) -> str | None:
    module = frame.f_globals.get("__name__") if frame else None
    if not isinstance(module, str) or module.startswith(f"{__package__}."):
        return None  # the worked solutions are held to the same rules as a student's
    package = module.partition(".")[0]
    return package if package in _LIBRARIES else None


@contextmanager
def borrowed_routines(allow: Collection[str], forbid: Collection[str]) -> Iterator[list[str]]:
    """A list that gathers the refused routines called within, such as "numpy's eig"."""
    ours = set(sys.modules["eigcourse"].__all__) - _OUR_TOOLS
    refused = {*_SOLVERS, *forbid} - set(allow)
    suspects = (refused | ours) - set(allow)
    found: list[str] = []

    def watch(frame: FrameType, event: str, _: Any) -> None:
        if event != "call":
            return
        if str(frame.f_globals.get("__name__")).startswith(_MODEL_HOMEWORK):
            found.append("eigcourse's model answer")
        name = frame.f_code.co_name
        if name not in suspects:
            return
        library = _library_of(frame)
        if library and (name in refused or library == "eigcourse") and _is_asked_for(frame):
            found.append(f"{library}'s {name}")

    earlier = sys.getprofile()
    sys.setprofile(watch)
    try:
        yield found
    finally:
        sys.setprofile(earlier)


def _is_asked_for(frame: FrameType) -> bool:
    """Whether the student called it. That NumPy's norm uses an SVD inside is not their doing."""
    caller = frame.f_back
    while caller and _library_of(caller) and _is_plumbing(caller, frame):
        caller = caller.f_back
    return _library_of(caller) is None


def _is_plumbing(caller: FrameType, routine: FrameType) -> bool:
    """A decorator or dispatcher, which stands between a routine and the one who called it."""
    if caller.f_globals["__name__"] in _OUR_WRAPPERS:
        return True
    name = caller.f_code.co_name
    is_inner = "<locals>" in caller.f_code.co_qualname
    return is_inner or name.startswith(("_", "argmap_")) or name == routine.f_code.co_name
