"""Starting JupyterLab on a folder of lessons."""

import os
import subprocess
import sys
from pathlib import Path

from .lessons import FIRST

# Installing copies these into the environment too, but that copy does not follow a checkout.
_EXTENSIONS = Path(__file__).resolve().with_name("labextensions")


def lab_command(folder: Path, browser: bool, port: int | None) -> list[str]:
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        "--ip=127.0.0.1",
        f"--ServerApp.root_dir={folder.resolve()}",
        f"--LabApp.default_url=/lab/tree/{FIRST}",
        f"--LabApp.extra_labextensions_path={_EXTENSIONS}",
        "--ContentsManager.pre_save_hook=eigcourse.app.stills.before_saving",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")  # the only user in most containers
    if not browser:
        command.append("--no-browser")
    if port is not None:
        command.append(f"--port={port}")
    return command


def run_lab(folder: Path, browser: bool, port: int | None) -> int:
    command = lab_command(folder, browser, port)
    # A kernel named python3 in the user's home would otherwise win, and lack the package.
    environment = os.environ | {"JUPYTER_PREFER_ENV_PATH": "1"}
    if os.name == "posix":
        os.execve(command[0], command, environment)
    process = subprocess.Popen(command, env=environment)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:  # JupyterLab got it too, and shuts down by itself
            continue
