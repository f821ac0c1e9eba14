"""Sliders for the entries of a matrix, laid out as the matrix."""

from functools import partial

import ipywidgets as widgets
import numpy as np

from ...core.arithmetic import EXACT
from ...core.inputs import as_matrix
from ...core.numeric import floats
from ...core.types import Matrix, MatrixLike
from .controls import Control, Dial, close, range_for

_SLIDER_WIDTH = {1: 220, 2: 220, 3: 170, 4: 115, 5: 78}


class Entries(Control):
    """`symmetric` moves a_ij and a_ji together. `band` offers only entries that near the diagonal.

    The matrix is held exactly, so an entry such as 1/3 is whole until its own slider moves.
    """

    def __init__(self, symmetric: bool = False, band: int | None = None, name: str = "A") -> None:
        super().__init__(name)
        self._symmetric, self._band = symmetric, band
        self._A: Matrix = np.empty((0, 0))
        self._dials: dict[tuple[int, int], Dial] = {}
        self.widget = widgets.GridBox(layout={"width": "max-content"}).add_class("eig-entries")

    def get(self) -> Matrix:
        return self._A.copy()

    def set(self, value: MatrixLike) -> None:
        before, self._A = self._A.shape, as_matrix(value, "exact", square=False)
        if self._A.shape != before:
            self._build()
        reach, step = range_for(float(np.abs(floats(self._A)).max()))
        for place, dial in self._dials.items():
            dial.configure(float(self._A[place].real), -reach, reach, step)

    def _build(self) -> None:
        old, (m, n) = self.widget.children, self._A.shape
        self._dials = {
            (i, j): Dial(
                f"row {i + 1}, column {j + 1}",
                partial(self._moved, i, j),
                _SLIDER_WIDTH.get(n, 78),
                False,
            )
            for i, j in np.ndindex(m, n)
            if self._band is None or abs(i - j) <= self._band
        }
        self.widget.layout.grid_template_columns = f"repeat({n}, auto)"
        self.widget.children = [
            self._dials[place].widget
            if place in self._dials
            else widgets.Label("0").add_class("eig-zero")
            for place in np.ndindex(m, n)
        ]
        for child in old:
            close(child)

    def _moved(self, i: int, j: int, value: float) -> None:
        """A slider moves the real part, and leaves any imaginary part as it is."""
        self._A[i, j] += EXACT.number(value) - self._A[i, j].real
        if self._symmetric and i != j:
            self._A[j, i] = self._A[i, j].conjugate()
            slider = self._dials[i, j].slider
            self._dials[j, i].configure(value, slider.min, slider.max, slider.step)
        self.changed()
