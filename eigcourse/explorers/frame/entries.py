"""Sliders for the entries of a matrix: one each, laid out as the matrix, or one for all."""

from functools import partial
from typing import Any, cast

import ipywidgets as widgets
import numpy as np

from ...core.arithmetic import EXACT
from ...core.numeric import floats
from ...core.types import Matrix, MatrixLike
from ...inputs.checks import as_exact_entries
from ...views.thumbnail import thumbnail
from .controls import Control, Count, DescribedImage, close
from .dial import Dial, range_for
from .settings import LARGEST_ORDER

_SLIDER_WIDTH = {1: 150, 2: 130, 3: 90, 4: 68, 5: 56, 6: 52}


class Entries(Control):
    """`symmetric` moves a_ij and a_ji together. `band` offers only entries that near the diagonal.

    The matrix is held exactly, so an entry such as 1/3 is whole until its own slider moves.
    """

    def __init__(
        self,
        name: str = "A",
        label: str = "",
        symmetric: bool = False,
        band: int | None = None,
        least: float | None = None,
    ) -> None:
        super().__init__(name)
        self.label, self._symmetric, self._band, self._least = label, symmetric, band, least
        self._A: Matrix = np.empty((0, 0))
        self._dials: dict[tuple[int, int], Dial] = {}
        self._picker: _Picker | None = None
        self.widget = widgets.HBox(layout={"align_items": "center"})

    def get(self) -> Matrix:
        return self._A.copy()

    def set(self, value: MatrixLike) -> None:
        before = self._A.shape
        self._A = as_exact_entries(value, LARGEST_ORDER)
        if self._A.shape != before:
            self._build()
        reach, step = range_for(float(np.abs(floats(self._A)).max()))
        self._range = (-reach if self._least is None else self._least, reach, step)
        for place, dial in self._dials.items():
            dial.configure(float(self._A[place].real), *self._range)
        if self._picker:
            self._picker.show(self._A, self._range)

    def move(self, value: tuple[tuple[int, int], float]) -> None:
        """The value is an entry's place and its new real part."""
        place, real = value
        dial = self._dials.get(place) or cast(_Picker, self._picker).dial_for(place)
        dial.snap_to(real)
        self._moved(*place, dial.value)

    def _build(self) -> None:
        old = self.widget.children
        fits = max(self._A.shape) in _SLIDER_WIDTH
        self._dials = {}
        self._picker = None if fits else _Picker(self._A.shape, self._moved)
        label = [widgets.Label(self.label, layout={"flex": "0 0 auto"})] if self.label else []
        self.widget.children = [*label, self._picker.widget if self._picker else self._grid()]
        for child in old:
            close(child)

    def _grid(self) -> Any:
        m, n = self._A.shape
        cells = []
        for i, j in np.ndindex(m, n):
            if self._band is not None and abs(i - j) > self._band:
                cells.append(widgets.Label("0").add_class("eig-zero"))
                continue
            name = f"{self.label} {j + 1}" if self.label else f"row {i + 1}, column {j + 1}"
            self._dials[i, j] = Dial(
                name, partial(self._moved, i, j), _SLIDER_WIDTH[n], named=False
            )
            cells.append(self._dials[i, j].widget)
        layout = {"width": "max-content", "grid_template_columns": f"repeat({n}, auto)"}
        return widgets.GridBox(cells, layout=layout).add_class("eig-entries")

    def _moved(self, i: int, j: int, value: float) -> None:
        """A slider moves the real part, and leaves any imaginary part as it is."""
        self._A[i, j] += EXACT.number(value) - self._A[i, j].real
        if self._symmetric and i != j:
            self._A[j, i] = self._A[i, j].conjugate()
            if (j, i) in self._dials:
                self._dials[j, i].configure(value, *self._range)
        if self._picker:
            self._picker.draw()
        self.changed()


class _Picker:
    """A picture of a large matrix, and one slider for the entry at a chosen row and column."""

    def __init__(self, shape: tuple[int, ...], moved: Any) -> None:
        self._place = [
            Count(name, name, 1, size) for name, size in zip(("row", "column"), shape, strict=True)
        ]
        self._dial = Dial("entry", lambda value: moved(*self._chosen(), value), 240)
        self._image = DescribedImage(
            tooltip="The matrix, shaded by modulus, with the chosen entry marked."
        )
        controls = widgets.VBox([*(count.widget for count in self._place), self._dial.widget])
        self.widget = widgets.HBox([self._image, controls], layout={"align_items": "center"})
        for count in self._place:
            count.changed = self._pick

    def show(self, A: Matrix, slider_range: tuple[float, float, float]) -> None:
        self._A, self._range = A, slider_range
        self._pick()

    def dial_for(self, place: tuple[int, int]) -> Dial:
        for count, index in zip(self._place, place, strict=True):
            count.set(index + 1)
        return self._dial

    def _chosen(self) -> tuple[int, int]:
        return self._place[0].get() - 1, self._place[1].get() - 1

    def _pick(self) -> None:
        self._dial.configure(float(self._A[self._chosen()].real), *self._range)
        self.draw()

    def draw(self) -> None:
        self._image.value = thumbnail(floats(self._A), self._chosen())
