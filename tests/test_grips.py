"""Dragging in a picture, from the pointer's report to the sliders and the numbers."""

import ipywidgets as widgets
import pytest
from test_explorers import parts, shown

from eigcourse import explorers


def point(explorer, x, y, panel=0, grip=0, held=False):
    explorer._screen.pointer = {"panel": panel, "grip": grip, "x": x, "y": y, "held": held}


def settings(explorer):
    return {name: control.get() for name, control in explorer._controls.items()}


@pytest.mark.parametrize(
    ("name", "panel", "grip", "place", "expected"),
    [
        ("circle", 0, 0, (-2, -2), {"angle": 225}),
        ("root_finder", 0, 2, (4.52, 3), {"x2": 4.5, "x0": 2.2}),
        ("power", 0, 0, (3.46, 1), {"shift": 3.5}),
        ("inverse", 0, 0, (1.98, 0), {"shift": 2}),
        ("orthogonality", 0, 0, (6.2, -3), {"squeeze": 6}),
        ("orthogonality", 0, 0, (8.9, -3), {"squeeze": 8}),
        ("sturm", 0, 0, (7.03, 0), {"x": 7}),
        ("shifts", 0, 0, (1.352, -4), {"shift": 1.35}),
        ("bulge", 1, 1, (-2.5, -2), {"re": -2.5, "im": 2, "rule": "hand"}),
        ("building", 1, 0, (7.5, 0), {"mode": 3}),
        ("workbench", 1, 0, (2, -3.2), {"digits": 3}),
        ("pseudospectra", 1, 0, (-4.02, 0), {"exponent": -4}),
        ("ellipse", 0, 0, (3, 9), {"angle": 45}),  # the image of (1, 1)
        ("ellipse", 1, 0, (120.2, 0), {"angle": 120}),
        ("low_rank", 1, 0, (140, 0), {"rank": 128}),
        ("secular", 1, 0, (0, -1.51), {"rho": -1.5}),
        ("ritz", 0, 0, (50, 1.3), {"lift": 0.3}),
        ("arnoldi", 0, 0, (0.101, -1.2), {"real": 0.1, "imaginary": -1.2}),
        ("complex_shift", 0, 0, (2.6, 0.3), {"real": 2.6, "imaginary": 0.3}),
    ],
)
def test_a_drag_moves_the_setting_and_its_slider(name, panel, grip, place, expected):
    explorer = getattr(explorers, name)()
    sliders = parts(explorer._widget, widgets.IntSlider)
    notches, before = [slider.value for slider in sliders], shown(explorer)
    point(explorer, *place, panel, grip)
    assert {key: settings(explorer)[key] for key in expected} == expected
    assert [slider.value for slider in sliders] != notches
    assert shown(explorer) != before
    assert explorer._drawing.failure is None


@pytest.mark.parametrize("order", [3, 8])
def test_a_discs_centre_is_its_diagonal_entry(order):
    explorer = explorers.discs([[i * (i == j) + 1 for j in range(order)] for i in range(order)])
    point(explorer, -1.5, 0.4, grip=2)
    assert settings(explorer)["A"][2, 2] == -1.5
    assert -1.5 in [box.value for box in parts(explorer._widget, widgets.FloatText)]


def test_a_pole_is_its_entry():
    explorer = explorers.secular()
    point(explorer, 3, 0, grip=1)
    assert "deflated = 1" in repr(explorer)


def test_the_axes_hold_still_under_the_pointer_and_follow_when_it_lets_go():
    explorer = explorers.arnoldi()
    limits = shown(explorer)["panels"][0]["limits"]
    point(explorer, 0.99 * limits[1], 0, held=True)
    assert shown(explorer)["panels"][0]["limits"] == limits
    point(explorer, 0.99 * limits[1], 0)
    assert shown(explorer)["panels"][0]["limits"][1] > limits[1]


def test_a_drag_carries_on_through_a_place_with_nothing_to_draw():
    explorer = explorers.complex_shift([[0, 1], [0, 2]])
    point(explorer, 2, 0, held=True)
    assert "The shift is an eigenvalue" in repr(explorer)
    point(explorer, 1, 0.5, held=True)
    assert explorer._drawing.failure is None


def test_a_click_makes_an_entry_of_the_matrix_shown_the_pivot():
    explorer = explorers.jacobi()
    point(explorer, 2.1, 1.8)
    assert "Rotations = 0" in repr(explorer)  # the diagonal has no pivot
    point(explorer, 0.7, 3.3)
    assert "diagonal = 2, 10, 12" in repr(explorer)

    explorer._screen.step = 2  # the rule carries on, in the browser
    point(explorer, 2, 1)
    assert "Rotations = 4" in repr(explorer)
    assert settings(explorer)["picked"][::3] == [(1, 3), (1, 2)]
    assert explorer._screen.step == 0
