"""Still pictures, each with a description for readers who cannot see it."""

import io
import sys
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

SCREEN_DPI = 100
_SHARPNESS = 2  # pixels drawn for each one shown


class Picture:
    """`width` is how wide it is shown, if that is less than its own pixels."""

    def __init__(self, png: bytes, description: str, width: int | None = None) -> None:
        self._png = png
        self._description = description
        self._size = {"width": width} if width else {}

    def __repr__(self) -> str:
        return self._description

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data = {"image/png": self._png, "text/plain": self._description}
        return data, {"image/png": {"alt": self._description, **self._size}}


def picture_of(figure: Figure, description: str) -> Picture:
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(figure)  # or the notebook would show it a second time
    figure.set_dpi(_SHARPNESS * SCREEN_DPI)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    png = _small_png(np.asarray(canvas.buffer_rgba()))
    return Picture(png, str(description), round(figure.get_figwidth() * SCREEN_DPI))


def _small_png(pixels: Any) -> bytes:
    file = io.BytesIO()
    image = Image.fromarray(pixels).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE)
    image.save(file, "png", optimize=True)
    return file.getvalue()
