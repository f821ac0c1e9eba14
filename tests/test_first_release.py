"""Students keep the lessons and the manual of release ff8cb57, and run them on today's package."""

import doctest
import re
import shlex
import subprocess
import sys

import pytest
from copies import released, unpack

from eigcourse.app.cli import _parser, main

RELEASE = "ff8cb57"

# One IPython shell, emptied between lessons, spares sixteen kernels their imports.
RUN_ALL = """
import json, sys
from pathlib import Path

import matplotlib.pyplot as plt
from IPython.core.interactiveshell import InteractiveShell
from IPython.display import display
from IPython.utils.capture import capture_output

shell = InteractiveShell.instance()
shell.display_formatter.active_types = shell.display_formatter.format_types
shell.display_trap.hook = lambda value: value is None or display(value)
for path in sorted(Path().glob("*.ipynb")):
    shell.reset()
    for number, cell in enumerate(json.loads(path.read_bytes())["cells"]):
        if cell["cell_type"] != "code":
            continue
        with capture_output() as shown:
            result = shell.run_cell("".join(cell["source"]))
        plt.close("all")
        # IPython only prints an error that is raised while a result is displayed.
        if not result.success or "Traceback" in shown.stdout or shown.stderr:
            sys.exit(f"{path}, cell {number}: {shown.stdout} {shown.stderr}")
        kinds = {kind for output in shown.outputs for kind in output.data}
        was_typeset = any("text/markdown" in out.get("data", {}) for out in cell["outputs"])
        if was_typeset and "text/markdown" not in kinds:
            sys.exit(f"{path}, cell {number} is no longer typeset")
    print(path)
"""


def test_its_lessons_run(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    command = [sys.executable, "-c", RUN_ALL]
    run = subprocess.run(command, cwd=unpack(RELEASE, tmp_path), capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert len(run.stdout.splitlines()) == 16


def manual():
    pages = released(RELEASE, "docs") | released(RELEASE, "README.md")
    return {name: content.decode() for name, content in pages.items() if name.endswith(".md")}


def blocks(language, page):
    return re.findall(rf"(?s)```{language}\n(.*?)```", page)


@pytest.mark.parametrize("name", ["api.md", "reading.md"])
def test_its_manuals_examples_give_what_they_gave(name):
    code = "\n".join(blocks("pycon", manual()[name]))
    examples = doctest.DocTestParser().get_doctest(code, {}, name, name, 0)
    outcome = doctest.DocTestRunner().run(examples)
    assert outcome.attempted
    assert not outcome.failed


def test_its_manuals_scripts_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "stiffness.csv").write_text("2,-1\n-1,2\n")
    scripts = [script for page in manual().values() for script in blocks("python", page)]
    assert len(scripts) == 2
    for script in scripts:
        exec(script, {})
    assert "\\begin{document}" in (tmp_path / "answers.tex").read_text("utf-8")
    assert main(["solve", "stiffness.csv"]) == 0
    assert "3" in capsys.readouterr().out


def test_its_manuals_commands_are_understood():
    shell = "\n".join(block for page in manual().values() for block in blocks("sh", page))
    commands = re.findall(r"(?m)^eigcourse (.+)", shell)
    assert len(commands) == 3
    commands += [
        "lab",
        "lab DIR --no-browser --port 9000",
        "copy DIR",
        "refresh a.ipynb folder",
        "solve - --json --method jacobi --steps --format latex",
    ]
    for command in commands:
        assert callable(_parser().parse_args(shlex.split(command, comments=True)).run)
