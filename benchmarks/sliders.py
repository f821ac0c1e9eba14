"""From a key press to the painted frame, in JupyterLab in Chromium."""

import statistics
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from eigcourse import explorers

ROOT = Path(__file__).parent.parent
sys.path.insert(0, str(ROOT / "tests"))
from browser import open_lesson, open_page, run_all, running_lab, write_blank_notebook  # noqa: E402

PRESSES, PRESSES_FOR_PYPLOT = 16, 4
# The clock stops after the frame in which the new picture, already decoded, is drawn.
STOPWATCH = """() => {
  window.took = new Promise((done) => {
    let start;
    const watching = new AbortController(), options = { capture: true, signal: watching.signal };
    const painted = async (image) => {
      if (!start) return;
      watching.abort();
      drawings.disconnect();
      await image?.decode();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    };
    const drawings = new MutationObserver(() => painted());
    for (const part of document.querySelectorAll(".eig-picture, .eig-readout")) {
      drawings.observe(part, { childList: true, subtree: true });
    }
    addEventListener("keydown", (event) => (start ??= event.timeStamp), options);
    const loaded = ({ target }) => target.tagName === "IMG" && painted(target);
    document.addEventListener("load", loaded, options);
    setTimeout(() => done(null), 10000);
  });
}"""
SETUP = f"""
import sys; sys.path.insert(0, {str(ROOT)!r})
from benchmarks.baseline import floor, interact_like, timed_slider
from eigcourse import explorers
"""


def show(page: Any, code: str) -> None:
    """Put the code in the notebook's only cell, and run it."""
    page.locator(".jp-Notebook .cm-content").first.fill(SETUP + code)
    run_all(page)
    picture = page.locator(".jp-OutputArea :is(img, .eig-picture)").first
    picture.wait_for()
    page.locator(".timed .noUi-handle").focus()
    picture.scroll_into_view_if_needed()
    page.wait_for_timeout(1000)


def latency(page: Any, presses: int = PRESSES) -> float:
    times = []
    for press in range(presses + 2):
        page.wait_for_timeout(150)
        page.evaluate(STOPWATCH)
        page.keyboard.press("ArrowLeft" if press % 4 < 2 else "ArrowRight")
        times.append(page.evaluate("window.took"))
        if times[-1] is None:
            raise RuntimeError("A key press brought no new picture.")
    return statistics.median(times[2:])


def timings(address: str, name: str) -> list[float]:
    made = f"explorers.{name}()"
    with new_browser(address) as page:  # so that none inherits another's clutter
        show(page, f"floor({made})")
        least = latency(page)
        show(page, f"e = {made}; timed_slider(e); e")
        ours = latency(page)
        show(page, f"interact_like({made})")
        usual = latency(page, PRESSES_FOR_PYPLOT)
    print(f"{name}: {ours:.0f} ms beside {least:.0f} ms", file=sys.stderr, flush=True)
    return [ours, least, usual, ours / least]


def _row(name: str, figures: Any) -> list[str]:
    *times, ratio = figures
    return [name, *(f"{time:.0f} ms" for time in times), f"{ratio:.2f}"]


@contextmanager
def blank_lab() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        write_blank_notebook(Path(folder), "timing.ipynb")
        with running_lab(Path(folder)) as address:
            yield address


@contextmanager
def new_browser(address: str) -> Iterator[Any]:
    with open_page(1366, 768) as page:
        open_lesson(page, address, "timing.ipynb")
        yield page


def measure() -> list[list[str]]:
    with blank_lab() as address:
        figures = np.array([timings(address, name) for name in explorers.__all__])
    return [
        ["Explorer", "Ours", "Floor", "pyplot", "Times the floor"],
        *map(_row, (f"`{name}`" for name in explorers.__all__), figures),
        _row("Median (at most 1.3)", np.median(figures, axis=0)),
        ["Worst (at most 2)", "", "", "", f"{figures[:, 3].max():.2f}"],
    ]
