"""A new environment with other versions of the packages, for the tests marked `network`."""

import os
import shutil
import subprocess
import sys

from support import ROOT
from uv import find_uv_bin

UV = find_uv_bin()


class Elsewhere:
    """A copy of the repository in `home`, and an empty environment in `prefix`."""

    def __init__(self, folder):
        self.home, self.prefix = folder / "home", folder / "environment"
        copy_repository(self.home)
        subprocess.run([sys.executable, "-m", "venv", "--without-pip", self.prefix], check=True)
        self.bin = self.prefix / ("Scripts" if os.name == "nt" else "bin")
        outside = ("PYTHON", "JUPYTER", "PYTEST")
        self.variables = {k: v for k, v in os.environ.items() if not k.startswith(outside)} | {
            "PATH": f"{self.bin}{os.pathsep}{os.environ['PATH']}",
            "VIRTUAL_ENV": str(self.prefix),
            "JUPYTER_CONFIG_DIR": str(folder / "config"),
            "JUPYTER_DATA_DIR": str(folder / "data"),
        }

    def run(self, program, *arguments):
        command = [shutil.which(program, path=self.variables["PATH"]), *arguments]
        done = subprocess.run(
            command, cwd=self.home, env=self.variables, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stdout[-6000:] + done.stderr[-3000:]
        return done.stdout + done.stderr

    def install(self, *arguments):
        self.run(UV, "pip", "install", *arguments)


def copy_repository(folder):
    unwanted = shutil.ignore_patterns(".*", "__pycache__", "eigcourse-lessons")
    shutil.copytree(ROOT, folder, ignore=unwanted)
