"""The explorer: its controls, its picture and its readout, kept in step."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ipywidgets as widgets

from ...views.canvas import still
from ...views.marks import Grip
from ...views.page import to_text
from ...views.picture import Picture
from .controls import Stepper, close
from .drawing import Drawing
from .entries import Entries
from .lifetime import close_when_rerun
from .screen import Screen
from .settings import Scene, Settings

_WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_SECONDS_FOR_A_BATCH = 0.025  # a slider's move may have to wait for one


class Explorer:
    """Shown by ending a cell with it. Without a kernel it leaves a still picture."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._controls = {control.name: control for control in scene.controls}
        self._drawing = Drawing(scene)
        self._ahead = self._drawing.branch()
        self._settings = Settings()
        self._run = 0
        self._grips: list[Grip] = []
        self._paused = self._closed = False
        self._stepper = next((c for c in scene.controls if isinstance(c, Stepper)), None)
        playing = self._stepper.playing if self._stepper else {}
        self._screen = Screen(description=scene.description, playing=playing)
        self._presets = widgets.Dropdown(
            options=list(scene.presets),
            description="preset",
            layout={"width": "max-content"},
            style={"description_width": "initial"},
        )
        self._widget = self._laid_out()
        for control in scene.controls:
            control.changed = self._redraw
        self._presets.observe(self._reset, "value")
        self._screen.observe(self._send_frames, "wanted")
        self._screen.observe(self._pointed, "pointer")
        self._screen.observe(self._resized, "panel_width")
        if self._stepper:
            self._stepper.screen = self._screen
        self._reset()
        close_when_rerun(self._close)

    def _laid_out(self) -> Any:
        reset = widgets.Button(
            description="Reset", tooltip="Back to the preset", layout={"width": "70px"}
        )
        reset.on_click(self._reset)
        grids = [c.widget for c in self._scene.controls if isinstance(c, Entries)]
        others = [c.widget for c in self._scene.controls if c.widget and c.widget not in grids]
        below = widgets.VBox(grids).add_class("eig-grids")
        parts = [self._presets, reset, *others, self._screen, below]
        return widgets.Box(parts).add_class("eig-explorer")

    @contextmanager
    def _one_change(self, restart: bool = False) -> Iterator[None]:
        """Controls that are set within it are drawn together, when it ends."""
        step = self._screen.step
        self._paused = True
        try:
            yield
        finally:
            self._paused = False
        self._redraw(restart or self._screen.step != step)

    def _reset(self, _: Any = None) -> None:
        presets = self._scene.presets
        values = {**next(iter(presets.values())), **presets[self._presets.value]}
        for panel in self._drawing.panels:
            panel.held.clear()
        with self._one_change(restart=True):
            for name, control in self._controls.items():
                control.set(values[name])

    def _redraw(self, restart: bool = False) -> None:
        if self._paused:
            return
        self._settings = Settings(**{name: c.get() for name, c in self._controls.items()})
        frame = self._drawing.draw(self._settings)
        self._ahead = self._drawing.branch()
        self._run += 1
        last = self._settings.last_step
        self._screen.shown = {
            "run": self._run,
            "step": min(self._screen.step, last),
            "last": last,
            "first": self._settings.first_number,
            "frame": frame,
            "restart": restart,
        }

    def _catch_up(self) -> None:
        """The browser steps through ready frames by itself, and leaves the drawing behind."""
        if self._stepper and self._settings.step != self._screen.step:
            self._settings = self._settings.at_step(self._screen.step)
            self._drawing.draw(self._settings)

    def _send_frames(self, change: Any) -> None:
        wanted, frames = change["new"], {}
        deadline = time.perf_counter() + _SECONDS_FOR_A_BATCH
        for step in wanted["steps"] if wanted["run"] == self._run else []:
            frames[str(step)] = self._ahead.draw(self._settings.at_step(step))
            if time.perf_counter() > deadline:
                break
        self._screen.ready = {**wanted, "frames": frames}

    def _pointed(self, change: Any) -> None:
        pointer = change["new"]
        self._catch_up()
        panel = self._drawing.panels[pointer["panel"]]
        # Where there is nothing to draw, a drag goes on with the grips that it had.
        self._grips = panel.grips or self._grips
        if pointer["grip"] >= len(self._grips):
            return
        moves = self._grips[pointer["grip"]].move(complex(pointer["x"], pointer["y"]))
        panel.pinned = pointer["held"]
        with self._one_change():
            for name, value in moves.items():
                self._controls[name].move(value)
        panel.pinned = False

    def _resized(self, change: Any) -> None:
        for panel in self._drawing.panels:
            panel.width = change["new"]
        self._redraw()

    def _close(self) -> None:
        close(self._widget)
        self._closed = True

    def _still(self) -> Picture:
        self._catch_up()
        return still(self._drawing.panels, self._scene.description)

    def __repr__(self) -> str:
        self._catch_up()
        return f"{self._scene.description}\n{to_text(self._drawing.blocks, self._scene.digits)}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = self._still()._repr_mimebundle_()
        data["text/plain"] = repr(self)
        if not self._closed:
            # Only the screen can be asked: under ipywidgets 7 a box has no `_repr_mimebundle_`.
            screen_data, for_colab = self._screen._repr_mimebundle_() or ({}, {})
            data[_WIDGET_VIEW] = screen_data[_WIDGET_VIEW] | {"model_id": self._widget.model_id}
            metadata |= for_colab
        return data, metadata
