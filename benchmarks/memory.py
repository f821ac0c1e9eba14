"""A kernel's peak memory through a chapter and 500 slider moves, and what reruns leave behind."""

import re

from eigcourse.app.lessons import originals

from .kernel import code_of, kernel

MOVES = """
import ipywidgets
sliders = [w for w in ipywidgets.widget._instances.values() if isinstance(w, ipywidgets.IntSlider)]
for move in range(500):
    slider = sliders[move % len(sliders)]
    slider.value += slider.step * (-1 if slider.value > (slider.min + slider.max) / 2 else 1)
"""
PEAK = """
import resource, sys
unit = 1 if sys.platform == "darwin" else 1024
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit)
"""
ALIVE = """
import gc, ipywidgets, matplotlib.figure
gc.collect()
figures = sum(type(x) is matplotlib.figure.Figure for x in gc.get_objects())
print(len(ipywidgets.widget._instances), figures)
"""


def measure() -> list[list[str]]:
    peaks = {}
    for path in originals():
        with kernel() as run:
            for cell in code_of(path):
                run(cell)
            peaks[path] = int(run(PEAK))
    heaviest = max(peaks, key=peaks.__getitem__)
    with kernel() as run:
        for cell in code_of(heaviest):
            run(cell)
        run(MOVES)
        peak = int(run(PEAK))
        explorer = next(cell for cell in code_of(heaviest) if re.search(r"explorers\.\w+\(", cell))
        before = run(ALIVE).split()
        for _ in range(20):
            run(explorer)
        after = run(ALIVE).split()
    return [
        ["What", "Figure"],
        [
            f"Heaviest chapter ({heaviest.stem}) and 500 slider moves, peak (at most 400 MB)",
            f"{peak / 1e6:.0f} MB",
        ],
        [
            "Widgets alive, before and after 20 reruns of its explorer's cell",
            f"{before[0]}, {after[0]}",
        ],
        ["Figures alive, likewise", f"{before[1]}, {after[1]}"],
    ]
