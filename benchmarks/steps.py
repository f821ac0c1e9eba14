"""How many steps a second an explorer shows from its ready frames, in JupyterLab in Chromium."""

import statistics

from eigcourse import explorers

from .sliders import blank_lab, new_browser, show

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


def measure() -> list[list[str]]:
    rates = {}
    stepped = [name for name in explorers.__all__ if getattr(explorers, name)()._stepper]
    with blank_lab() as address, new_browser(address) as page:
        for name in stepped:
            show(page, f"e = explorers.{name}(); timed_slider(e); e")
            page.locator(".eig-screen[data-ready]").wait_for(state="attached")
            rates[name] = page.locator(".eig-scrub").evaluate(STEPS_A_SECOND)
    slowest = min(rates, key=rates.__getitem__)
    return [
        ["Explorer", "Steps a second (at least 50)"],
        [f"Median of {len(rates)}", f"{statistics.median(rates.values()):.0f}"],
        [f"Slowest (`{slowest}`)", f"{rates[slowest]:.0f}"],
    ]
