"""Colab has ipywidgets 7.7."""

import os
import subprocess
import sys

import pytest
from support import ROOT


@pytest.mark.network
def test_every_explorer_works_under_ipywidgets_7(tmp_path):
    install = [sys.executable, "-m", "uv", "pip", "install", "--python", sys.executable]
    packages = ["--no-deps", "--target", tmp_path, "ipywidgets==7.7.1", "ipython_genutils"]
    subprocess.run([*install, *packages], check=True)
    printed = subprocess.check_output(
        [sys.executable, ROOT / "tests" / "every_control.py"],
        env=os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), str(ROOT)])},
        text=True,
    )
    assert printed.split() == ["7.7.1"]
