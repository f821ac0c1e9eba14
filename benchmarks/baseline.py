"""An explorer's picture made in the usual way: `interact`, and a new pyplot figure each time."""

from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
from IPython.display import HTML, display
from matplotlib.artist import Artist

from eigcourse.explorers.frame.explorer import Explorer
from eigcourse.explorers.frame.settings import Settings
from eigcourse.views.canvas import DPI
from eigcourse.views.html import to_html
from eigcourse.views.panel import Panel

from .pyplot_panel import PyplotPanel


class _Painted(Artist):
    """Puts a panel's marks into an ordinary figure."""

    def __init__(self, panel: Panel) -> None:
        super().__init__()
        self._panel = panel
        self.set_in_layout(False)
        self.set_zorder(10)

    def draw(self, renderer: Any) -> None:
        self._panel.paint(renderer)


def _sliders(widget: Any) -> list[Any]:
    own = [widget] if isinstance(widget, widgets.IntSlider) else []
    return own + [s for child in getattr(widget, "children", ()) for s in _sliders(child)]


def timed_slider(explorer: Explorer) -> Any:
    """The matrix's last entry, or failing that the last slider, so that all the work is redone."""
    sliders = _sliders(explorer._widget)
    entries = [slider for slider in sliders if slider.description.startswith("row ")]
    return (entries or sliders)[-1].add_class("timed")


def interact_like(explorer: Explorer, lean: bool) -> Any:
    """`lean` lends it the package's own quick marks, so that only the new figure is slow."""
    drawer = Panel if lean else PyplotPanel
    scene, hidden = explorer._scene, timed_slider(explorer)
    explorer._paused = True  # it only holds the settings

    def draw(value: int) -> None:
        hidden.value = value
        figure = plt.figure(figsize=[side / DPI for side in explorer._canvas.size], dpi=DPI)
        panels = [drawer(figure, panel._box) for panel in explorer._canvas.panels]
        blocks = scene.draw(Settings(**{c.name: c.get() for c in scene.controls}), panels)
        for panel in panels:
            panel.dress()
            if lean:
                figure.add_artist(_Painted(panel))
        plt.show()
        display(HTML(to_html(blocks, scene.digits)))

    slider = widgets.IntSlider(hidden.value, min=hidden.min, max=hidden.max)
    return widgets.interactive(draw, value=slider.add_class("timed"))
