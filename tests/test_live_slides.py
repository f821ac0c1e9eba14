"""Presenting in JupyterLab, with the keys that a lecturer and a clicker send."""

import os
import re
from itertools import cycle

import nbformat
import pytest
from browser import open_lesson, run_all, running_lab
from bs4 import BeautifulSoup
from nbformat import v4
from playwright.sync_api import expect

from eigcourse.app.lessons import FIRST, originals
from eigcourse.app.slides.deck import slides_of

EVERY_CHAPTER = os.environ.get("EIGCOURSE_PRESENT_ALL")
CHAPTERS = [path for path in originals() if EVERY_CHAPTER or path.name[:2] in ("00", "05")]
FORWARD = ["ArrowRight", "Space", "PageDown", "ArrowDown"]
BACK = ["ArrowLeft", "PageUp", "ArrowUp", "Shift+Space"]
PATIENCE = 60_000

# The words in view, mathematics apart, and whatever would keep a class from reading them.
LOOK = """() => {
  const sheet = document.querySelector(".eig-stage .jp-WindowedPanel-viewport");
  const isSeen = (node) => node.checkVisibility({ visibilityProperty: true });
  const cells = [...sheet.querySelectorAll(".jp-Cell")].filter(isSeen);
  const seen = (selector) => cells.flatMap((c) => [...c.querySelectorAll(selector)]).filter(isSeen);
  let words = "";
  for (const cell of cells) {
    const texts = document.createTreeWalker(cell, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      const holder = texts.currentNode.parentElement;
      if (!holder.closest("mjx-container") && isSeen(holder)) words += texts.currentNode.data;
    }
  }
  const floor = document.querySelector(".eig-remote").getBoundingClientRect().top;
  const parts = seen("h1, h2, h3, p, li, table, pre, img, mjx-math, .cm-line, .eig-explorer");
  const boxes = parts.map((node) => node.getBoundingClientRect());
  const isInside = (b) => b.left >= 0 && b.top >= 0 && b.right <= innerWidth && b.bottom <= floor;
  const scrolls = (node) => /auto|scroll/.test(getComputedStyle(node).overflow)
    && Math.max(node.scrollWidth - node.clientWidth, node.scrollHeight - node.clientHeight) > 2;
  return {
    words,
    pictures: seen("img").length,
    fits: boxes.every(isInside) && ![...seen("div"), sheet.parentNode.parentNode].some(scrolls),
    scale: sheet.getBoundingClientRect().width / sheet.offsetWidth,
  };
}"""


def letters(text):
    return re.sub(r"[\W_]", "", text)


def without_maths(string):
    is_code = string.find_parent(["pre", "code"])
    return string if is_code else re.sub(r"(?s)\$\$.*?\$\$|\$.*?\$", "", string)


def static_slides(path):
    """The words and the number of pictures on each slide of the static deck."""
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        if cell.cell_type == "code":  # until it is run, an explorer is a picture like any other
            cell.source = re.sub(r"^explorers\.", "show.", cell.source)
    slides = slides_of(notebook, path.parent)
    bodies = [BeautifulSoup("".join(slide.body), "html.parser") for slide in slides]
    return [("".join(map(without_maths, body.strings)), len(body("img"))) for body in bodies]


def look_until(page, holds):
    """Rendering takes a moment, and a slide is fitted again when it ends."""
    for _ in range(300):
        seen = page.evaluate(LOOK)
        if seen["fits"] and holds(seen):
            return seen
        page.wait_for_timeout(100)
    raise AssertionError(seen)


def sees(page, words, pictures=0):
    def holds(seen):
        return (letters(seen["words"]), seen["pictures"]) == (letters(words), pictures)

    return look_until(page, holds)


def place(page):
    return page.locator(".eig-remote output")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def present(page):
    page.locator("[data-command='eigcourse:present']:visible").click()
    place(page).wait_for()
    press(page, "Home")


def end_show(page):
    page.get_by_role("button", name="End the show").click()


def bring_up(page, name):
    """Opens a notebook without loading all of JupyterLab again."""
    page.locator(".jp-DirListing-item", has_text=name).dblclick()
    expect(page.locator("#jp-main-dock-panel .lm-mod-current")).to_have_text(name, timeout=PATIENCE)
    page.locator(".jp-MarkdownOutput:visible").first.wait_for()
    page.locator("#jp-main-statusbar").get_by_text(re.compile(r"ipykernel.*Idle")).wait_for()


def marked(cell, mark=None, **metadata):
    cell.metadata.update(metadata, **({"slideshow": {"slide_type": mark}} if mark else {}))
    return cell


def text(source, mark=None, **metadata):
    return marked(v4.new_markdown_cell(source), mark, **metadata)


def code(source, printed, mark=None, **metadata):
    outputs = [v4.new_output("stream", text=printed)] if printed else []
    return marked(v4.new_code_cell(source, outputs=outputs), mark, **metadata)


PARAGRAPHS = [f"Paragraph {number}." for number in range(30)]
NOTEBOOKS = {
    "marks.ipynb": [
        text("Before any mark"),
        text("## Rules", "slide"),
        text("A dash continues a slide.", "-"),
        text("### Only for the speaker", "notes"),
        text("## Skipped", "skip"),
        v4.new_raw_cell("raw"),
        code("exercises.solution('5.1')", "solved"),
        code("print('short')", "short"),
        code("a = 1\nb = 2\nprint('long')", "long"),
        # The first release began many slides with a code cell.
        code("show.maths(1)", "plumbed", "slide"),
        code("a = 1\nb = 2\nprint('kept')", "kept", "subslide", tags=["show-code"]),
        code("def f():\n    a = 1\n    return a", "", tags=["algorithm"]),
        text("## Folded away", "slide", **{"jp-MarkdownHeadingCollapsed": True}),
        text("Still on its slide"),
    ],
    "own.ipynb": [
        text("## Edited", "slide"),
        code("def answer():\n    return 6", "", tags=["algorithm"]),
        code("a = 7\nb = answer()\nprint(a * b)", "42"),
        text("## In steps", "slide"),
        text("One", "fragment"),
        text("Two", "fragment"),
        text("\n\n".join(["## Too full", *PARAGRAPHS]), "slide"),
    ],
}


@pytest.fixture(scope="module")
def lessons(page, tmp_path_factory):
    folder = tmp_path_factory.mktemp("live")
    (folder / "lessons").mkdir()
    for name, cells in NOTEBOOKS.items():
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        nbformat.write(v4.new_notebook(cells=cells, metadata=kernel), folder / "lessons" / name)
    with running_lab(folder) as address:
        open_lesson(page, address, "own.ipynb")
        discard = page.get_by_role("button", name="Discard")
        page.add_locator_handler(discard, lambda: discard.click())
        yield folder / "lessons"
    assert not page.blocked


@pytest.fixture
def show(page, lessons):
    def start(name, run=False):
        bring_up(page, name)
        if run:
            run_all(page)
        present(page)

    yield start
    if place(page).count():
        end_show(page)


@pytest.mark.parametrize("name", [*(path.name for path in CHAPTERS), "marks.ipynb"])
def test_each_press_reaches_the_static_decks_next_slide_and_it_fits(page, lessons, show, name):
    slides = static_slides(lessons / name)
    show(name)
    for number, (slide, key) in enumerate(zip(slides, cycle(FORWARD)), 1):
        assert place(page).inner_text() == f"{number} / {len(slides)}"
        assert sees(page, *slide)["scale"] >= 0.68
        press(page, key)
    press(page, *FORWARD)  # there is nothing beyond either end
    for slide, key in zip(reversed(slides), cycle(BACK)):
        sees(page, *slide)
        press(page, key)
    press(page, *BACK)
    sees(page, *slides[0])
    if EVERY_CHAPTER:  # a browser slows down with them all open
        end_show(page)
        page.locator("#jp-main-dock-panel .lm-mod-current .lm-TabBar-tabCloseIcon").click()


def test_fragments_come_in_turn_and_a_full_slide_is_continued(page, show):
    show("own.ipynb")
    for words in ["In steps", "In steps One", "In steps One Two"]:
        press(page, "ArrowRight")
        sees(page, words)
    pages = []
    while PARAGRAPHS[-1] not in "".join(pages):
        press(page, "ArrowRight")
        expect(place(page)).to_contain_text(f"3 ({len(pages) + 1} of ")
        seen = look_until(page, lambda seen: seen["words"].startswith("Too full"))
        assert seen["scale"] >= 0.68
        pages.append(seen["words"])
    assert re.findall(r"Paragraph \d+\.", "".join(pages)) == PARAGRAPHS
    press(page, *["ArrowLeft"] * len(pages))
    sees(page, "In steps One Two")


def test_a_listing_is_edited_and_run_on_its_slide_and_stray_keys_do_nothing(page, show):
    show("own.ipynb")
    press(page, "Enter", "Control+End", "ArrowDown", "ArrowLeft")
    page.keyboard.type("2 + ")
    press(page, "Shift+Enter")
    sees(page, "Edited def answer(): return 2 + 6 56")
    press(page, *"ddxbam", "Control+Shift+ArrowDown", "c")
    sees(page, "Edited def answer(): return 2 + 6 a = 7 b = answer() print(a * b) 56")
    press(page, "Enter", "PageDown")
    sees(page, "In steps")
    page.locator(".eig-stage h2:visible").dblclick()
    expect(page.locator(".eig-stage .cm-content:visible")).to_be_focused()
    press(page, "Control+End", "Space", "c", "Escape")
    sees(page, "In steps c")
    press(page, "Escape")
    expect(place(page)).to_have_count(0)
    cells = page.locator(".jp-Notebook:visible .jp-Cell:visible")
    expect(cells).to_have_count(len(NOTEBOOKS["own.ipynb"]))
    press(page, "Alt+p")
    sees(page, "In steps c")


def test_a_slide_grows_with_the_window(page, show):
    show("marks.ipynb")
    small = sees(page, "Before any mark")["scale"]
    page.set_viewport_size({"width": 1920, "height": 1080})
    try:
        look_until(page, lambda seen: seen["scale"] == pytest.approx(1.5 * small, rel=0.02))
    finally:
        page.set_viewport_size({"width": 1280, "height": 720})


def test_an_explorer_works_on_its_slide_and_gives_the_keys_back(page, show):
    show(FIRST, run=True)
    explorer = page.locator(".eig-stage .eig-explorer:visible")
    while not explorer.count():
        before = place(page).inner_text()
        press(page, "ArrowRight")
        assert place(page).inner_text() != before
    here = place(page).inner_text()
    number, count = map(int, here.split("/"))
    picture = explorer.locator(".eig-picture, img").first
    handle = explorer.locator(".eig-entries .noUi-handle").first
    box = explorer.locator(".eig-entries input[type=number]").first

    def drag():
        handle.hover()
        start = handle.bounding_box()
        page.mouse.down()
        page.mouse.move(start["x"] + 30, start["y"])
        page.mouse.up()

    def type_a_number():
        box.click()
        press(page, "Control+a", "7", "Enter")

    def choose_by_key():
        explorer.locator("select").first.press("ArrowDown")

    uses = [drag, lambda: handle.press("ArrowUp"), type_a_number, choose_by_key]
    for use, key in zip(uses, ["ArrowRight", "PageDown", "Space", "ArrowRight"], strict=True):
        drawn = picture.evaluate("node => node.outerHTML")
        use()
        expect(picture).not_to_have_js_property("outerHTML", drawn, timeout=PATIENCE)
        assert place(page).inner_text() == here
        look_until(page, lambda seen: seen["scale"] >= 0.68)
        value = box.input_value()
        press(page, key)
        assert place(page).inner_text() == f"{number + 1} / {count}"
        press(page, "ArrowLeft")
        expect(box).to_have_value(value)

    picture.hover(position={"x": 2, "y": 20})  # which fails if anything lies over it
    explorer.evaluate("node => node.style.minHeight = '740px'")
    look_until(page, lambda seen: seen["scale"] < 0.9)
