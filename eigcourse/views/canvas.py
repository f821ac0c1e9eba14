"""Pictures that redraw quickly: the axes are drawn once, and only the data is drawn again."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .bitmap import quick_png, stored_png
from .panel import Panel

WIDTH, HEIGHT, DPI = 840, 320, 100


class Canvas:
    """Panels side by side. Nothing survives `clear` except the limits of their axes."""

    def __init__(self, panels: int = 1, height: int = HEIGHT) -> None:
        width = WIDTH if panels > 1 else 600
        self.size = (width, height)
        self._figure = Figure((width / DPI, height / DPI), DPI, facecolor="white")
        self._agg = FigureCanvasAgg(self._figure)
        share = width / panels
        self.panels = [
            Panel(self._figure, (i * share + 72, 84, share - 86, height - 112))
            for i in range(panels)
        ]
        self._backdrop: tuple[Sequence[Any], Any] | None = None

    def clear(self, forget_limits: bool = False) -> None:
        for panel in self.panels:
            panel.clear(forget_limits)

    def png(self, small: bool = False) -> bytes:
        """The picture. `small` spends time on a file that is to be stored."""
        wanted = [panel.backdrop() for panel in self.panels]
        if self._backdrop and self._backdrop[0] == wanted:
            self._agg.restore_region(self._backdrop[1])
        else:
            for panel in self.panels:
                panel.dress()
            self._agg.draw()
            self._backdrop = (wanted, self._agg.copy_from_bbox(self._figure.bbox))
        for panel in self.panels:
            panel.paint(self._agg.get_renderer())
        pixels = np.asarray(self._agg.buffer_rgba())
        return stored_png(pixels) if small else quick_png(pixels)


class Picture:
    """A still picture with a description for readers who cannot see it."""

    def __init__(self, canvas: Canvas, description: str) -> None:
        self._png = canvas.png(small=True)
        self._description = description

    def __repr__(self) -> str:
        return self._description

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {"image/png": self._png, "text/plain": self._description}
        return data, {"image/png": {"alt": self._description}}
