"""No image is built here: repo2docker reads the folder, and its install steps are replayed."""

import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    folder = tmp_path_factory.mktemp("binder") / "home"
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "eigcourse-lessons")
    )
    return folder


@pytest.mark.skipif(os.name == "nt", reason="repo2docker does not run on Windows")
def test_repo2docker_accepts_it(repository):
    command = [
        sys.executable,
        "-m",
        "repo2docker",
        "--no-build",
        "--user-id=1000",
        "--user-name=student",
        repository,
    ]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    for part in ("3.11", "binder/requirements.txt", "binder/postBuild"):
        assert part in run.stdout + run.stderr


@pytest.mark.skipif(
    not os.environ.get("EIGCOURSE_REPLAY_BINDER"),
    reason="it installs every package afresh; set EIGCOURSE_REPLAY_BINDER=1, as .ci/run does",
)
def test_its_install_steps_give_a_working_course(repository):
    prefix = repository.parent / "environment"
    subprocess.run([sys.executable, "-m", "venv", prefix], check=True)
    environment = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("PYTHON", "JUPYTER"))
    }
    environment |= {
        "PATH": f"{prefix / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "NB_PYTHON_PREFIX": str(prefix),
    }

    def run(*command, cwd=repository):
        done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr[-2000:]
        return done.stdout + done.stderr

    run("pip", "install", "--no-compile", "-r", "binder/requirements.txt")
    run("binder/postBuild")
    run("pip", "check")
    run("jupyter", "execute", "notebooks/12_shifts.ipynb", "--timeout=300")
    extensions = run("jupyter", "labextension", "list")
    assert "jupyterlab-deck" in extensions
    assert "@jupyter-widgets/jupyterlab-manager" in extensions
    settings = run("jupyter", "lab", "--show-config-json", cwd=prefix)
    assert "notebooks/00_start_here.ipynb" in settings
    assert "stills.before_saving" in settings
