"""What a chapter writes to make an explorer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any, TypeVar

from ...core.document import Block
from ...core.numeric import floats
from ...core.types import Matrix, MatrixLike
from ...inputs.checks import as_exact_entries, as_matrix
from ...inputs.structure import hermitian_part, is_hermitian
from ...views.panel import Panel
from .controls import Control

LARGEST_ORDER = 50
OWN = "Your matrix"

T = TypeVar("T")
Presets = dict[str, dict[str, Any]]


class Settings(SimpleNamespace):
    """The value of each control, by its name."""

    last_step = first_number = 0

    def __init__(self, **values: Any) -> None:
        super().__init__(**{"_kept": [], **values})

    def at_step(self, step: int) -> "Settings":
        return Settings(**vars(self) | {"step": step})

    def for_all_steps(self, work: Callable[[], T]) -> T:
        """The result of the work, which is done only for the first step drawn. For one use."""
        if not self._kept:
            self._kept.append(work())
        return self._kept[0]

    def step_among(self, count: int, first: int = 0) -> int:
        """The step slider's place among `count` stages, from 0.

        This call also sets the slider's range, and the number that it shows at its `first` stage.
        """
        self.last_step, self.first_number = max(count - 1, 0), first
        return min(self.step, self.last_step)


@dataclass(frozen=True)
class Scene:
    """`draw` paints the panels and returns the readout.

    The first preset is the start, and sets every control. The others give only what differs.
    A page with no kernel keeps any steps and the slider named `main`, at the `featured` preset.
    """

    description: str
    controls: Sequence[Control]
    presets: Presets
    draw: Callable[[Settings, list[Panel]], list[Block]]
    panels: int = 2
    digits: int = 5
    main: str = ""
    featured: str = ""


def with_own(
    A: MatrixLike | None,
    presets: Presets,
    to_suit: Callable[[Matrix], dict[str, Any]] = lambda _: {},
    symmetric: bool = False,
) -> Presets:
    """The presets, led by the user's matrix if there is one, with other settings `to_suit` it."""
    if A is None:
        return presets
    name = OWN
    rounded = as_matrix(A, largest=LARGEST_ORDER)
    A = as_exact_entries(A, LARGEST_ORDER)
    if symmetric:
        name += "" if is_hermitian(rounded) else ", made symmetric"
        A = hermitian_part(A)
    first = next(iter(presets.values()))
    complete = {label: {**first, **preset} for label, preset in presets.items()}
    return {name: {**first, "A": A, **to_suit(floats(A))}, **complete}
