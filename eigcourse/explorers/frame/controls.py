"""The controls, each of which holds one setting and reports when the user changes it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import Any

import ipywidgets as widgets
from traitlets import Unicode

from .dial import Dial, Slider
from .screen import Screen


class Control(ABC):
    widget: Any

    def __init__(self, name: str) -> None:
        self.name = name
        self.changed: Callable[[], None] = lambda: None

    @abstractmethod
    def get(self) -> Any: ...

    @abstractmethod
    def set(self, value: Any) -> None: ...

    def move(self, value: Any) -> None:
        """Follow the pointer in the picture."""
        self.set(value)


def close(widget: Any) -> None:
    """ipywidgets keeps every widget, with its layout and style, until each is closed."""
    for part in (
        *getattr(widget, "children", ()),
        *(getattr(widget, n, None) for n in ("layout", "style")),
    ):
        if isinstance(part, widgets.Widget):
            close(part)
    widget.close()


class DescribedImage(widgets.Image):  # type: ignore[misc]
    """The tooltip is the picture's accessible name. The view needs a description to set it."""

    description = Unicode("").tag(sync=True)
    tooltip = Unicode("").tag(sync=True)  # ipywidgets 7 has none


class Number(Control):
    """A real number, such as a shift. `stops` are its values on a page with no kernel."""

    def __init__(
        self,
        name: str,
        label: str,
        low: float,
        high: float,
        step: float,
        width: int = 260,
        stops: Sequence[float] = (),
    ) -> None:
        super().__init__(name)
        self.label, self._stops = label, stops
        self._range = (low, high, step)
        self._dial = Dial(label, lambda _: self.changed(), width)
        self.widget = self._dial.widget

    def get(self) -> float:
        return self._dial.value

    def set(self, value: float | tuple[float, float, float, float]) -> None:
        """A value, or (value, low, high, step) for a preset that needs another range."""
        self._dial.configure(*(value if isinstance(value, tuple) else (float(value), *self._range)))

    def move(self, value: float) -> None:
        self._dial.snap_to(value)

    def stops(self) -> Sequence[float]:
        return self._stops or self._dial.some_notches()


class Fixed(Control):
    """A setting that only a preset changes."""

    widget = None

    def get(self) -> Any:
        return self._value

    def set(self, value: Any) -> None:
        self._value = value


class _OneWidget(Control):
    def __init__(self, name: str, widget: Any) -> None:
        super().__init__(name)
        self.widget = widget
        widget.style.description_width = "initial"
        widget.observe(lambda _: self.changed(), "value")

    def get(self) -> Any:
        return self.widget.value

    def set(self, value: Any) -> None:
        self.widget.value = value


class Count(_OneWidget):
    """A whole number."""

    def __init__(self, name: str, label: str, low: int, high: int) -> None:
        slider = Slider(low, min=low, max=high, description=label)
        slider.layout.width = f"{210 + 7 * len(label)}px"
        super().__init__(name, slider)
        self.label = label

    def stops(self) -> Sequence[float]:
        return range(self.widget.min, self.widget.max + 1)


class Choice(_OneWidget):
    """One of a few options, given as {label: value}."""

    def __init__(self, name: str, label: str, options: Mapping[str, Any]) -> None:
        menu = widgets.Dropdown(options=list(options.items()), description=label)
        menu.layout.width = "max-content"
        super().__init__(name, menu)


class PivotPicker(Control):
    """The pivots that the student has chosen so far. A preset gives the order of the matrix."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._picked: list[tuple[int, int]] = []
        self._menu = Choice("pivot", "your pivot", {}).widget
        rotate = widgets.Button(description="Rotate", layout={"width": "70px"})
        rotate.on_click(self._pick)
        self.widget = widgets.HBox([self._menu, rotate], layout={"flex": "0 0 auto"})

    def get(self) -> list[tuple[int, int]]:
        return list(self._picked)

    def set(self, value: int) -> None:
        self._picked = []
        self._menu.options = [(str(pair), pair) for pair in combinations(range(1, value + 1), 2)]
        self._menu.index = 0 if value > 1 else None

    def move(self, value: list[tuple[int, int]]) -> None:
        self._picked = value
        self._menu.value = value[-1]

    def _pick(self, _: Any) -> None:
        if self._menu.value:
            self._picked.append(self._menu.value)
            self.changed()


class Stepper(Control):
    """The step. Its slider and play button are part of the screen, and need no kernel."""

    widget = None
    screen: Screen

    def __init__(self, milliseconds: int = 600, label: str = "step", loop: bool = False) -> None:
        super().__init__("step")
        self.playing = {"label": label, "pace": milliseconds, "loop": loop}

    def get(self) -> int:
        return self.screen.step

    def set(self, value: int) -> None:
        self.screen.step = value
