"""The real run.py, beside a course of a few lines and a folder of tiny wheels for an index."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from elsewhere import UV
from support import ROOT

from launcher import pins
from launcher.environment import Environment

PINS = {
    "course": ["alpha==1", "beta==1"],
    "build": [],
    "site": ["pages==1"],
    "homework": ["marks==1"],
    "test": ["pages==1", "marks==1", "tools==1"],
}
WHEELS = ["alpha-1", "alpha-2", "beta-1", "pages-1", "marks-1", "tools-1", "mine-1"]
PYPROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]

[project]
name = "eigcourse"
version = "1"

[tool.hatch.build.targets.wheel.shared-data]
data = "share/data"
"""
# Like hatchling, it points at the source and copies the shared data.
BACKEND = """
import os, shutil, zipfile

def build_editable(wheel_directory, *_, **__):
    path = shutil.copy("eigcourse-1-py3-none-any.whl", wheel_directory)
    with zipfile.ZipFile(path, "a") as wheel:
        files = {"eigcourse.pth": os.getcwd()}
        files["eigcourse-1.data/data/share/data/keys"] = open("data/keys").read()
        files["eigcourse-1.dist-info/RECORD"] = ""
        files["eigcourse-1.dist-info/RECORD"] = ",,\\n".join([*wheel.namelist(), *files, ""])
        for name, text in files.items():
            wheel.writestr(name, text)
    return os.path.basename(path)
"""
COMMAND = """
import json, os, sys, alpha.core, beta.core
print(json.dumps({"arguments": sys.argv[1:], "folder": os.getcwd(), "alpha": alpha.core.VERSION}))
sys.exit(7 if "fail" in sys.argv else 0)
"""
# It stands in for pytest and for each static check, and fails if FAILING names it.
TOOL = """
import os, sys

def main():
    name = " ".join([os.path.basename(sys.argv[0]).split(".")[0], *sys.argv[1:]])
    print("ran", name)
    sys.exit(name == os.environ.get("FAILING"))

if __name__ == "__main__":
    main()
"""
SCRIPTS = "[console_scripts]\nruff = pytest:main\nmypy = pytest:main\nlint-imports = pytest:main\n"


def write_wheel(folder, stem, files=None, tag="py3-none-any"):
    name, version = stem.split("-")
    info = f"{stem}.dist-info"
    described = {
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {tag}\n",
    }
    if files:
        described |= files | {f"{info}/RECORD": ""}
        described[f"{info}/RECORD"] = "".join(f"{path},,\n" for path in described)
    with zipfile.ZipFile(folder / f"{stem}-{tag}.whl", "w") as wheel:
        for path, text in described.items():
            wheel.writestr(path, text)


class MockCourse:
    def __init__(self, folder):
        self.root, self.index = folder / "my course é", folder / "index"
        self.index.mkdir()
        for stem in WHEELS:
            name, version = stem.split("-")
            files = {f"{name}/__init__.py": "", f"{name}/core.py": f"VERSION = {version}"}
            if name == "tools":
                files |= {"pytest.py": TOOL, f"{stem}.dist-info/entry_points.txt": SCRIPTS}
            write_wheel(self.index, stem, files)
        shutil.copytree(ROOT / "launcher", self.root / "launcher")
        shutil.copy(ROOT / "run.py", self.root)
        write_wheel(self.root, "eigcourse-1")
        self.write("pyproject.toml", PYPROJECT)
        self.write("backend.py", BACKEND)
        self.write("data/keys", "first")
        self.write("eigcourse/__main__.py", COMMAND)
        self.write("eigcourse/__init__.py", "")
        for group, lines in PINS.items():
            self.pin(group, *lines)
        outside = ("PYTHON", "PIP_", "UV_", "VIRTUAL_ENV")
        self.variables = {k: v for k, v in os.environ.items() if not k.startswith(outside)} | {
            "PATH": os.path.dirname(UV),
            "PIP_CONFIG_FILE": os.devnull,
            "PIP_NO_INDEX": "1",
            "PIP_FIND_LINKS": self.index.as_uri(),
            "UV_NO_CONFIG": "1",
            "UV_OFFLINE": "1",
            "UV_FIND_LINKS": str(self.index),
            "UV_CACHE_DIR": str(folder / "cache"),
            "UV_LINK_MODE": "copy",
        }

    @property
    def venv(self):
        return Environment(self.root / ".venv")

    def write(self, name, text):
        path = Path(self.root, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
        return path

    def pin(self, group, *lines):
        self.write(pins.FILES[group], "\n".join(lines))

    def start(self, *arguments, python=sys.executable):
        return subprocess.Popen(
            [python, self.root / "run.py", *arguments],
            cwd=self.index,
            env=self.variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            errors="replace",
        )

    def run(self, *arguments, status=0, **options):
        """What the launcher said. What the command printed is left in `printed`."""
        with self.start(*arguments, **options) as process:
            self.printed, said = process.communicate()
        assert process.returncode == status, said
        assert "Traceback" not in said
        return said

    @property
    def seen(self):
        return json.loads(self.printed)

    def install_by_hand(self, *requirements):
        command = [UV, "pip", "install", "--python", self.venv.python, *requirements]
        subprocess.run(command, env=self.variables, check=True, capture_output=True)
