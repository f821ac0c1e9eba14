"""From a key press to the painted frame, in JupyterLab in Chromium."""

import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

import nbformat

from eigcourse import explorers

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests"))
from browser import open_lesson, open_page, run_all, running_lab  # noqa: E402

PRESSES = 12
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
    setTimeout(() => done(null), 20000);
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
    return statistics.median(times[2:])


def measure() -> list[list[str]]:
    rows, ratios = [["Explorer", "Ours", "`interact` and pyplot", "Times faster"]], []
    with tempfile.TemporaryDirectory() as name:
        (lessons := Path(name) / "lessons").mkdir()
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("")])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, lessons / "timing.ipynb")
        with running_lab(Path(name)) as address, open_page(1280, 1000) as page:
            open_lesson(page, address, "timing.ipynb")
            for explorer in explorers.__all__:
                ours = latency(page, f"e = explorers.{explorer}(); timed_slider(e); e")
                usual = latency(page, f"interact_like(explorers.{explorer}())")
                ratios.append(usual / ours)
                rows.append(
                    [f"`{explorer}`", f"{ours:.0f} ms", f"{usual:.0f} ms", f"{ratios[-1]:.1f}"]
                )
    median, least = statistics.median(ratios), min(ratios)
    return [
        *rows,
        ["Median (at least 5), and least (at least 3)", "", "", f"{median:.1f}, {least:.1f}"],
    ]
