"""Chapter 15: paste or upload a matrix, and race the methods on it."""

from functools import lru_cache

import numpy as np

from ..core.document import Block, Equation, Size, Text, row
from ..core.types import MatrixLike
from ..guesses import public
from ..inputs.checks import as_matrix
from ..solve.api import eig
from ..solve.race import LARGEST_ORDER, Runner, race
from ..solve.solution import Solution
from ..views.panel import Panel
from ..views.plots import draw_race
from .frame.controls import Count
from .frame.explorer import Explorer
from .frame.settings import OWN, Presets, Scene, Settings
from .frame.source import Source

_SOLVED_ORDER = 300
_NEARLY_DEPENDENT = 1e-4
_PRESETS: Presets = {
    "Symmetric": {"read": "4 2 2 1\n2 -3 1 1\n2 1 3 1; 1 1 1 2", "digits": 8},
    "A complex pair": {"read": "A = [3 2 -2 -1; -1 3 -1 0; 1 -2 4 1; 3 0 1 3]"},
    "Hermitian, in LaTeX": {"read": r"\begin{bmatrix} 2 & 1-i \\ 1+i & \frac{7}{2} \end{bmatrix}"},
    "Defective": {"read": "[[2, 0, 0], [-1, -1, 9], [0, -1, 5]]"},
}


@public
def workbench(A: MatrixLike | None = None) -> Explorer:
    """Paste or upload a matrix: its eigenvalues, their check, and a race of all the methods.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.workbench()
    """
    presets = _PRESETS
    if A is not None:
        own = as_matrix(A, largest=_SOLVED_ORDER)
        presets = {
            OWN: {"read": A if isinstance(A, str) else own, "digits": 8},
            **presets,
        }
    controls = [Count("digits", "digits wanted", 1, 14), Source("read")]
    description = "The error of each method against the operations that it has spent."
    return Explorer(Scene(description, controls, presets, _draw, main="digits"))


@lru_cache(maxsize=2)
def _solved(rows: tuple[tuple[complex, ...], ...]) -> tuple[Solution, list[Runner]]:
    A = np.array(rows)
    return eig(A, progress=False), race(A) if len(A) <= LARGEST_ORDER else []


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    entries = settings.read()
    A = as_matrix(entries, largest=_SOLVED_ORDER)
    solution, runners = _solved(tuple(map(tuple, A.tolist())))
    goal = 10.0**-settings.digits
    blocks: list[Block] = [
        *map(Text, entries.notes),
        row(Equation("$λ$", solution.values[None])),
        row(
            Equation("Order", len(A)),
            Equation("path", solution.path),
            Equation("largest residual", Size(float(np.max(solution.residuals)))),  # type: ignore[arg-type]
            Equation("independence of the vectors", Size(solution.independence, _NEARLY_DEPENDENT)),
        ),
    ]
    if not runners:
        panels[0].plane("The eigenvalues", solution.values)
        panels[0].points(solution.values, "truth", "eigenvalues", markersize=3)
        return [*blocks, Text(f"Only matrices up to order {LARGEST_ORDER} are raced.")]
    draw_race(panels, runners, goal)
    for panel in panels:
        at = complex(np.mean(panel.limits()[0]), -settings.digits)
        panel.grip("the goal", at, lambda z: {"digits": round(-z.imag)})
    costs = {r.name: cost for r in runners if r.finds != "one" and (cost := r.work_for(goal))}
    first = ", ".join(sorted(costs, key=costs.__getitem__)[:3]) or "none"
    blocks.append(Text(f"First to have every eigenvalue to {settings.digits} digits: {first}."))
    if solution.independence < _NEARLY_DEPENDENT:
        blocks.append(
            Text(
                "The errors are measured from the solver's own eigenvalues. "
                "With vectors so nearly dependent, those may be inaccurate too."
            )
        )
    return blocks
