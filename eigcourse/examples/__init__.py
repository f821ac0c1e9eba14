"""The worked examples of the three source works, each recomputed by the package's methods."""

from .catalogue import get, ids
from .practice import practice

__all__ = ["get", "ids", "practice"]
