"""Running one step of an installation: all its output to the log, and a line to the student."""

import shutil
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from . import say
from .environment import LOG, Environment

_SECONDS_BETWEEN_LOOKS = 0.25
_SECONDS_BETWEEN_LINES = 5  # where a line cannot be redrawn, as in a pipe or an editor's console
# These would send the packages elsewhere, or make some seem to be installed already.
_MISLEADING = ("PYTHONPATH", "PIP_TARGET", "PIP_PREFIX", "PIP_ROOT", "PIP_PYTHON")
_SETTINGS = {"PIP_USER": "0", "PIP_NO_INPUT": "1", "PYTHONUNBUFFERED": "1", "PYTHONUTF8": "1"}


class StepError(Exception):
    """Its argument is the output of the step that failed."""


def run_step(environment: Environment, title: str, command: Sequence[str | Path]) -> None:
    say(title)
    variables = {k: v for k, v in environment.variables().items() if k not in _MISLEADING}
    log = environment.folder / LOG
    with log.open("ab") as output, log.open("rb") as reader:
        output.write(f"\n{title}\n".encode())
        output.flush()
        start = reader.seek(0, 2)

        def printed() -> str:
            reader.seek(start)
            return reader.read().decode(errors="replace").strip()

        process = subprocess.Popen(
            command,
            cwd=environment.folder.parent,
            env=variables | _SETTINGS,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
        )
        line = _StatusLine()
        try:
            while _still_runs(process):
                line.show(len(environment.packages()), printed().rpartition("\n")[2].strip())
        finally:
            line.erase()
            process.terminate()  # does nothing unless we were interrupted
            process.wait()
        if process.returncode:
            raise StepError(printed())


def _still_runs(process: "subprocess.Popen[bytes]") -> bool:
    try:
        process.wait(_SECONDS_BETWEEN_LOOKS)
    except subprocess.TimeoutExpired:
        return True
    return False


class _StatusLine:
    def __init__(self) -> None:
        self.started = self.shown = time.monotonic()
        self.width = shutil.get_terminal_size().columns - 1

    def show(self, packages: int, latest: str) -> None:
        now = time.monotonic()
        text = f"  {now - self.started:.0f} s, {packages} packages in place. {latest}"
        if sys.stderr.isatty():
            self._redraw(text)
        elif now - self.shown >= _SECONDS_BETWEEN_LINES:
            self.shown = now
            say(text[: self.width].rstrip())

    def erase(self) -> None:
        if sys.stderr.isatty():
            self._redraw("")

    def _redraw(self, text: str) -> None:
        print(text[: self.width].ljust(self.width), end="\r", file=sys.stderr, flush=True)
