"""A matrix that is pasted or uploaded."""

from typing import Any

import ipywidgets as widgets

from ...reading.layout import Layout
from ...reading.matrix import Entries, from_bytes, matrix
from .controls import Control


class Source(Control):
    """Its setting is a function that reads the matrix, so that a fault is explained in place."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._given: Any = ""
        self._text = widgets.Textarea(
            description="matrix",
            rows=3,
            continuous_update=False,
            style={"description_width": "initial"},
            layout={"width": "620px"},
        )
        self._upload = widgets.FileUpload(description="Upload")
        # Leaving the box is what sends its text, and the button gives somewhere to go.
        race = widgets.Button(description="Race", tooltip="Read the text and run the methods")
        self.widget = widgets.HBox([self._text, widgets.VBox([race, self._upload])])
        self._text.observe(self._typed, "value")
        self._upload.observe(self._uploaded, "value")

    def get(self) -> Any:
        return self._read

    def set(self, value: Any) -> None:
        self._show(
            value if isinstance(value, str) else "",
            "The matrix that you passed in. Type here to replace it.",
        )
        self._given = value

    def _read(self) -> Entries:
        if isinstance(self._given, bytes):
            return from_bytes(self._given, Layout())
        return matrix(self._given) if isinstance(self._given, str) else self._given.view(Entries)

    def _show(self, text: str, placeholder: str) -> None:
        self._text.unobserve(self._typed, "value")
        self._text.value, self._text.placeholder = text, placeholder
        self._text.observe(self._typed, "value")

    def _typed(self, change: Any) -> None:
        self._given = change["new"]
        self.changed()

    def _uploaded(self, change: Any) -> None:
        if change["new"]:
            if isinstance(change["new"], dict):  # ipywidgets 7, where it cannot be cleared
                name, file = next(iter(change["new"].items()))
            else:
                file = change["new"][0]
                name = file["name"]
                self._upload.value = ()  # so that the same file can be sent again after an edit
            self._show("", f"Read from {name}. Type here to replace it.")
            self._given = bytes(file["content"])
            self.changed()
