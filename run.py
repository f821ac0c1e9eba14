"""Start the course on a machine that has only Python.

python3 run.py            open chapter 00 in JupyterLab
python3 run.py test       run every check; further arguments go to pytest
python3 run.py benchmark  measure speed, accuracy and memory
python3 run.py COMMAND    any eigcourse command, such as `copy DIR`
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
BIN = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
PINS = ROOT / "binder" / "requirements.txt"
TEST_PINS = ROOT / "tests" / "requirements.txt"


def run(*command: object, cwd: "Path | None" = ROOT) -> None:
    """Run a command, and end with its status if it fails."""
    environment = dict(os.environ, PATH=f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}")
    process = subprocess.Popen([str(part) for part in command], cwd=cwd, env=environment)
    while process.returncode is None:
        try:
            process.wait()
        except KeyboardInterrupt:  # the command got it too, and decides what it means
            continue
    if process.returncode:
        sys.exit(process.returncode)


def install(pins: Path, *more: str) -> None:
    """Install the pinned packages, unless this very list is installed already."""
    wanted = pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    digest = hashlib.sha256(wanted).hexdigest()
    stamp = ENVIRONMENT / f"installed-{pins.parent.name}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Installing into .venv. This takes a minute or two, once.", flush=True)
    if not PYTHON.exists() or not any(BIN.glob("pip*")):
        run(sys.executable, "-m", "venv", ENVIRONMENT)
    run(PYTHON, "-m", "pip", "install", "--quiet", "--requirement", pins, *more)
    stamp.write_text(digest)


def main(arguments: "list[str]") -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("eigcourse needs Python 3.11 or later.")
    install(PINS, "--editable", str(ROOT))
    if arguments[:1] == ["test"]:
        install(TEST_PINS)
        run(PYTHON, "-m", "ruff", "check")
        run(PYTHON, "-m", "ruff", "format", "--check")
        run(PYTHON, "-m", "mypy")
        run(BIN / "lint-imports")
        run(PYTHON, "-m", "pytest", "-n", "auto", "--maxprocesses", "4", *arguments[1:])
    elif arguments[:1] == ["benchmark"]:
        install(TEST_PINS)
        run(PYTHON, "-m", "compileall", "-q", "eigcourse")  # as an installed package would be
        run(PYTHON, "-m", "benchmarks", *arguments[1:])
    elif not arguments or arguments[0] in ("--no-browser", "--port"):
        run(PYTHON, "-m", "eigcourse", "lab", *arguments)
    else:
        run(PYTHON, "-m", "eigcourse", *arguments, cwd=None)


if __name__ == "__main__":
    main(sys.argv[1:])
