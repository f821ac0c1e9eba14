import json
import urllib.error
import urllib.request
from urllib.parse import urlsplit

import pytest
from browser import choose, open_lesson, run_all, running_lab, scroll_to
from playwright.sync_api import expect

from eigcourse.app.lessons import FIRST


@pytest.fixture(scope="module")
def lab(page, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with running_lab(folder) as address:
        yield address, folder


def press_and_see_a_change(explorer):
    picture, readout = explorer.locator(".eig-picture"), explorer.locator(".eig-readout")
    before, words = picture.screenshot(), readout.text_content()
    explorer.locator(".eig-entries .noUi-handle").first.press("ArrowRight")
    expect(readout).not_to_have_text(words, timeout=60_000)
    assert picture.screenshot() != before


def test_the_server_wants_its_token_and_listens_on_loopback(lab):
    address, folder = lab
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"http://{urlsplit(address).netloc}/api/contents")
    server = json.loads(next((folder / "data" / "runtime").glob("jpserver-*.json")).read_text())
    assert server["hostname"] == "127.0.0.1"


def test_a_still_comes_alive_moves_and_is_saved_as_a_still(page, lab):
    address, folder = lab
    open_lesson(page, address, FIRST)
    scroll_to(page, ".jp-RenderedImage img")
    assert "model not found" not in page.content()

    run_all(page)
    press_and_see_a_change(scroll_to(page, ".eig-explorer"))

    with page.expect_response(lambda r: r.request.method == "PUT" and FIRST in r.url):
        choose(page, "File", "Save Notebook")
    saved = (folder / "lessons" / FIRST).read_text("utf-8")
    assert "language_info" in saved
    assert "widget-view" not in saved
    assert '"output_type": "error"' not in saved


def test_numbers_between_a_sliders_notches_are_kept(page, lab):
    open_lesson(page, lab[0], "05_power_method.ipynb")
    run_all(page)
    explorer = scroll_to(page, ".eig-explorer")
    corner = explorer.locator(".eig-entries input").first

    def settles_at(text):
        expect(corner).to_have_value(text)
        page.wait_for_timeout(1500)  # time for the browser to answer with a rounded value
        expect(corner).to_have_value(text)

    settles_at("-261")
    explorer.locator("select").first.select_option("Symmetric")
    settles_at("4")
    corner.fill("1.354249")
    corner.press("Enter")
    settles_at("1.354249")
    explorer.locator("select").first.select_option("Example 5.3.1")
    settles_at("-261")
