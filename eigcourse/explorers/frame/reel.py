"""An explorer's frames, made beforehand for a page that has no kernel."""

from typing import Any

from ...core.document import Equation, row
from ...views.html import to_html
from .controls import Count, Number
from .drawing import Drawing, Frame
from .entries import Entries
from .explorer import Explorer
from .settings import OWN, Scene, Settings

_MOST_STEPS = 120
_MILLISECONDS_FOR_A_SWEEP = 9000
_LARGEST_SHOWN = 4  # a larger matrix would crowd out the picture


def reel_of(explorer: Explorer) -> dict[str, Any]:
    """A run for each stop of the main slider, with a frame for each of its steps.

    This closes the explorer. `browser/reel.js` reads the result.
    """
    scene, stepper = explorer._scene, explorer._stepper
    if scene.featured and not explorer._presets.value.startswith(OWN):
        explorer._presets.value = scene.featured
    start = {control.name: control.get() for control in scene.controls}
    choices, place, slider = [start], 0, None
    if isinstance(main := explorer._controls.get(scene.main), Number | Count):
        values = sorted({*main.stops(), start[main.name]})
        choices = [start | {main.name: value} for value in values]
        place = values.index(start[main.name])
        pace = _MILLISECONDS_FOR_A_SWEEP / len(values)
        slider = {"label": main.label, "pace": pace, "values": values}
    explorer._close()

    # In the order in which the slider would meet them, so that the axes hold still.
    opening = Drawing(scene)
    opening.draw(Settings(**start))
    down, up = opening.branch(), opening.branch()
    before = [_run(down, Settings(**choice)) for choice in choices[:place][::-1]]
    runs = [*before[::-1], *(_run(up, Settings(**choice)) for choice in choices[place:])]
    return {
        "description": scene.description,
        "given": _given(scene, start),
        "main": slider,
        "playing": stepper and stepper.playing,
        "start": [place, start.get("step", 0)],
        "texts": _shared_out([frame for run in runs for frame in run["frames"]]),
        "runs": runs,
    }


def _run(drawing: Drawing, settings: Settings) -> dict[str, Any]:
    frames = [drawing.draw(settings)]
    if settings.last_step:
        steps, ahead = range(min(settings.last_step, _MOST_STEPS) + 1), drawing.branch()
        frames = [ahead.draw(settings.at_step(step)) for step in steps]
    return {"first": settings.first_number, "frames": frames}


def _shared_out(frames: list[Frame]) -> list[str]:
    """Put numbers in place of the frames' texts, most of which recur, and return the texts."""
    numbers: dict[str, int] = {}

    def number(text: str) -> int:
        return numbers.setdefault(text, len(numbers))

    for frame in frames:
        frame["readout"] = number(frame["readout"])
        frame["panels"] = [
            {
                "size": panel["size"],
                "box": panel["box"],
                "axes": number(panel["axes"]),
                "legend": number(panel["legend"]),
                "marks": [number(mark) for mark in panel["marks"]],
            }
            for panel in frame["panels"]
        ]
    return list(numbers)


def _given(scene: Scene, start: dict[str, Any]) -> str:
    """The matrices, which a live explorer shows on its sliders."""
    matrices = [
        Equation(control.label or f"${control.name}$", start[control.name])
        for control in scene.controls
        if isinstance(control, Entries) and max(start[control.name].shape) <= _LARGEST_SHOWN
    ]
    return to_html([row(*matrices)], scene.digits) if matrices else ""
