"""Panels as a still picture, painted by Matplotlib."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from .marks import Area, Cells, Greys, Line, Mark
from .palette import SHADE
from .panel import Panel
from .picture import SCREEN_DPI, Picture, picture_of
from .ticks import ticks

_LEGEND_HEIGHT = 40


def still(panels: Sequence[Panel], description: str) -> Picture:
    """The panels side by side. They are all of one size."""
    size = np.array([panels[0].width * len(panels), panels[0].height + _LEGEND_HEIGHT])
    with style.context("default"):  # the margins are fixed, whatever style a notebook has set
        figure = Figure(tuple(size / SCREEN_DPI), facecolor="white")
        for i, panel in enumerate(panels):
            left, top, width, height = panel.box
            corner = np.array([i * panel.width + left, size[1] - top - height])
            axes = figure.add_axes((*corner / size, *(width, height) / size))
            for mark in panel.marks:
                _paint(axes, mark)
            _dress(axes, panel)
            _legend(figure, panel, (i + 0.53) / len(panels), _LEGEND_HEIGHT / size[1])
        return picture_of(figure, description)


def _dress(axes: Any, panel: Panel) -> None:
    wanted = panel.backdrop
    axes.set_title(wanted.title, fontsize=11, y=1)
    axes.axis(wanted.framed)
    if not wanted.framed:
        return
    for axis, labels in zip((axes.xaxis, axes.yaxis), ticks(wanted), strict=True):
        axis.set_ticks(list(labels), list(labels.values()))
    axes.set(xlim=wanted.x, ylim=wanted.y, xlabel=wanted.labels[0], ylabel=wanted.labels[1])
    axes.set_axisbelow(True)
    if wanted.grid:
        axes.grid(color="#e6e6e6")


def _legend(figure: Figure, panel: Panel, middle: float, top: float) -> None:
    labels = list(panel.legend)
    if not labels:
        return
    three_fit = sum(map(len, labels[:3])) < 38
    figure.legend(
        [Line2D([], [], **asdict(replace(look, markevery=None))) for look in panel.legend.values()],
        labels,
        loc="upper center",
        bbox_to_anchor=(middle, top),
        ncols=3 if three_fit or len(labels) > 4 else 2,
        frameon=False,
        fontsize=9,
        columnspacing=1.2,
        labelspacing=0.2,
        borderpad=0,
        borderaxespad=0.2,
    )


def _paint(axes: Any, mark: Mark) -> None:
    match mark:
        case Line(x, y, look):
            axes.add_artist(Line2D(x, y, **asdict(look)))
        case Area(rims, colour, alpha):
            curves = (Path(np.column_stack([z.real, z.imag])) for z in rims)
            patch = PathPatch(Path.make_compound_path(*curves), fc=colour, alpha=alpha, lw=0)
            axes.add_artist(patch)
        case Cells(alphas, words):
            m, n = alphas.shape
            colours = np.tile(to_rgba(SHADE), (m, n, 1))
            colours[..., 3] = alphas
            axes.pcolormesh(np.arange(n + 1) + 0.5, np.arange(m + 1) + 0.5, colours)
            for i, row in enumerate(words, 1):
                for j, text in enumerate(row, 1):
                    axes.text(j, i, text, ha="center", va="center", fontsize=9)
        case Greys(levels):
            gap = np.full((levels.shape[1], levels.shape[2] // 20 + 1), 255)
            strip = np.hstack([part for picture in levels for part in (gap, picture)][1:])
            axes.imshow(strip, cmap="gray", vmin=0, vmax=255, interpolation="nearest")
