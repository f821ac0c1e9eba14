"""Drawing a scene for given settings, as a frame that a browser can show."""

from typing import Any

import numpy as np

from ...core.document import Block, Text
from ...views.html import to_html
from ...views.panel import Panel
from ...views.svg import axes_svg, in_pixels, legend_html, marks_svg
from .settings import Scene, Settings

Frame = dict[str, Any]  # `browser/picture.js` reads it


class Drawing:
    """The panels and readout last drawn. The axes hold still from one drawing to the next."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self.panels = [Panel() for _ in range(scene.panels)]
        self.blocks: list[Block] = []
        self.failure: Exception | None = None

    def branch(self) -> "Drawing":
        """Another with the same axes, whose drawing leaves this one as it is."""
        other = Drawing(self._scene)
        for ours, theirs in zip(self.panels, other.panels, strict=True):
            theirs.width, theirs.held = ours.width, dict(ours.held)
        return other

    def draw(self, settings: Settings) -> Frame:
        with np.errstate(all="ignore"):
            try:
                self._clear()
                self.blocks = self._scene.draw(settings, self.panels)
                self.failure = None
                return self._frame()
            except Exception as error:  # a callback's traceback would be lost, the picture stale
                self._clear()
                self.blocks = [Text(f"There is nothing to draw for these settings. {error}", "bad")]
                self.failure = error
                return self._frame()

    def _clear(self) -> None:
        for panel in self.panels:
            panel.clear()

    def _frame(self) -> Frame:
        readout = to_html(self.blocks, self._scene.digits)
        return {"panels": [_sent(panel) for panel in self.panels], "readout": readout}


def _sent(panel: Panel) -> dict[str, Any]:
    hints = [grip.hint for grip in panel.grips] + ["drag the step"] * bool(panel.step_axis)
    return {
        "size": [panel.width, panel.height],
        "box": list(panel.box),
        "limits": [float(end) for limits in panel.limits() for end in limits],
        "axes": axes_svg(panel),
        "marks": marks_svg(panel),
        "legend": legend_html(panel),
        "hint": hints[0] if hints else "",
        "grips": [_place(panel, grip.at) for grip in panel.grips],
        "stepAxis": panel.step_axis,
    }


def _place(panel: Panel, at: complex | None) -> list[float] | None:
    if at is None:
        return None
    place = np.nan_to_num(in_pixels(panel.backdrop, panel.box, at.real, at.imag))
    return place.round(1).tolist()
