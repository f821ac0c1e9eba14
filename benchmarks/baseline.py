"""What an explorer's slider is timed against: the least that can be done, and the usual way."""

import io
from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
from IPython.display import HTML, display
from PIL import Image

from eigcourse.explorers.frame.explorer import Explorer
from eigcourse.explorers.frame.settings import Settings
from eigcourse.views.html import to_html
from eigcourse.views.marks import Area, Cells, Greys, Line
from eigcourse.views.panel import Panel


def _sliders(widget: Any) -> list[Any]:
    own = [widget] if isinstance(widget, widgets.IntSlider) else []
    return own + [s for child in getattr(widget, "children", ()) for s in _sliders(child)]


def timed_slider(explorer: Explorer) -> Any:
    """The matrix's last entry, or failing that the last slider, so that all the work is redone."""
    sliders = _sliders(explorer._widget)
    entries = [slider for slider in sliders if slider.description.startswith("row ")]
    return (entries or sliders)[-1].add_class("timed")


def floor(explorer: Explorer) -> Any:
    """A slider that only swaps two of the explorer's stills, at ordinary resolution."""
    pictures = []
    for _ in range(2):
        data, metadata = explorer._repr_mimebundle_()
        image = Image.open(io.BytesIO(data["image/png"]))
        image.thumbnail((metadata["image/png"]["width"], image.height))
        image.save(file := io.BytesIO(), "png")
        pictures.append(file.getvalue())
        timed_slider(explorer).value -= 1
    slider, shown = widgets.IntSlider(50).add_class("timed"), widgets.Image(value=pictures[0])
    slider.observe(lambda change: setattr(shown, "value", pictures[change["new"] % 2]), "value")
    shown.layout.width = "max-content"
    return widgets.VBox([slider, shown])


def interact_like(explorer: Explorer) -> Any:
    """`interact`, with a new pyplot figure each time."""
    scene, hidden = explorer._scene, timed_slider(explorer)
    explorer._paused = True  # it only holds the settings

    def draw(value: int) -> None:
        hidden.value = value
        panels = [Panel(), Panel()]
        blocks = scene.draw(Settings(**{c.name: c.get() for c in scene.controls}), panels)
        _, both = plt.subplots(1, 2, figsize=(8.4, 3.2))
        for axes, panel in zip(both, panels, strict=True):
            _plot(axes, panel)
        plt.show()
        display(HTML(to_html(blocks, scene.digits)))

    slider = widgets.IntSlider(hidden.value, min=hidden.min, max=hidden.max)
    return widgets.interactive(draw, value=slider.add_class("timed"))


def _plot(axes: Any, panel: Panel) -> None:
    wanted = panel.backdrop
    names = {id(style): label for label, style in panel.legend.items()}
    for mark in panel.marks:
        match mark:
            case Line(x, y, style):
                axes.plot(x, y, label=names.get(id(style)), **vars(style))
            case Area(rims, colour, alpha):
                for rim in rims:
                    axes.fill(rim.real, rim.imag, color=colour, alpha=alpha)
            case Cells(alphas, words):
                axes.imshow(alphas, extent=(*wanted.x, *wanted.y), aspect="auto")
                for i, row in enumerate(words, 1):
                    for j, text in enumerate(row, 1):
                        axes.text(j, i, text, ha="center", va="center")
            case Greys(levels):
                axes.imshow(levels[-1], extent=(*wanted.x, *wanted.y), cmap="gray")
    axes.set(title=wanted.title, xlim=wanted.x, ylim=wanted.y)
    axes.set(xlabel=wanted.labels[0], ylabel=wanted.labels[1])
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper right")
