"""A panel that draws with everyday pyplot calls: plot, imshow, text, set_yscale and legend."""

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from eigcourse.views.palette import COLOURS, Role
from eigcourse.views.panel import Panel


class PyplotPanel(Panel):
    def line(self, x: Any, y: Any, role: Role, label: str = "", **style: Any) -> None:
        style = {"color": COLOURS[role], "linewidth": 2, "markersize": 4, **style}
        self._axes.plot(np.ravel(x).astype(float), np.ravel(y).astype(float), **style)
        self._name(label, style)

    def _add(self, artist: Line2D | Patch) -> None:
        self._axes.add_artist(artist)

    def _image(self, pixels: Any) -> None:
        x, y = self.limits()
        self._axes.imshow(pixels, extent=(*x, *y), aspect="auto")

    def _cells(self, colours: Any, words: list[list[str]]) -> None:
        self._image(colours)
        for i, row in enumerate(words, 1):
            for j, text in enumerate(row, 1):
                self._axes.text(j, i, text, ha="center", va="center", fontsize=9)

    def dress(self) -> None:
        logs = self._backdrop.log
        self._backdrop = replace(self._backdrop, log=(False, False))
        super().dress()
        for name, log, limits in zip("xy", logs, self.limits(), strict=True):
            if log:
                self._axes.set(**{f"{name}lim": 10.0 ** np.array(limits)})
                self._axes.set(**{f"{name}scale": "log"})
