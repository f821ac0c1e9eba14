"""From a key press to the painted frame, in JupyterLab in Chromium."""

import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat
import numpy as np

from eigcourse import explorers

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests"))
from browser import open_lesson, open_page, run_all, running_lab  # noqa: E402

PRESSES = 10
# The clock stops in the frame after the one in which the new picture, already decoded, is drawn.
STOPWATCH = """() => {
  window.took = new Promise((done) => {
    let start;
    addEventListener("keydown", (event) => (start ??= event.timeStamp), true);
    document.addEventListener("load", async function loaded(event) {
      if (!start || event.target.tagName !== "IMG") return;
      document.removeEventListener("load", loaded, true);
      await event.target.decode();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    }, true);
    setTimeout(() => done(null), 10000);
  });
}"""
SETUP = f"""
import sys; sys.path.insert(0, {str(ROOT)!r})
from benchmarks.baseline import interact_like, timed_slider
from eigcourse import explorers
"""


def latency(page: Any, code: str) -> float:
    """Put the code in the notebook's only cell, run it, and press keys on its slider."""
    page.locator(".jp-Notebook .cm-content").first.fill(SETUP + code)
    run_all(page)
    page.locator(".jp-OutputArea img").first.wait_for()
    handle = page.locator(".timed .noUi-handle")
    handle.focus()
    page.locator(".jp-OutputArea img").first.scroll_into_view_if_needed()
    times = []
    for press in range(PRESSES + 2):
        page.wait_for_timeout(150)
        page.evaluate(STOPWATCH)
        page.keyboard.press("ArrowLeft" if press % 4 < 2 else "ArrowRight")
        times.append(page.evaluate("window.took"))
        if times[-1] is None:
            raise RuntimeError(f"No new picture came from {code}.")
    return statistics.median(times[2:])


def timings(address: str, name: str) -> list[float]:
    made = f"explorers.{name}()"
    ways = [f"interact_like({made}, lean={lean})" for lean in (False, True)]
    with open_page() as page:  # a new browser, so that no explorer inherits another's clutter
        open_lesson(page, address, "timing.ipynb")
        return [latency(page, code) for code in (f"e = {made}; timed_slider(e); e", *ways)]


def measure() -> list[list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        (lessons := Path(folder) / "lessons").mkdir()
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("")])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, lessons / "timing.ipynb")
        with running_lab(Path(folder)) as address:
            times = np.array([timings(address, name) for name in explorers.__all__])
    ratios = times[:, 1:] / times[:, :1]

    def row(name: str, milliseconds: Any, factors: Any) -> list[str]:
        return [name, *(f"{t:.0f} ms" for t in milliseconds), *(f"{r:.1f}" for r in factors)]

    return [
        ["Explorer", "Ours", "pyplot", "Lean pyplot", "Times faster", "Than lean"],
        *map(row, (f"`{name}`" for name in explorers.__all__), times, ratios),
        row("Median (at least 5)", np.median(times, axis=0), np.median(ratios, axis=0)),
        ["Least (at least 3)", "", "", "", *(f"{r:.1f}" for r in ratios.min(axis=0))],
    ]
