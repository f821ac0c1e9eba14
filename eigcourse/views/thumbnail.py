"""A small picture of a large matrix."""

import io

import numpy as np
from matplotlib.colors import to_rgba
from PIL import Image, ImageDraw

from ..core.types import Matrix
from .palette import COLOURS, SHADE

_SIDE = 150


def thumbnail(A: Matrix, marked: tuple[int, int]) -> bytes:
    """A PNG in which a stronger shade means larger, with a box round one entry."""
    moduli = np.abs(A)
    cell = max(_SIDE // max(A.shape), 3)
    shades = np.where(moduli > 0, 0.25 + 0.75 * np.sqrt(moduli / (moduli.max() or 1)), 0)
    pixels = np.tile(to_rgba(SHADE), (*A.shape, 1))
    pixels[..., 3] = shades
    image = Image.fromarray((255 * pixels).astype(np.uint8).repeat(cell, 0).repeat(cell, 1))
    top, left = (cell * index for index in marked)
    box = (left - 2, top - 2, left + cell + 1, top + cell + 1)
    ImageDraw.Draw(image).rectangle(box, outline=COLOURS["estimate"], width=2)
    file = io.BytesIO()
    image.save(file, "png")
    return file.getvalue()
