"""A real number on a slider, with a box for typing it."""

import math
from collections.abc import Callable
from itertools import count
from typing import Any

import ipywidgets as widgets
from traitlets import CInt

_MOST_STOPS = 73


class Slider(widgets.IntSlider):  # type: ignore[misc]
    # Sending each new value back to the browser, as ipywidgets does, would hold up the picture.
    value = CInt(0).tag(sync=True, echo_update=False)


class Dial:
    """The slider counts whole notches and shows the nearest one; `value` itself may lie between.

    A browser would round a FloatSlider to its step, and report that as if the user had moved it.
    """

    def __init__(
        self, label: str, changed: Callable[[float], None], width: int, named: bool = True
    ) -> None:
        self._changed, self._quiet, self.value = changed, False, 0.0
        self.slider = Slider(
            description=label, readout=False, style={"description_width": "initial"}
        )
        self.slider.layout.width = f"{width}px"
        self.box = widgets.FloatText(layout={"width": "68px"})
        self.widget = widgets.HBox([self.slider, self.box], layout={"flex": "0 0 auto"})
        self.widget.add_class("eig-dial")
        if not named:
            self.widget.add_class("eig-unlabelled")
        self.slider.observe(self._slid, "value")
        self.box.observe(self._typed, "value")

    def configure(self, value: float, low: float, high: float, step: float) -> None:
        """A value beyond the ends stretches the slider."""
        self._range, self.value = (low, high, step), value
        self._step = step if low <= value <= high else max(step, range_for(abs(value))[1])
        first, notch, last = (
            round(x / self._step) for x in (min(low, value), value, max(high, value))
        )
        slider, self._quiet = self.slider, True
        # Widen, move, then narrow, or the browser would clip the new value to the old ends.
        slider.min, slider.max = min(slider.min, first), max(slider.max, last)
        slider.value, slider.min, slider.max = notch, first, last
        self.box.step, self.box.value = self._step, value
        self._quiet = False

    def snap_to(self, value: float) -> None:
        self.configure(self._at(round(value / self._step)), *self._range)

    def some_notches(self) -> list[float]:
        """Their values, at a round spacing from end to end."""
        notches = range(self.slider.min, self.slider.max + 1)
        strides = (factor * 10**power for power in count() for factor in (1, 2, 5))
        stride = next(stride for stride in strides if len(notches) <= stride * _MOST_STOPS)
        return [self._at(notch) for notch in notches if notch % stride == 0]

    def _at(self, notch: int) -> float:
        return float(f"{notch * self._step:.12g}")

    def _slid(self, change: Any) -> None:
        if not self._quiet:
            self.value = self._at(change["new"])
            self._changed(self.value)  # first, since the picture is what the eye waits for
            self._quiet = True
            self.box.value, self._quiet = self.value, False

    def _typed(self, change: Any) -> None:
        if not self._quiet:
            usable = math.isfinite(change["new"]) and abs(change["new"]) < 1e300
            self.configure(change["new"] if usable else self.value, *self._range)
            self._changed(self.value)


def range_for(size: float) -> tuple[float, float]:
    """A round reach and step for a slider that must go well past `size`."""
    unit = 10.0 ** math.floor(math.log10(size)) if size > 1e-300 else 1.0
    reach = next(factor * unit for factor in (2, 5, 10, 20) if factor * unit > 1.2 * size)
    return reach, unit / 10
