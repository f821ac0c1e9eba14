"""One pair of axes, with the few kinds of mark that the course draws."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .axis_limits import Limits, equal_scales, held_limits
from .marks import Area, Axes, Cells, Greys, Grip, Line, Mark, Style
from .numbers import plain_number
from .palette import COLOURS, SHADE, Role
from .rims import rims_of

CIRCLE = np.exp(2j * np.pi * np.linspace(0, 1, 121))
WIDTH, HEIGHT = 420, 296  # in CSS pixels, without the legend
_LEFT, _TOP, _RIGHT, _BOTTOM = 72, 26, 14, 42
_FAINTEST, _STRONGEST = 0.06, 0.62


class Panel:
    """It records what is drawn. Nothing survives `clear` except the limits of its axes."""

    def __init__(self, width: int = WIDTH, height: int = HEIGHT) -> None:
        self.width, self.height = width, height
        self.pinned = False  # while the pointer drags in it, its axes must not slide away
        self.held: dict[tuple[str, str], Limits] = {}
        self.clear()

    def clear(self) -> None:
        self.backdrop = Axes("", framed=False)
        self.marks: list[Mark] = []
        self.legend: dict[str, Style] = {}
        self.grips: list[Grip] = []
        self.step_axis = ""

    @property
    def box(self) -> tuple[int, int, int, int]:
        """The left, top, width and height of what the axes enclose."""
        if not self.backdrop.framed:
            return 0, _TOP, self.width, self.height - _TOP
        return _LEFT, _TOP, self.width - _LEFT - _RIGHT, self.height - _TOP - _BOTTOM

    def axes(
        self,
        title: str,
        x: tuple[str, Any],
        y: tuple[str, Any],
        *,
        log: str = "",
        whole: str = "",
        equal: bool = False,
    ) -> None:
        """Label the axes and fit each to its values. `log` and `whole` name axes, as in "xy"."""
        logs = ("x" in log, "y" in log)
        across = self._fitted(("x", x[0]), _scaled(x[1], logs[0]))
        up = self._fitted(("y", y[0]), _scaled(y[1], logs[1]))
        if "x" in whole:
            across = (max(across[0], min(0, *np.ravel(x[1])) - 0.5), across[1])
        if equal:
            aspect = (self.width - _LEFT - _RIGHT) / (self.height - _TOP - _BOTTOM)
            across, up = equal_scales(across, up, aspect)
        self.backdrop = Axes(title, (x[0], y[0]), across, up, logs, ("x" in whole, "y" in whole))

    def _fitted(self, axis: tuple[str, str], values: Any) -> Limits:
        if not (self.pinned and axis in self.held):
            self.held[axis] = held_limits(values, self.held.get(axis))
        return self.held[axis]

    def plane(self, title: str, points: Any) -> None:
        """Axes for the complex plane that take in these points."""
        z = np.asarray(points, dtype=complex).ravel()
        pad = 0.1 * (np.ptp(z.real) + np.ptp(z.imag)) or 1
        x = [*z.real, z.real.mean() - pad, z.real.mean() + pad]
        self.axes(title, ("real part", x), ("imaginary part", [*z.imag, -pad, pad]), equal=True)

    def limits(self) -> tuple[Limits, Limits]:
        return self.backdrop.x, self.backdrop.y

    def line(self, x: Any, y: Any, role: Role, label: str = "", **style: Any) -> None:
        """`style` takes the fields of `Style`."""
        look = Style(COLOURS[role], **style)
        x_log, y_log = self.backdrop.log
        across, up = np.broadcast_arrays(_scaled(x, x_log), _scaled(y, y_log))
        self.marks.append(Line(across, up, look))
        self._name(label, look)

    def dots(self, x: Any, y: Any, role: Role, label: str = "", **style: Any) -> None:
        self.line(x, y, role, label, **({"linestyle": "", "marker": "o", "markersize": 7} | style))

    def points(self, z: Any, role: Role, label: str = "", **style: Any) -> None:
        z = np.asarray(z, dtype=complex).ravel()
        self.dots(z.real, z.imag, role, label, **style)

    def rings(self, z: Any, role: Role, label: str = "") -> None:
        """Hollow markers, through which a dot at the same place still shows."""
        self.points(z, role, label, markersize=12, markerfacecolor="none", markeredgewidth=2)

    def vertical(self, x: float, role: Role, label: str = "", **style: Any) -> None:
        y = np.array(self.backdrop.y)
        ends = 10.0 ** y.clip(-300, 300) if self.backdrop.log[1] else y
        self.line([x, x], ends, role, label, **({"linewidth": 1.2} | style))

    def disc(
        self, centre: complex, radius: float, role: Role, label: str = "", dashed: bool = False
    ) -> None:
        rim = centre + radius * CIRCLE
        if not dashed:
            self.marks.append(Area([rim], COLOURS[role], 0.16))
        self.line(rim.real, rim.imag, role, label, linewidth=1.5, linestyle="--" if dashed else "-")

    def region(self, inside: Any, role: Role, label: str = "") -> None:
        """Shade the points z of the complex plane for which `inside(z)` holds."""
        self.marks.append(Area(rims_of(inside, *self.limits()), COLOURS[role], 0.55))
        self._name(label, Style(COLOURS[role], linewidth=7, alpha=0.55))

    def matrix(self, title: str, A: Any, scale: float) -> None:
        """The entries, shaded by modulus: most for `scale`, fading over 16 decades, 0 clear."""
        A = np.asarray(A)
        m, n = A.shape
        moduli = np.nan_to_num(np.abs(A) / (scale or 1))
        with np.errstate(divide="ignore"):
            strength = (1 + np.log10(moduli) / 16).clip(0, 1) ** 3
        alphas = np.where(moduli > 0, _FAINTEST + (_STRONGEST - _FAINTEST) * strength, 0)
        words = []
        if max(m, n) <= (6 if A.dtype == float else 2):
            words = [[_entry(x, 4 if n < 5 else 3) for x in row] for row in A.tolist()]
        else:
            for label, alpha in (("large", _STRONGEST), ("small", 0.2), ("negligible", _FAINTEST)):
                self._name(label, Style(SHADE, linewidth=8, alpha=alpha))
        limits = (0.5, n + 0.5), (m + 0.5, 0.5)
        self.backdrop = Axes(title, ("column", "row"), *limits, whole=(True, True), grid=False)
        self.marks.append(Cells(alphas, words))

    def pictures(self, title: str, greys: Any) -> None:
        """Matrices as pictures in a row, from black for 0 to white for 1."""
        self.backdrop = Axes(title, grid=False, framed=False)
        self.marks.append(Greys(np.round(255 * np.nan_to_num(greys).clip(0, 1)).astype(np.uint8)))

    def outline(self, places: list[tuple[int, int]], role: Role, label: str = "") -> None:
        """Draw a box round these entries of the matrix."""
        corners = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j, np.nan]) * 0.44
        z = np.ravel([complex(j + 1, i + 1) + corners for i, j in places])
        self.line(z.real, z.imag, role, label, linewidth=2.5)

    def grip(self, name: str, at: complex, move: Callable[[complex], dict[str, Any]]) -> None:
        """Let the pointer drag the thing at this place. A logarithmic axis counts in decades."""
        self.grips.append(Grip(f"drag {name}", complex(at), move))

    def on_click(self, hint: str, move: Callable[[complex], dict[str, Any]]) -> None:
        self.grips.append(Grip(hint, None, move))

    def steps_along(self, axis: str = "x") -> None:
        """Let the pointer choose the step, which the browser does without the kernel."""
        self.step_axis = axis

    def _name(self, label: str, style: Style) -> None:
        if label:
            self.legend.setdefault(label, style)


def _scaled(values: Any, log: bool) -> Any:
    values = np.asarray(values, dtype=float).ravel()
    if not log:
        return values.clip(-1e150, 1e150)
    return np.log10(np.where(values > 0, values, np.nan))


def _entry(value: Any, digits: int) -> str:
    return plain_number(value, digits if 1e-2 <= abs(value) < 1e4 else 1).replace("-", "−")
