"""A panel as SVG, which a browser paints at its own resolution and in its own theme.

Matplotlib's SVG has fixed colours, and takes far too long to follow a slider.
"""

import base64
import io
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from html import escape
from typing import Any

import numpy as np
from PIL import Image

from .marks import Area, Axes, Cells, Greys, Line, Mark, Style
from .palette import COLOURS, SHADE
from .panel import Panel
from .ticks import ticks

Box = tuple[int, int, int, int]

_POINT = 100 / 72  # pixels
_FARTHEST = 2e4  # pixels; a browser spends time on every dash, even out of sight
_DASHES = {"-": (), "--": (3.7, 1.6), ":": (1, 1.65), "-.": (6.4, 1.6, 1, 1.6)}
# Each marker's path from its centre, for the radius r. D is its diameter, and s is r√2.
_MARKERS = {
    "o": "m-{r} 0a{r} {r} 0 1 0 {D} 0a{r} {r} 0 1 0-{D} 0",
    "s": "m-{r}-{r}h{D}v{D}h-{D}z",
    "^": "m0-{r}l{r} {D}h-{D}z",
    "v": "m0 {r}l{r}-{D}h-{D}z",
    "D": "m0-{s}l{s} {s}l-{s} {s}l-{s}-{s}z",
    "+": "m-{r} 0h{D}m-{r}-{r}v{D}",
    "*": "m-{r} 0h{D}m-{r}-{r}v{D}m-{r} 0l{D}-{D}m0 {D}l-{D}-{D}",
    "|": "m0-{r}v{D}",
    "_": "m-{r} 0h{D}",
}


def axes_svg(panel: Panel) -> str:
    return _axes(panel.backdrop, panel.box)


def marks_svg(panel: Panel) -> list[str]:
    """Their places are measured from the corner of the panel's box."""
    return [part for mark in panel.marks for part in _parts(mark, panel)]


def legend_html(panel: Panel) -> str:
    return "".join(
        f'<span><svg viewBox="0 0 26 20">{_sample(look)}</svg>{escape(label)}</span>'
        for label, look in panel.legend.items()
    )


def in_pixels(axes: Axes, box: Box, x: Any, y: Any) -> tuple[Any, Any]:
    (left, right), (bottom, top) = axes.x, axes.y
    across = (np.asarray(x) - left) / (right - left) * box[2]
    down = (top - np.asarray(y)) / (top - bottom) * box[3]
    # A far point is drawn nearer, in the same direction.
    shrink = np.maximum(np.maximum(np.abs(across), np.abs(down)) / _FARTHEST, 1)
    return across / shrink, down / shrink


@lru_cache(maxsize=16)
def _axes(axes: Axes, box: Box) -> str:
    left, top, width, _ = box
    title = _text(width / 2, -9, axes.title, 'class="eig-title"')
    return f'<g transform="translate({left} {top})">{title}{_frame(axes, box)}</g>'


def _frame(axes: Axes, box: Box) -> str:
    if not axes.framed:
        return ""
    _, _, width, height = box
    x_ticks, y_ticks = ticks(axes)
    across, _ = in_pixels(axes, box, list(x_ticks), axes.y[0])
    _, down = in_pixels(axes, box, axes.x[0], list(y_ticks))
    rules = [f"M{x:.1f} 0v{height}" for x in across] + [f"M0 {y:.1f}h{width}" for y in down]
    notches = [f"M{x:.1f} {height}v4" for x in across] + [f"M0 {y:.1f}h-4" for y in down]
    widest = max(map(len, y_ticks.values()), default=0)
    beside = min(22 + 7 * widest, box[0] - 12)
    parts = [
        f'<path class="eig-grid" d="{"".join(rules)}"/>' if axes.grid else "",
        f'<path class="eig-frame" d="M0 0h{width}v{height}H0z{"".join(notches)}"/>',
        *(_text(x, height + 18, text) for x, text in zip(across, x_ticks.values(), strict=True)),
        *(
            _text(-7, y + 4.5, text, 'text-anchor="end"')
            for y, text in zip(down, y_ticks.values(), strict=True)
        ),
        _text(width / 2, height + 36, axes.labels[0]),
        _text(-height / 2, -beside, axes.labels[1], 'transform="rotate(-90)"'),
    ]
    return "".join(parts)


def _text(x: float, y: float, words: str, more: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {more}>{escape(words)}</text>'


def _parts(mark: Mark, panel: Panel) -> Iterator[str]:
    axes, box = panel.backdrop, panel.box
    match mark:
        case Line(x, y, look):
            yield _line(*in_pixels(axes, box, x, y), look)
        case Area(rims, colour, alpha):
            path = "".join(_path(*in_pixels(axes, box, z.real, z.imag)) for z in rims)
            yield f'<path d="{path}" fill="{colour}" opacity="{alpha}"/>'
        case Cells():
            yield _cells(mark, box)
        case Greys(levels):
            room = box[2] / len(levels)
            for i, picture in enumerate(levels):
                place = f'x="{i * room + 2}" width="{room - 4}" height="{box[3]}"'
                yield f'<image {place} href="{_png_address(picture)}"/>'


def _line(x: Any, y: Any, look: Style) -> str:
    # The truth is black on paper, and so takes the colour of the page's text.
    colour = "currentColor" if look.color == COLOURS["truth"] else look.color
    parts = []
    if look.linestyle:
        width = _POINT * look.linewidth
        dashes = " ".join(f"{width * dash:.1f}" for dash in _DASHES[look.linestyle]) or "none"
        pen = f'stroke-width="{width:.1f}" stroke-dasharray="{dashes}"'
        parts.append(f'<path d="{_path(x, y)}" fill="none" {pen}/>')
    if look.marker:
        chosen = look.markevery or slice(None)
        parts.append(_markers(x[chosen], y[chosen], look, colour))
    return f'<g stroke="{colour}" stroke-opacity="{look.alpha}">{"".join(parts)}</g>'


def _path(x: Any, y: Any) -> str:
    drawn = np.isfinite(x + y)
    joined = np.append(False, drawn[:-1])[: len(drawn)]
    template = "".join(["L%.1f %.1f" if join else "M%.1f %.1f" for join in joined[drawn].tolist()])
    return template % _in_turn(x[drawn], y[drawn])


def _markers(x: Any, y: Any, look: Style, colour: str) -> str:
    drawn = np.isfinite(x + y)
    r, edge = round(_POINT * look.markersize / 2, 1), _POINT * look.markeredgewidth
    if look.marker == "o" and not look.markerfacecolor:
        # A stroke of no length, with round ends, paints far sooner than two arcs.
        shape, pen = "h0", f'stroke-width="{2 * r + edge:.1f}" stroke-linecap="round"'
    else:
        shape = _MARKERS[look.marker].format(r=r, D=2 * r, s=round(r * 2**0.5, 1))
        pen = f'stroke-width="{edge:.1f}" fill="{look.markerfacecolor or colour}"'
    path = f"M%.1f %.1f{shape}" * int(drawn.sum()) % _in_turn(x[drawn], y[drawn])
    return f'<path d="{path}" {pen}/>'


def _in_turn(x: Any, y: Any) -> tuple[float, ...]:
    return tuple(np.column_stack([x, y]).ravel().tolist())


def _sample(look: Style) -> str:
    places = (np.array([0.0, 13, 26]), np.full(3, 10.0))
    return _line(*places, replace(look, markevery=[1]))


def _cells(cells: Cells, box: Box) -> str:
    m, n = cells.alphas.shape
    width, height = box[2] / n, box[3] / m
    alphas = np.round(cells.alphas * 50) / 50
    shades = []
    for alpha in np.unique(alphas[alphas > 0]):
        squares = "".join(f"M{j} {i}h1v1h-1z" for i, j in np.argwhere(alphas == alpha).tolist())
        shades.append(f'<path fill-opacity="{alpha}" d="{squares}"/>')
    words = (
        _text((j + 0.5) * width, (i + 0.5) * height + 4.5, text)
        for i, row in enumerate(cells.words)
        for j, text in enumerate(row)
    )
    group = f'class="eig-cells" fill="{SHADE}" transform="scale({width:.4f} {height:.4f})"'
    return f"<g {group}>{''.join(shades)}</g>{''.join(words)}"


def _png_address(levels: Any) -> str:
    file = io.BytesIO()
    Image.fromarray(levels).save(file, "png", compress_level=1)
    return f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"
