"""Explorers in JupyterLab, in a laptop's window."""

import io

import numpy as np
import pytest
from browser import choose, open_lesson, run_all, running_lab, write_blank_notebook
from PIL import Image
from playwright.sync_api import expect

from eigcourse import explorers

expect.set_options(timeout=30_000)

# Where a value on a panel's x axis is in the window, judging by the labels as a reader would.
PLACE_OF = """(plot, value) => {
  const [a, b] = [...plot.querySelectorAll("text:not([class], [text-anchor])")].map((label) => {
    const box = label.getBoundingClientRect();
    return [Number(label.textContent.replace("−", "-")), box.left + box.width / 2];
  });
  return a[1] + ((value - a[0]) * (b[1] - a[1])) / (b[0] - a[0]);
}"""


@pytest.fixture(scope="module")
def show(page, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    write_blank_notebook(folder, "try.ipynb")
    page.set_viewport_size({"width": 1366, "height": 768})
    errors = []
    page.on("pageerror", lambda error: errors.append(error))

    def run(call):
        page.locator(".jp-Notebook .cm-content").first.fill(f"ec.explorers.{call}")
        run_all(page)
        page.locator(".eig-plot").first.wait_for()
        return page.locator(".eig-explorer")

    with running_lab(folder) as address:
        open_lesson(page, address, "try.ipynb")
        page.locator(".jp-Notebook .cm-content").first.fill("import eigcourse as ec")
        run_all(page)
        yield run
    assert [error.message for error in errors if "blob:" in (error.stack or "")] == []


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_each_explorer_fits_the_window_fills_its_width_and_is_described(page, show):
    room = page.locator(".jp-WindowedPanel-outer:visible").bounding_box()["height"]
    for name in explorers.__all__:
        explorer = show(f"{name}()")
        expect(explorer.locator(".eig-plot").first).not_to_have_attribute("viewBox", "0 0 420 296")
        whole = explorer.bounding_box()
        plots = [plot.bounding_box() for plot in explorer.locator(".eig-plot").all()]
        assert whole["height"] <= room, name
        assert sum(plot["width"] for plot in plots) > 0.98 * whole["width"], name
        assert len(explorer.get_by_role("img").first.get_attribute("aria-label")) > 30, name


def test_dragging_the_shift_moves_its_slider_and_is_spoken(page, show):
    explorer = show("power()")
    plot = explorer.locator(".eig-plot").first
    expect(plot).not_to_have_attribute("viewBox", "0 0 420 296")
    slider = explorer.get_by_role("slider", name="shift σ")
    x, y = middle(plot.locator(".eig-halo"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(plot.evaluate(PLACE_OF, 8), y + 30, steps=8)
    page.mouse.up()
    expect(explorer.get_by_role("spinbutton", name="shift σ")).to_have_value("8")
    expect(explorer).to_contain_text("Predicted rate: 0.8")  # |4 - 8| / |3 - 8|
    expect(slider).to_have_attribute("aria-valuetext", "8")
    slider.press("ArrowLeft")
    expect(slider).to_have_attribute("aria-valuetext", "7.9")
    expect(explorer).to_contain_text("Predicted rate: 0.796")
    corner = explorer.get_by_role("slider", name="row 1, column 1")
    expect(corner).to_have_attribute("aria-valuetext", "-261")  # between two notches


def test_a_click_on_an_entry_rotates_there(page, show):
    explorer = show("jacobi()")
    plot = explorer.locator(".eig-plot").first
    expect(plot).not_to_have_attribute("viewBox", "0 0 420 296")
    page.mouse.click(*middle(plot.locator("svg text").nth(2)))  # row 1, column 3
    expect(explorer).to_contain_text("2, 10, 12")


def test_stepping_and_playing_go_on_while_the_kernel_is_busy(page, show):
    explorer = show("power()")
    page.locator(".eig-screen[data-ready]").wait_for(state="attached")
    page.locator(".jp-Notebook .cm-content").first.fill("import time; time.sleep(600)")
    # Running that in this cell would clear the explorer, so a copy of the cell does.
    choose(page, "Edit", "Copy Cell")
    choose(page, "Edit", "Paste Cell Below")
    choose(page, "Run", "Run Selected Cell and Do not Advance")
    status = page.locator("#jp-main-statusbar")
    expect(status).to_contain_text("Busy")

    explorer.get_by_role("slider", name="step").press("ArrowRight")
    expect(explorer).to_contain_text("After step 9")
    residuals = explorer.locator(".eig-plot").nth(1)
    residuals.scroll_into_view_if_needed()
    page.mouse.click(residuals.evaluate(PLACE_OF, 3), middle(residuals)[1])
    expect(explorer).to_contain_text("After step 3")
    explorer.get_by_role("combobox", name="speed of playing").select_option("fastest")
    explorer.get_by_role("button", name="Play: step").press("Enter")
    expect(explorer).to_contain_text("After step 16")
    expect(status).to_contain_text("Busy")

    choose(page, "Kernel", "Interrupt Kernel")
    expect(status).to_contain_text("Idle")
    page.locator(".jp-Notebook .cm-content").last.click()
    choose(page, "Edit", "Delete Cell")


def test_the_picture_follows_the_theme(page, show):
    picture = show("orbits()").locator(".eig-picture")

    def lightness():
        greys = np.asarray(Image.open(io.BytesIO(picture.screenshot())).convert("L"))
        return np.median(greys), greys.min(), greys.max()

    paper, ink, _ = lightness()
    assert paper > 240 > 50 > ink
    page.locator(".lm-MenuBar-itemLabel").get_by_text("Settings", exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text("Theme", exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text("JupyterLab Dark", exact=True).click()
    page.locator("body[data-jp-theme-light=false]").wait_for(state="attached")
    page.locator("#jupyterlab-splash").wait_for(state="detached")
    paper, _, ink = lightness()
    assert paper < 50 < 200 < ink
