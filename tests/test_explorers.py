"""nbval never fires a callback, so every control is moved here."""

import re
from types import SimpleNamespace

import ipywidgets as widgets
import numpy as np
import pytest

from eigcourse import explorers
from eigcourse.explorers.frame import lifetime
from eigcourse.explorers.frame.controls import close

NAMES = explorers.__all__


def parts(widget, kind):
    found = [widget] if isinstance(widget, kind) else []
    return found + [w for child in getattr(widget, "children", ()) for w in parts(child, kind)]


def shown(explorer):
    return explorer._screen.shown["frame"]


def frame_at(explorer, step):
    """Ask for one step, as the browser does."""
    screen = explorer._screen
    screen.wanted = {"run": screen.shown["run"], "steps": [step]}
    return screen.ready["frames"][str(step)]


def reset(explorer):
    parts(explorer._widget, widgets.Button)[0].click()


def settings_to_try(explorer):
    for slider in parts(explorer._widget, widgets.IntSlider):
        yield slider, [slider.min, slider.min + slider.step, 0, slider.max]
    for menu in parts(explorer._widget, widgets.Dropdown)[1:]:
        yield menu, [value for _, value in menu.options]


def assert_drawn_or_explained(explorer):
    words, failure = repr(explorer), explorer._drawing.failure
    marks = str([panel["marks"] for panel in shown(explorer)["panels"]])
    assert not re.search(r'd="[^"]*(nan|inf)', marks)
    assert failure is None or type(failure).__name__ in ("ValueError", "TooLarge")
    assert failure is None or str(failure) in words


@pytest.fixture(params=NAMES)
def explorer(request):
    made = getattr(explorers, request.param)()
    yield made
    close(made._widget)


def test_every_control_goes_to_both_ends_and_has_an_effect(explorer):
    start = shown(explorer)
    for control, values in settings_to_try(explorer):
        if control.description == "your pivot":
            continue  # it waits for its button
        seen, was = {str(shown(explorer))}, control.value
        for value in values:
            control.value = value
            drawn = explorer._drawing.failure is None
            assert drawn or value == 0, (control, value)  # such as a zero start
            assert_drawn_or_explained(explorer)
            seen.add(str(shown(explorer)))
        assert len(seen) > 1, control
        control.value = was
    reset(explorer)
    assert shown(explorer) == start


def test_every_preset_draws_with_every_option_at_its_first_and_last_step(explorer):
    for preset in explorer._presets.options:
        explorer._presets.value = preset
        assert explorer._drawing.failure is None, preset
        for control, values in settings_to_try(explorer):
            if getattr(control, "readout", True):  # menus and counts, but not every entry
                for value in values:
                    control.value = value
                    for step in (0, 10_000) if explorer._stepper else (0,):
                        explorer._screen.step = step
                        assert_drawn_or_explained(explorer)


def test_a_ready_frame_is_what_the_kernel_would_draw_at_that_step(explorer):
    last = explorer._screen.shown["last"]
    assert bool(last) == bool(explorer._stepper)
    assert (frame_at(explorer, 0) != frame_at(explorer, (last + 1) // 2)) == bool(last)
    ready = frame_at(explorer, last)
    explorer._screen.step = last
    explorer._redraw()
    assert ready["readout"] == shown(explorer)["readout"]
    assert ready["panels"][0]["marks"] == shown(explorer)["panels"][0]["marks"]


def test_no_frames_are_made_for_a_run_that_has_been_replaced():
    explorer = explorers.power()
    old = explorer._screen.shown["run"]
    explorer._presets.index = 1
    explorer._screen.wanted = {"run": old, "steps": [1, 2]}
    assert explorer._screen.ready["frames"] == {}


def test_the_step_slider_counts_as_the_readout_does():
    explorer = explorers.power()
    now = explorer._screen.shown
    assert f"After step {now['first'] + now['step']}," in repr(explorer)


def test_extreme_typed_values_are_drawn_or_explained(explorer):
    boxes = parts(explorer._widget, widgets.FloatText)
    for box in boxes[:1] + boxes[-1:]:
        for value in (1e200, -1e-200, float("nan"), float("inf"), 0):
            box.value = value
            assert_drawn_or_explained(explorer)
            assert np.isfinite(box.value)


@pytest.mark.parametrize("name", NAMES)
def test_each_explorer_keeps_its_own_state(name):
    one, other = getattr(explorers, name)(), getattr(explorers, name)()
    before = shown(other)
    one._presets.index = 1
    assert shown(one) != before
    other._redraw()
    assert shown(other) == before


@pytest.mark.parametrize("name", NAMES)
def test_each_explorer_takes_the_users_matrix(name):
    explorer = getattr(explorers, name)([[4, 1, 0], [1, 3, 1], [0, 1, 1]])
    assert explorer._presets.value == "Your matrix"
    assert explorer._drawing.failure is None
    with pytest.raises(ValueError, match="ragged"):
        getattr(explorers, name)([[1, 2], [3]])


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("kind", ["large", "complex", "text"])
def test_each_explorer_takes_large_complex_and_pasted_matrices(name, kind):
    large = np.random.default_rng(0).integers(-9, 10, (9, 9))
    A = {"large": large, "complex": [[2, 1j, 0], [1, 3, 1], [0, 1, -1j]], "text": "[1 1/3; 2 √2]"}[
        kind
    ]
    explorer = getattr(explorers, name)(A)
    assert explorer._drawing.failure is None
    explorer._presets.index = 1
    assert explorer._drawing.failure is None


def test_a_large_matrix_has_a_picture_and_one_slider_for_the_picked_entry():
    explorer = explorers.jacobi(np.diag(np.arange(8.0)))
    row, column = (
        s for s in parts(explorer._widget, widgets.IntSlider) if s.description in ("row", "column")
    )
    thumbnail = parts(explorer._widget, widgets.Image)[0]
    before = bytes(thumbnail.value)
    row.value, column.value = 2, 7
    assert bytes(thumbnail.value) != before
    (entry,) = parts(explorer._widget, widgets.FloatText)
    entry.value = 5
    A = explorer._scene.controls[-1].get()
    assert A[1, 6] == A[6, 1] == 5


def test_symmetric_entries_move_together():
    boxes = parts(explorers.jacobi()._widget, widgets.FloatText)
    boxes[1].value = 2.5
    assert boxes[3].value == 2.5


def test_the_student_picks_jacobis_pivots():
    explorer = explorers.jacobi()
    parts(explorer._widget, widgets.Dropdown)[1].value = (1, 3)
    parts(explorer._widget, widgets.Button)[1].click()
    assert "diagonal = 2, 10, 12" in repr(explorer)
    reset(explorer)
    assert "Rotations = 0" in repr(explorer)


def test_the_output_carries_a_still_and_its_numbers(explorer):
    data, metadata = explorer._repr_mimebundle_()
    assert data["image/png"].startswith(b"\x89PNG")
    assert "application/vnd.jupyter.widget-view+json" in data
    assert any(c.isdigit() for c in data["text/plain"])
    assert metadata["image/png"]["alt"]


def test_a_typed_number_beyond_the_slider_stretches_it():
    explorer = explorers.discs()
    parts(explorer._widget, widgets.FloatText)[-1].value = 250
    assert "250" in repr(explorer)
    parts(explorer._widget, widgets.IntSlider)[-1].value -= 1
    assert 200 < parts(explorer._widget, widgets.FloatText)[-1].value < 250


def test_a_failure_clears_the_picture_and_recovers():
    explorer = explorers.characteristic()
    start = shown(explorer)
    for box in parts(explorer._widget, widgets.FloatText)[::5]:
        box.value = 1e200
    assert "nothing to draw" in explorer._screen.shown["frame"]["readout"]
    assert [panel["marks"] for panel in shown(explorer)["panels"]] == [[], []]
    reset(explorer)
    assert shown(explorer) == start


def test_closing_frees_every_widget():
    before = len(widgets.widget._instances)
    explorer = explorers.characteristic()
    explorer._presets.value = "Derogatory"
    explorer._close()
    assert len(widgets.widget._instances) == before


def test_running_a_cell_again_frees_its_widgets(monkeypatch):
    def run_cell(request):
        header = {"metadata": {"cellId": "one cell"}, "header": {"msg_id": request}}
        monkeypatch.setattr(lifetime, "get_ipython", lambda: SimpleNamespace(parent_header=header))
        return explorers.circle()

    first = run_cell("first")
    alive = len(widgets.widget._instances)
    run_cell("second")
    assert len(widgets.widget._instances) == alive
    assert set(first._repr_mimebundle_()[0]) == {"image/png", "text/plain"}
