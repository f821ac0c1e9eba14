"""From a key press to the painted frame, in JupyterLab in Chromium."""

import statistics
import sys
import tempfile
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
# One step for each frame that the browser will paint, counting those that change what is shown.
STEPS_A_SECOND = """async (slider) => {
  const shown = () => slider.closest(".eig-screen").querySelectorAll(".eig-picture, .eig-readout");
  const drawings = new MutationObserver(() => {});
  shown().forEach((part) => drawings.observe(part, { childList: true, subtree: true }));
  let changes = 0;
  const start = await new Promise(requestAnimationFrame);
  for (let move = 0; move < 90; move++) {
    slider.value = (slider.valueAsNumber + 1) % (Number(slider.max) + 1);
    slider.dispatchEvent(new Event("input"));
    changes += drawings.takeRecords().length > 0;
    await new Promise(requestAnimationFrame);
  }
  return (1000 * changes) / (performance.now() - start);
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


def steps_a_second(page: Any) -> float:
    if not page.locator(".eig-scrub").count():
        return np.nan
    page.locator(".eig-screen[data-ready]").wait_for(state="attached")
    return page.locator(".eig-scrub").evaluate(STEPS_A_SECOND)


def timings(address: str, name: str) -> list[float]:
    made = f"explorers.{name}()"
    with open_page(1366, 768) as page:  # a new browser, so that none inherits another's clutter
        open_lesson(page, address, "timing.ipynb")
        show(page, f"floor({made})")
        least = latency(page)
        show(page, f"e = {made}; timed_slider(e); e")
        ours, rate = latency(page), steps_a_second(page)
        show(page, f"interact_like({made})")
        usual = latency(page, PRESSES_FOR_PYPLOT)
    print(f"{name}: {ours:.0f} ms beside {least:.0f} ms", file=sys.stderr, flush=True)
    return [ours, least, usual, ours / least, rate]


def _row(name: str, figures: Any) -> list[str]:
    *times, ratio, rate = figures
    steps = "" if np.isnan(rate) else f"{rate:.0f}"
    return [name, *(f"{time:.0f} ms" for time in times), f"{ratio:.2f}", steps]


def measure() -> list[list[str]]:
    with tempfile.TemporaryDirectory() as folder:
        write_blank_notebook(Path(folder), "timing.ipynb")
        with running_lab(Path(folder)) as address:
            figures = np.array([timings(address, name) for name in explorers.__all__])
    worst = [f"{figures[:, 3].max():.2f}", f"{np.nanmin(figures[:, 4]):.0f}"]
    return [
        ["Explorer", "Ours", "Floor", "pyplot", "Times the floor", "Steps a second"],
        *map(_row, (f"`{name}`" for name in explorers.__all__), figures),
        _row("Median (at most 1.3)", np.nanmedian(figures, axis=0)),
        ["Worst (at most 2; at least 50)", "", "", "", *worst],
    ]
