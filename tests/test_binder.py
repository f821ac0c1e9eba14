"""No image is built here: repo2docker reads the folder, and its steps are replayed."""

import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from importlib.metadata import distribution

import pytest
from browser import choose, run_all, scroll_to
from elsewhere import Elsewhere, copy_repository
from support import ROOT

from eigcourse.app.lessons import FIRST

pytestmark = pytest.mark.skipif(os.name == "nt", reason="repo2docker does not run on Windows")

PYTHON = (ROOT / "binder" / "runtime.txt").read_text().strip().removeprefix("python-")
# The base image is made by conda, which has its own names for these Python packages...
RENAMED = {
    "brotli-python": "brotli",
    "jupyterhub-base": "jupyterhub",
    "nbconvert-core": "nbconvert",
    "python-fastjsonschema": "fastjsonschema",
}
# ...and packages that only stand for an extra of another.
ALIASES = {"bleach-with-css", "jsonschema-with-format-nongpl", "jupyterhub-singleuser"}
# The image's own command, and the one that a BinderHub puts in its place.
SERVERS = {"repo2docker": ["jupyter", "notebook"], "binderhub": ["jupyter-lab"]}
BASE_URL, TOKEN = "/user/student/", "replay"


@pytest.fixture(scope="module")
def dockerfile(tmp_path_factory):
    home = tmp_path_factory.mktemp("binder") / "home"
    copy_repository(home)
    command = [sys.executable, "-m", "repo2docker", "--no-build"]
    command += ["--user-id=1000", "--user-name=student", home]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    return run.stdout + run.stderr


def base_packages():
    """The Python packages in the lock file that repo2docker makes its base image from."""
    lock = f"repo2docker/buildpacks/conda/environment.py-{PYTHON}-linux-64.lock"
    text = distribution("jupyter-repo2docker").locate_file(lock).read_text()
    built_for_python = re.findall(r"/([\w.-]+)-([\w.]+)-py\w+\.(?:conda|tar)", text)
    return [
        f"{RENAMED.get(name, name)}=={version}"
        for name, version in built_for_python
        if name not in ALIASES
    ]


def test_repo2docker_takes_the_steps_that_are_replayed(dockerfile):
    unescaped = dockerfile.replace("-2e", ".").replace("-2d", "-")
    assert f"environment.py-{PYTHON}-linux" in unescaped
    assert 'pip install --no-cache-dir -r "binder/requirements.txt"' in dockerfile
    assert "RUN ./binder/postBuild" in dockerfile
    assert json.loads(re.findall(r"(?m)^CMD (.+)", dockerfile)[-1])[:2] == SERVERS["repo2docker"]


def test_the_base_image_has_servers_of_its_own():
    names = {pin.partition("==")[0] for pin in base_packages()}
    assert {"jupyterhub", "jupyterlab", "notebook", "pip"} <= names
    assert not {"python", "nodejs", "openssl"} & names


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    if PYTHON != "{}.{}".format(*sys.version_info):
        pytest.skip(f"the image has Python {PYTHON}")
    place = Elsewhere(tmp_path_factory.mktemp("image"))
    place.variables["NB_PYTHON_PREFIX"] = str(place.prefix)
    place.install("--no-deps", *base_packages())
    place.run("pip", "install", "--no-compile", "-r", "binder/requirements.txt")
    place.run(str(place.home / "binder" / "postBuild"))
    return place


@pytest.mark.network
def test_no_package_of_the_base_image_is_left_broken(image):
    assert "No broken requirements" in image.run("pip", "check")


@pytest.mark.network
def test_a_lesson_runs_and_the_extensions_are_there(image):
    image.run("jupyter", "execute", "notebooks/12_shifts.ipynb", "--timeout=300")
    extensions = image.run("jupyter", "labextension", "list")
    for name in ("eigcourse-slides", "anywidget", "@jupyter-widgets/jupyterlab-manager"):
        assert re.search(rf"{name} v.*enabled.*OK", extensions), extensions


@contextmanager
def serving(image, command):
    """Started as a hub starts it, under a path and with a token, but on loopback."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    options = ["--ip=127.0.0.1", f"--port={port}", "--no-browser", "--allow-root"]
    options += [f"--ServerApp.base_url={BASE_URL}", f"--ServerApp.token={TOKEN}"]
    quiet = image.prefix / "share" / "jupyter" / "lab" / "settings" / "overrides.json"
    quiet.parent.mkdir(exist_ok=True)
    quiet.write_text('{"@jupyterlab/apputils-extension:notification": {"fetchNews": "false"}}')
    log = image.prefix / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(
            [image.bin / command[0], *command[1:], *options],
            cwd=image.home,
            env=image.variables | {"JUPYTERLAB_WORKSPACES_DIR": str(image.prefix / command[0])},
            stdout=output,
            stderr=output,
        )
    try:
        deadline = time.monotonic() + 300
        while "is running at" not in log.read_text():
            assert server.poll() is None, log.read_text()
            assert time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        yield f"http://127.0.0.1:{port}{BASE_URL}?token={TOKEN}"
    finally:
        server.terminate()
        server.wait(60)


@pytest.mark.network
@pytest.mark.parametrize("command", SERVERS.values(), ids=SERVERS)
def test_the_front_page_is_chapter_00_which_runs_and_is_saved_with_stills(image, page, command):
    with serving(image, command) as address:
        page.goto(address)
        assert f"{BASE_URL}lab/tree/notebooks/{FIRST}" in page.url
        page.locator("#jp-main-statusbar").get_by_text(re.compile(r"ipykernel.*Idle")).wait_for()
        run_all(page)
        scroll_to(page, ".eig-explorer")
        with page.expect_response(lambda r: r.request.method == "PUT" and FIRST in r.url):
            choose(page, "File", "Save Notebook")
        page.goto("about:blank")
    saved = (image.home / "notebooks" / FIRST).read_text("utf-8")
    assert "pygments_lexer" in saved  # a kernel has answered
    assert "widget-view" not in saved
    assert '"output_type": "error"' not in saved
