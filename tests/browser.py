"""A real JupyterLab in a real Chromium, for the tests and the benchmark."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
from playwright.sync_api import sync_playwright


def find_chromium():
    names = (os.environ.get("EIGCOURSE_CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


@contextmanager
def open_page(width=1280, height=720):
    """A page that can reach only loopback and files. `page.blocked` lists what else it tried."""
    with sync_playwright() as playwright:
        # Emulating a graphics card is slower than doing without one.
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=["--disable-gpu"]
        )
        page = browser.new_page(viewport={"width": width, "height": height})
        page.set_default_timeout(60_000)
        page.blocked = []
        _count_cells(page)

        def refuse(route):
            page.blocked.append(route.request.url)
            route.abort()

        page.route(lambda url: urlsplit(url).hostname not in (None, "127.0.0.1"), refuse)
        yield page
        browser.close()


@contextmanager
def running_lab(folder: Path):
    """`eigcourse lab` with settings of its own. Yields the address, with its token."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    settings = folder / "settings" / "@jupyterlab" / "apputils-extension"
    settings.mkdir(parents=True, exist_ok=True)
    (settings / "notification.jupyterlab-settings").write_text(
        '{"fetchNews": "false", "checkForUpdates": false}'
    )
    places = {
        "JUPYTER_CONFIG_DIR": "config",
        "JUPYTER_DATA_DIR": "data",
        "JUPYTERLAB_SETTINGS_DIR": "settings",
        "JUPYTERLAB_WORKSPACES_DIR": "workspaces",
    }
    environment = os.environ | {name: str(folder / place) for name, place in places.items()}
    command = [sys.executable, "-m", "eigcourse", "lab", folder / "lessons", "--no-browser"]
    log = folder / "lab.log"
    with log.open("w") as output:
        server = subprocess.Popen(
            [*command, f"--port={port}"], env=environment, stdout=output, stderr=output
        )
    try:
        deadline = time.monotonic() + 90
        while not (found := re.search(r"http://127\.0\.0\.1:\d+\S*token=\w+", log.read_text())):
            if server.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(log.read_text())
            time.sleep(0.2)
        yield found[0]
    finally:
        server.terminate()
        server.wait(60)


def write_blank_notebook(folder: Path, name):
    """One empty cell, where `running_lab(folder)` will find it."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("")])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    (folder / "lessons").mkdir(exist_ok=True)
    nbformat.write(notebook, folder / "lessons" / name)


def open_lesson(page, address, name):
    parts = urlsplit(address)
    page.goto(f"http://{parts.netloc}/lab/tree/{name}?{parts.query}&reset")
    page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]:visible").wait_for()
    # The indicator starts out idle, before there is any kernel to run cells.
    page.locator("#jp-main-statusbar").get_by_text(re.compile(r"ipykernel.*Idle")).wait_for()
    page.wait_for_timeout(1000)


def choose(page, menu, item):
    page.locator(".lm-MenuBar-itemLabel").get_by_text(menu, exact=True).click()
    page.locator(".lm-Menu-itemLabel").get_by_text(item, exact=True).click()


def run_all(page):
    """Run every cell, and wait until the kernel has answered for the last one."""
    asked = page.cells_asked
    choose(page, "Run", "Run All Cells")
    deadline = time.monotonic() + 120
    while page.cells_asked == asked or page.cells_answered < page.cells_asked:
        if time.monotonic() > deadline:
            raise TimeoutError("The notebook did not finish.")
        page.wait_for_timeout(300)


def _count_cells(page):
    page.cells_asked = page.cells_answered = 0

    def count(counter, *words):
        def listener(frame):
            text = frame if isinstance(frame, str) else frame.decode(errors="ignore")
            setattr(page, counter, getattr(page, counter) + all(word in text for word in words))

        return listener

    def watch(connection):
        connection.on("framesent", count("cells_asked", "execute_request"))
        connection.on("framereceived", count("cells_answered", "execute_reply"))

    page.on("websocket", watch)


def scroll_to(page, selector):
    """JupyterLab lays out only the cells in view, so scroll from the top until this one appears."""
    scroller = page.locator(".jp-WindowedPanel-outer:visible")
    target = page.locator(f"{selector}:visible").first
    for top in range(0, 30_000, 400):
        scroller.evaluate("(element, top) => element.scrollTop = top", top)
        page.wait_for_timeout(100)
        if target.count():
            target.scroll_into_view_if_needed()
            return target
    raise LookupError(selector)
