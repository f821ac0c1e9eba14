"""An explorer's frames, made beforehand for a page that has no kernel."""

from typing import Any

from ...core.document import Equation, row
from ...views.html import to_html
from .controls import Count, Number, Stepper
from .drawing import Drawing, Frame
from .entries import Entries
from .explorer import Explorer
from .settings import Scene, Settings

_MOST_STEPS = 120
_MILLISECONDS_FOR_A_SWEEP = 9000
_LARGEST_SHOWN = 4  # a larger matrix would crowd out the picture


def reel_of(explorer: Explorer) -> dict[str, Any]:
    """A track for the main slider and one for the steps, which cross at the first preset.

    This closes the explorer. `browser/reel.js` reads the result.
    """
    scene = explorer._scene
    start = {control.name: control.get() for control in scene.controls}
    explorer._close()
    opening, settings = Drawing(scene), Settings(**start)
    opening.draw(settings)
    tracks = []
    for control in scene.controls:
        if isinstance(control, Stepper):
            stops = list(range(min(settings.last_step, _MOST_STEPS) + 1))
            here = min(settings.step, stops[-1])
            frames = _outwards(opening, [settings.at_step(step) for step in stops], here)
            tracks.append({**control.playing, "values": stops, "start": here, "frames": frames})
        elif isinstance(control, Number | Count) and control.name == scene.main:
            values = sorted({*control.stops(), start[control.name]})
            place = values.index(start[control.name])
            moved = [Settings(**start | {control.name: value}) for value in values]
            track = {"label": control.label, "pace": _MILLISECONDS_FOR_A_SWEEP / len(values)}
            frames = _outwards(opening, moved, place)
            tracks.append({**track, "values": values, "start": place, "frames": frames})
    texts = _shared_out(tracks)
    given = _given(scene, start)
    return {"description": scene.description, "given": given, "tracks": tracks, "texts": texts}


def _outwards(opening: Drawing, settings: list[Settings], start: int) -> list[Frame]:
    """The frames as a slider would meet them on leaving the start, so that the axes hold still."""
    down, up = opening.branch(), opening.branch()
    before = [down.draw(each) for each in settings[:start][::-1]]
    return [*before[::-1], *(up.draw(each) for each in settings[start:])]


def _shared_out(tracks: list[dict[str, Any]]) -> list[str]:
    """Put numbers in place of the panels' texts, most of which recur, and return the texts."""
    numbers: dict[str, int] = {}

    def number(text: str) -> int:
        return numbers.setdefault(text, len(numbers))

    for frame in (frame for track in tracks for frame in track["frames"]):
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
