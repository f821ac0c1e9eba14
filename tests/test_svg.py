"""The geometry of what a browser is given to paint."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest

from eigcourse.views.marks import Axes
from eigcourse.views.panel import Panel
from eigcourse.views.rims import rims_of
from eigcourse.views.svg import axes_svg, legend_html, marks_svg
from eigcourse.views.ticks import ticks


def corners(mark):
    path = ElementTree.fromstring(mark).find("path").get("d")
    return [(c, float(x), float(y)) for c, x, y in re.findall(r"([ML])([-\d.]+) ([-\d.]+)", path)]


@pytest.mark.parametrize("width", [330, 610])
def test_a_dot_stands_where_the_axes_labels_say(width):
    panel = Panel(width)
    panel.axes("", ("x", [0, 10]), ("y", [1e-16, 1]), log="y")
    panel.dots(4, 1e-8, "first")
    ((_, x, y),) = corners(marks_svg(panel)[0])
    labels = {text.text: text for text in ElementTree.fromstring(axes_svg(panel)).iter("text")}
    assert float(labels["4"].get("x")) == pytest.approx(x, abs=0.11)
    assert float(labels["10⁻⁸"].get("y")) == pytest.approx(y + 4.5, abs=0.11)  # its baseline
    assert float(labels["1"].get("y")) < y


@pytest.mark.parametrize("width", [330, 610])
def test_a_circle_is_round_at_any_width(width):
    panel = Panel(width)
    panel.plane("", [-1, 3, 2j])
    panel.disc(1, 1, "first", dashed=True)
    _, x, y = zip(*corners(marks_svg(panel)[0]), strict=True)
    assert np.ptp(x) == pytest.approx(np.ptp(y), abs=0.21)


def test_a_line_breaks_at_a_gap_and_keeps_its_direction_to_a_far_point():
    panel = Panel()
    panel.plane("", [-1, 1])
    panel.line([0, 0.5, np.nan, 0, 1e100], [0, 0, np.nan, 0, 2e100], "first")
    panel.line([], [], "first")
    points = corners(marks_svg(panel)[0])
    assert [command for command, _, _ in points] == list("MLML")
    (_, x0, y0), (_, x1, y1) = points[2:]
    assert (y0 - y1) / (x1 - x0) == pytest.approx(2, rel=0.03)
    assert corners(marks_svg(panel)[1]) == []


def test_the_rims_of_a_ring_are_its_two_circles():
    rims = rims_of(lambda z: (abs(z - 1) <= 2) & (abs(z - 1) >= 1), (-4, 4), (-2.5, 2.5))
    inner, outer = sorted((abs(rim - 1) for rim in rims), key=np.mean)
    assert inner == pytest.approx(1, abs=2e-3)
    assert outer == pytest.approx(2, abs=2e-3)
    assert rims_of(lambda z: abs(z) > 9, (-4, 4), (-2.5, 2.5)) == []


def test_long_labels_are_fewer():
    short, long = (ticks(Axes("", x=limits))[0] for limits in ((0, 5), (-0.000125, -0.00012)))
    assert list(short.values()) == list("012345")
    assert 2 <= len(long) <= 3


def test_words_stay_words():
    panel = Panel()
    panel.axes("<b>", ("<b>", [0, 1]), ("<b>", [0, 1]))
    panel.line([0, 1], [0, 1], "first", "<b>")
    assert "<b>" not in axes_svg(panel) + legend_html(panel)
