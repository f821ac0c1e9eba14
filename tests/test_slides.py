import re
import shutil

import nbformat
import pytest
from playwright.sync_api import expect
from support import ROOT

from eigcourse.app.cli import main
from eigcourse.app.reels import reel_html

STEMS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))

FAULTS = """() => {
  const faults = [];
  Reveal.getSlides().forEach((slide, index) => {
    Reveal.slide(index);
    const body = slide.querySelector(".body"), say = (what) => faults.push(`${index + 1}: ${what}`);
    const parts = ":scope > *, table, img, pre, .eig-plot, mjx-container > svg";
    for (const part of body.querySelectorAll(parts)) {
      const box = part.getBoundingClientRect();
      if (box.left < 0 || box.top < 0 || box.right > 1280 || box.bottom > 720) say("clipped");
    }
    const prose = slide.cloneNode(true);
    prose.querySelectorAll("pre, code, mjx-container").forEach((part) => part.remove());
    if (/[$]|\\\\[a-zA-Z]/.test(prose.textContent)) say("raw TeX");
    if (slide.querySelector("[data-mjx-error], [data-mml-node=merror]")) say("bad TeX");
    if (body.getBoundingClientRect().width / body.offsetWidth < 0.75) say("too small to read");
    if ([...body.querySelectorAll("img")].some((i) => !i.naturalWidth || !i.alt)) say("picture");
    if (body.children.length < 2) say("empty");
    if (slide.classList.contains("continued")) say("runs over onto a second slide");
    if (body.getBoundingClientRect().bottom < 0.6 * 720) say("half empty");
  });
  return faults;
}"""

# How many explorers show something new, and still fit, at both ends of each of their sliders.
MOVING = """() => [...document.querySelectorAll(".eig-reel")].filter((reel) => {
  Reveal.slide(Reveal.getIndices(reel.closest("section")).h);
  const sliders = [...reel.querySelectorAll(".eig-scrub")];
  return sliders.length && sliders.every((slider) => {
    const seen = [0, Math.ceil(slider.max / 3), slider.max].map((value) => {
      slider.value = value;
      slider.dispatchEvent(new Event("input"));
      const fits = reel.getBoundingClientRect().bottom <= 720;
      return fits && reel.querySelector(".eig-picture").innerHTML + reel.lastChild.textContent;
    });
    return seen.every(Boolean) && new Set(seen).size > 1;
  });
}).length"""


@pytest.fixture(scope="module")
def decks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("decks")
    assert main(["slides", "--out", str(folder)]) == 0
    return folder


def show(page, path, query=""):
    page.goto(path.as_uri() + query)
    page.locator("body.ready").wait_for(state="attached")


def test_there_is_a_deck_for_each_chapter_and_an_index(decks):
    assert sorted(path.stem for path in decks.iterdir()) == [*STEMS, "index"]
    assert re.findall(r'href="(\w+)\.html"', (decks / "index.html").read_text("utf-8")) == STEMS


@pytest.mark.parametrize("stem", STEMS)
def test_every_slide_fits_and_is_typeset_with_no_network(page, decks, stem):
    requests = []
    page.on("request", listener := lambda request: requests.append(request.url))
    show(page, decks / f"{stem}.html")
    assert page.evaluate(FAULTS) == []
    page.remove_listener("request", listener)
    assert [url for url in requests if not url.startswith("data:")] == [page.url.split("#")[0]]
    assert page.locator("img.figure, .eig-reel").count() >= 2
    lesson = (ROOT / "notebooks" / f"{stem}.ipynb").read_text("utf-8")
    assert page.evaluate(MOVING) == len(re.findall(r'"explorers\.\w+\(\)"', lesson))
    assert (decks / f"{stem}.html").stat().st_size < 8e6
    assert page.locator(".body details").count() == 0
    assert page.locator(".body", has_text=re.compile(r"Solution\.")).count() == 0


def test_the_speaker_sees_the_notes(page, decks):
    show(page, decks / f"{STEMS[5]}.html", "#/1")
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    opened.value.get_by_text("The vector grows without limit").wait_for()
    opened.value.close()


def test_an_explorer_plays_and_then_gives_the_keys_back(page, decks):
    show(page, decks / f"{STEMS[5]}.html")
    number = page.evaluate(
        "Reveal.getIndices(document.querySelector('.eig-reel').closest('section')).h"
    )
    page.evaluate(f"Reveal.slide({number})")
    reel = page.locator(".eig-reel")
    reel.get_by_role("slider", name="shift σ").fill("0")
    expect(reel).to_contain_text("Predicted rate: 0.7")  # 14/20, for the shift -10
    reel.get_by_role("button", name="Play: step").click()
    expect(reel).to_contain_text(re.compile(r"After step [1-4]\d"), timeout=60_000)
    expect(reel).to_contain_text("Predicted rate: 0.7")
    page.keyboard.press("ArrowRight")
    assert page.evaluate("Reveal.getIndices().h") == number + 1
    page.keyboard.press("PageUp")
    reel.get_by_role("slider", name="step").focus()
    page.keyboard.press("PageDown")
    assert page.evaluate("Reveal.getIndices().h") == number + 1


def test_only_a_plain_call_of_an_explorer_is_made_to_move(tmp_path):
    assert "8.162" in reel_html("ec.explorers.circle([[8, 1], [1, 2]])")  # 5 + √10
    mark = tmp_path / "ran"
    others = ["explorers.circle(A)", "explorers.nothing()", "explorers.circle('1 2; 3')", "%time 1"]
    for source in [*others, "", f"explorers.circle(open({str(mark)!r}, 'w'))"]:
        assert reel_html(source) is None
    assert not mark.exists()


def test_it_prints_one_page_for_each_slide(page, decks):
    show(page, decks / f"{STEMS[2]}.html", "?print-pdf")
    page.locator(".pdf-page").first.wait_for()
    pages = len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True)))
    assert pages == page.locator(".slides section").count() > 10
    assert page.locator(".pdf-page .eig-plot").first.bounding_box()["height"] > 200


def test_a_lecturers_edited_copy(page, tmp_path, monkeypatch):
    mine = tmp_path / "mine"
    mine.mkdir()
    path = shutil.copy(ROOT / "notebooks" / f"{STEMS[0]}.ipynb", mine)
    notebook = nbformat.read(path, 4)
    text = "## My own <script>document.title = 'ran'</script>\n![far away](https://example.invalid/a.png)"
    notebook.cells += [
        nbformat.v4.new_markdown_cell(text, metadata={"slideshow": {"slide_type": "slide"}}),
        nbformat.v4.new_code_cell("print(6 * 7001)"),
        nbformat.v4.new_code_cell('exercises.solution("0.1")'),
    ]
    nbformat.write(notebook, path)
    before = (mine / f"{STEMS[0]}.ipynb").read_bytes()
    monkeypatch.chdir(mine)
    assert main(["slides", "--out", "out", "0"]) == 0
    assert (mine / f"{STEMS[0]}.ipynb").read_bytes() == before
    show(page, mine / "out" / f"{STEMS[0]}.html")
    last = page.locator(".slides > section").last.text_content()
    assert "42006" in last
    assert "Solution" not in last
    assert "ran" not in page.title()
    assert page.blocked == []


def test_other_files_are_not_overwritten_and_unknown_chapters_are_named(tmp_path, capsys):
    (tmp_path / "index.html").write_text("my home page")
    assert main(["slides", "--out", str(tmp_path), "1"]) == 1
    assert (tmp_path / "index.html").read_text() == "my home page"
    assert main(["slides", "--out", str(tmp_path), "99"]) == 1
    assert "'99' is not a chapter" in capsys.readouterr().err
