"""What a chapter writes to make an explorer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from ...core.document import Block
from ...core.inputs import as_matrix
from ...core.types import MatrixLike
from ...views.panel import Panel
from .controls import Control

LARGEST_ORDER = 12

Presets = dict[str, dict[str, Any]]


class Settings(SimpleNamespace):
    """The value of each control, by its name."""

    last_step = 0

    def step_among(self, count: int) -> int:
        """The step slider's place among `count` stages. This call also sets the slider's range."""
        self.last_step = max(count - 1, 0)
        return min(self.step, self.last_step)


@dataclass(frozen=True)
class Scene:
    """`draw` paints the panels and returns the readout.

    The first preset is the start, and sets every control. The others give only what differs.
    """

    description: str
    controls: Sequence[Control]
    presets: Presets
    draw: Callable[[Settings, list[Panel]], list[Block]]
    panels: int = 2
    digits: int = 5


def with_own(A: MatrixLike | None, presets: Presets, **others: Any) -> Presets:
    """The presets, led by the user's matrix where there is one. `others` go with that matrix."""
    if A is None:
        return presets
    as_matrix(A, largest=LARGEST_ORDER)
    first = next(iter(presets.values()))
    complete = {name: {**first, **preset} for name, preset in presets.items()}
    return {"Your matrix": {**first, "A": as_matrix(A, None), **others}, **complete}
