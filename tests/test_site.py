"""The website, as a reader finds it on a server and as a lecturer builds it again."""

import contextlib
import functools
import http.server
import io
import json
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import zipfile
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup, SoupStrainer
from support import ROOT

from eigcourse.app.cli import main
from eigcourse.app.site import builder, command, folder, manual, sources
from eigcourse.app.site.exercises import checked_ids, help_folds, without_checker
from eigcourse.exercises.exercise import EXERCISES

ALL_LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
LESSONS = [ALL_LESSONS[0], ALL_LESSONS[5]]
POWER = "notebooks/05_power_method"

# The theme and the Markdown parser still use names that Sphinx means to drop.
pytestmark = pytest.mark.filterwarnings("ignore:.*Check CHANGES for Sphinx API")

EXTRA_PAGE = """\
# Odd links

[![a badge](https://example.invalid/badge.svg)](https://example.invalid/) and
[the launcher](../run.py).

A name that cannot break: `ec.divide_and_conquer(T).steps[-1].deflated.and_more.and_still_more`.
"""

FAULTS = """() => {
  const faults = [], article = document.querySelector("article");
  article.querySelectorAll("details").forEach((fold) => (fold.open = true));
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  const fits = (part) => part.getBoundingClientRect().right <= innerWidth;
  const scrolls = (part) => fits(part) && getComputedStyle(part).overflowX === "auto";
  const reachable = (part) => part !== article && (scrolls(part) || reachable(part.parentElement));
  for (const part of article.querySelectorAll("mjx-container > svg, table, pre, img, input")) {
    if (!fits(part) && !reachable(part)) faults.push(`${part.tagName} is cut off`);
  }
  if (article.querySelector("[data-mjx-error], [data-mml-node=merror]")) faults.push("bad TeX");
  if ([...article.querySelectorAll("img")].some((i) => !i.naturalWidth)) faults.push("no picture");
  const prose = article.cloneNode(true);
  prose.querySelectorAll("pre, code, mjx-container").forEach((part) => part.remove());
  return faults.concat(prose.textContent.match(/.*([$]|\\\\[a-zA-Z(]).*/g) ?? []);
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = tmp_path_factory.mktemp("served")
    (root / "odd.md").write_text(EXTRA_PAGE)
    pages = manual.manual_files() | {"docs/odd.md": root / "odd.md"}
    with pytest.MonkeyPatch.context() as patch, contextlib.redirect_stderr(io.StringIO()) as told:
        patch.setattr(sources, "manual_files", lambda: pages)
        command.write_site(root / "staff" / "my course", LESSONS)
    assert told.getvalue() == ""  # Sphinx's warnings, of a missing anchor for one
    return root / "staff" / "my course"


@pytest.fixture(scope="module")
def address(site):
    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    handler = functools.partial(Handler, directory=site.parent.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        yield f"http://127.0.0.1:{server.server_port}/staff/my%20course/"
        server.shutdown()


@pytest.fixture
def reader(page):
    """The browser's page. A 404, a refused request or a script's error fails the test."""
    errors = []
    listeners = {
        "console": lambda message: message.type == "error" and errors.append(message.text),
        "pageerror": lambda error: errors.append(error),
        "response": lambda answer: answer.status >= 400 and errors.append(answer.url),
    }
    for event, listener in listeners.items():
        page.on(event, listener)
    page.set_viewport_size({"width": 360, "height": 740})
    page.emulate_media(color_scheme="light")
    yield page
    for event, listener in listeners.items():
        page.remove_listener(event, listener)
    assert errors == page.blocked == []


def visit(page, url):
    page.goto(url)
    page.locator("body.ready").wait_for()


def article(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser", parse_only=SoupStrainer("article"))


def contents(place):
    return {str(p.relative_to(place)): p.is_file() and p.read_bytes() for p in place.rglob("*")}


def test_it_holds_the_chapters_the_decks_the_manual_and_the_licences(site):
    expected = [".nojekyll", "index.html", "README.html", "notebooks/homework.html"]
    expected += [f"docs/{path.stem}.html" for path in (ROOT / "docs").glob("*.md")]
    expected += [f"{kind}/{path.stem}.html" for path in LESSONS for kind in ("notebooks", "slides")]
    home = (site / "index.html").read_text("utf-8")
    assert [name for name in expected if not (site / name).is_file()] == []
    assert [name for name in expected[2:] if f'href="{name}"' not in home] == []
    licences = article(site / "licences.html").get_text()
    for words in ("Apache License", "Hakim El Hattab", "Bootstrap Authors", "Fonticons", "Porter"):
        assert words in licences


def test_no_link_or_anchor_is_broken(site):
    @functools.cache
    def markup(path):
        return re.sub(r"(?s)(<script[^>]*>).*?</script>", r"\1", path.read_text("utf-8"))

    left_out = {site / "slides" / f"{path.stem}.html" for path in set(ALL_LESSONS) - set(LESSONS)}
    links = [
        (page, urlsplit(link))
        for page in site.rglob("*.html")
        for link in re.findall(r'<\w+[^<>]* (?:href|src|action)="([^"]*)"', markup(page))
    ]
    assert len(links) > 500
    for page, link in links:
        if link.scheme or link.netloc:
            continue
        target = (page.parent / unquote(link.path)).resolve() if link.path else page
        assert target.is_relative_to(site), (page, link)
        assert target.is_file() or target in left_out, (page, link)
        if link.fragment:
            assert f'id="{unquote(link.fragment)}"' in markup(target), (page, link)


def test_what_the_site_does_not_hold_is_left_as_words(site):
    odd = article(site / "docs" / "odd.html")
    assert "a badge and\nthe launcher." in odd.get_text()
    assert not odd.select("img")
    assert [link.get_text() for link in odd.select("p a")] == ["a badge"]


def test_no_path_of_the_builder_gets_in(site):
    places = [ROOT, sys.prefix, site.parent, Path(tempfile.gettempdir()) / "eigcourse-site"]
    for name, content in contents(site).items():
        assert not any(str(place).encode() in (content or b"") for place in places), name


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_chapter_has_its_alt_text_and_nothing_that_waits_for_a_kernel(site, lesson):
    page = article(site / "notebooks" / f"{lesson.stem}.html")
    outputs = [out for cell in nbformat.read(lesson, 4).cells for out in cell.get("outputs", [])]
    pictures = [out for out in outputs if "image/png" in out.get("data", {})]
    described = [picture.metadata["image/png"]["alt"] for picture in pictures]
    assert [picture["alt"] for picture in page.select("img")] == described != []
    assert all(picture.parent["href"] == picture["src"] for picture in page.select("img"))
    assert not re.search(r"waiting|Passed: |only a reader|exercises\.(hint|tally)", page.get_text())


def test_every_exercise_of_the_course_has_its_folds():
    cells = [cell for path in ALL_LESSONS for cell in nbformat.read(path, 4).cells]
    ids = [id for cell in cells if cell.cell_type == "code" for id in checked_ids(cell.source)]
    assert sorted(ids) == sorted(EXERCISES)
    for id in ids:
        folds = help_folds(id)
        assert folds.count("<details") == len(EXERCISES[id].hints) + 1
        assert all(text in folds for text in (*EXERCISES[id].hints, EXERCISES[id].working))


@pytest.mark.parametrize(
    ("source", "shown"),
    [
        ('x = ...\nexercises.check("1.1", x)', ""),
        ('A, v = ..., [..., ...]\nexercises.check(\n    "1.1", (A, v)\n)', ""),
        ('def f(A):\n    return ...\n\n\nexercises.check("1.1", f)', "def f(A):\n    return ..."),
        ('n = 5\nx = ...\nexercises.check("1.1", x)', "n = 5"),
        ("exercises.tally(1)", ""),
        ("x = ...\n", "x = ...\n"),
        ("%timeit f(A)", "%timeit f(A)"),
    ],
)
def test_what_is_left_of_a_cell_that_calls_the_checker(source, shown):
    assert without_checker(source) == shown


@pytest.mark.parametrize("name", ["index", "README", "docs/api", "docs/odd", "licences"])
def test_a_page_of_the_manual_fits_a_phone(reader, address, name):
    visit(reader, f"{address}{name}.html")
    assert reader.evaluate(FAULTS) == []


def test_a_chapter_on_a_phone(reader, address):
    visit(reader, f"{address}{POWER}.html")
    solution = reader.locator("details", has_text="Solution to 5.3")
    assert not solution.locator("pre").is_visible()
    solution.locator("summary").click()
    assert solution.locator("pre").is_visible()
    assert "def " in solution.locator("pre").inner_text()

    with reader.expect_download() as download:
        reader.get_by_role("link", name="Download the notebook").click()
    assert download.value.suggested_filename == LESSONS[1].name
    assert download.value.path().read_bytes() == LESSONS[1].read_bytes()

    assert reader.locator("article mjx-container").count() > 200
    label = reader.locator(".eig-player > span").first
    label.evaluate("(label) => label.textContent = 'a slider with a long name'")
    assert reader.evaluate(FAULTS) == []

    reader.locator("button.primary-toggle:visible").click()
    reader.locator("dialog[open]").get_by_role("link", name="Errata").click()
    reader.wait_for_url(f"{address}docs/errata.html")


def test_from_a_file_in_the_dark_a_slider_changes_its_picture(reader, site):
    reader.emulate_media(color_scheme="dark")
    visit(reader, (site / "notebooks" / f"{LESSONS[0].stem}.html").as_uri())
    picture = reader.locator(".eig-picture")
    before = picture.inner_html()
    reader.locator(".eig-reel input[type=range]").first.press("Home")
    at_the_start = picture.inner_html()
    reader.keyboard.press("End")
    assert picture.inner_html() != at_the_start
    assert before.count("<path") > 5
    assert reader.locator("html").get_attribute("data-theme") == "dark"
    look = reader.locator("img.plot").first.evaluate("(plot) => getComputedStyle(plot).filter")
    assert "invert" not in look
    assert reader.evaluate(FAULTS) == []


def test_the_search_finds_a_word_and_quotes_its_paragraph(reader, address):
    visit(reader, f"{address}index.html")
    reader.locator("button.search-button:visible").click()
    reader.locator("dialog[open] input[type=search]").fill("surfer")
    reader.keyboard.press("Enter")
    result = reader.locator("ul.search li", has_text="A surfer follows a random link")
    result.locator("mjx-container").first.wait_for()
    assert result.locator("a").get_attribute("href") == f"{POWER}.html"


def test_the_search_works_from_a_file(reader, site):
    visit(reader, (site / "search.html").as_uri() + "?q=Valjean+Myriel")
    assert reader.locator("ul.search li a").first.inner_text() == "05 · The power method"


def test_a_wheel_carries_all_that_the_site_is_made_from(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path)
    probe = "from eigcourse.app.site.manual import *; print(*manual_files().values(), sep='\\n')"
    found = subprocess.check_output([sys.executable, "-c", probe], cwd=tmp_path, text=True)
    carried = [Path(line) for line in found.splitlines()]
    assert all(path.is_relative_to(tmp_path) for path in carried)
    assert [path.name for path in carried] == [p.name for p in manual.manual_files().values()]
    for part in ("static", "templates"):
        place = Path("eigcourse", "app", "site", part)
        assert contents(tmp_path / place) == contents(ROOT / place)


def test_a_missing_extra_is_named(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "myst_nb", None)
    assert main(["site", "--out", str(tmp_path / "new")]) == 1
    assert re.search(r'lacks myst-nb.*pip install "\.\[site\]"', capsys.readouterr().err)
    assert contents(tmp_path) == {}


@pytest.mark.parametrize("name", ["index.html", "thesis/draft.tex", ".bashrc", folder.RECORD])
def test_a_folder_of_other_things_is_refused(tmp_path, capsys, name):
    write(tmp_path, {name: "mine"})
    before = contents(tmp_path)
    assert main(["site", "--out", str(tmp_path)]) == 1
    assert "holds other things" in capsys.readouterr().err
    assert contents(tmp_path) == before


@pytest.mark.parametrize("out", ["file", "file/below", "dangling"])
def test_what_is_not_a_folder_is_refused(tmp_path, capsys, out):
    write(tmp_path, {"file": "mine"})
    (tmp_path / "dangling").symlink_to("nowhere")
    assert main(["site", "--out", str(tmp_path / out)]) == 1
    assert "is not a folder" in capsys.readouterr().err


def test_a_failed_build_leaves_the_old_site(site, tmp_path, monkeypatch):
    old = shutil.copytree(site, tmp_path / "old")
    monkeypatch.setattr(builder, "_settings", lambda: {"html_theme": "absent"})
    with pytest.raises(ValueError, match="Sphinx could not build"):
        command.write_site(old, LESSONS[:1])
    assert contents(old) == contents(site)


OLD = {"index.html": "old\n", "docs/stays.html": "old", "gone/deep/page.html": "old"}
NEW = {"index.html": "new", "docs/stays.html": "new", "more/page.html": "new"}


def write(place, files):
    for name, text in files.items():
        (place / name).parent.mkdir(parents=True, exist_ok=True)
        (place / name).write_bytes(text.encode())
    return place


def publish(out, files):
    with tempfile.TemporaryDirectory() as built:
        folder.replace(out, write(Path(built), files))


def test_building_again_removes_stale_pages_and_keeps_the_users_files(tmp_path):
    mine = {".git/HEAD": "mine", "CNAME": "mine"}
    out = write(tmp_path / "out", mine)
    publish(out, OLD)
    mine |= {"docs/syllabus.pdf": "mine"}
    write(out, mine | {"index.html": "old\r\n"})  # as Git on Windows leaves it
    publish(out, NEW)
    (out / folder.RECORD).unlink()
    assert contents(out) == contents(write(tmp_path / "expected", NEW | mine))


@pytest.mark.parametrize("name", ["index.html", "gone/deep/page.html", "more/page.html", "more"])
def test_an_edited_file_or_one_in_the_way_stops_the_build(tmp_path, name):
    publish(tmp_path, OLD)
    before = contents(write(tmp_path, {name: "mine"}))
    with pytest.raises(ValueError, match=re.escape(str(tmp_path / name))):
        publish(tmp_path, NEW)
    assert contents(tmp_path) == before


def test_neither_a_link_nor_a_damaged_record_leads_outside(tmp_path):
    out, outside = tmp_path / "out", write(tmp_path / "outside", {"page.html": "old"})
    publish(out, OLD)
    record = json.loads((out / folder.RECORD).read_text())
    record["../outside/page.html"] = record["more/page.html"] = record["docs/stays.html"]
    write(out, {folder.RECORD: json.dumps(record)})
    (out / "more").symlink_to(outside)
    with pytest.raises(ValueError, match="is not part of the website"):
        publish(out, NEW)
    publish(out, OLD)
    assert contents(outside) == {"page.html": b"old"}


@pytest.mark.parametrize("moves", range(len(OLD) + len(NEW) + 1))
def test_a_build_that_is_stopped_or_killed_at_any_move_loses_nothing(tmp_path, monkeypatch, moves):
    out, killed = tmp_path / "out", tmp_path / "killed"
    publish(out, OLD)
    before, move, made = contents(out), Path.replace, []

    def stopping(source, target):
        made.append(source)
        if len(made) == moves + 1:
            shutil.copytree(out, killed)  # what a power cut would leave
            raise KeyboardInterrupt
        return move(source, target)

    monkeypatch.setattr(Path, "replace", stopping)
    with pytest.raises(KeyboardInterrupt):
        publish(out, NEW)
    assert contents(out) == before
    publish(killed, NEW)
    files = {name: text.decode() for name, text in contents(killed).items() if text}
    assert files.pop(folder.RECORD)
    assert files == NEW
