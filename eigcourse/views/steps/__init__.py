"""How the steps and results of each family of methods are laid out."""

from . import bounds, charpoly, eigenpairs, roots  # noqa: F401  (each registers its layouts)
from .layout import result_blocks, step_blocks, trace_blocks

__all__ = ["result_blocks", "step_blocks", "trace_blocks"]
