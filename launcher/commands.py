"""From run.py's arguments to what must be installed, and what is then run."""

import shutil
from pathlib import Path

from . import ROOT, LaunchError, say
from .advice import remedy
from .checks import run_checks
from .preparing import prepare
from .renewal import renew
from .running import become, run

_EXTRAS = ("site", "homework", "test")


def main(arguments: list[str]) -> int:
    try:
        return _dispatch(arguments)
    except LaunchError as error:
        say(str(error))
    except OSError as error:
        say(f"{error}\n\n{remedy(str(error))}")
    except KeyboardInterrupt:
        say("Stopped. Run the same command to start again.")
        return 130
    return 1


def _dispatch(arguments: list[str]) -> int:
    rebuild = arguments[:1] == ["--rebuild"]
    command, *rest = (arguments[1:] if rebuild else arguments) or [""]
    if command == "pins":
        return _renew_pins(rest)
    environment = prepare(ROOT, _extras(command, rest), rebuild)
    python, variables = str(environment.python), environment.variables()
    if command == "install":
        return 0
    if command == "test":
        return run_checks(environment, rest)
    if command == "benchmark":
        # An installed package would have its bytecode.
        run([python, "-m", "compileall", "-q", "eigcourse"], ROOT, variables)
        return become([python, "-m", "benchmarks", *rest], ROOT, variables)
    if not command or command.startswith("-"):
        options = [command, *rest] if command else []
        return become([python, "-m", "eigcourse", "lab", *options], ROOT, variables)
    return become([python, "-m", "eigcourse", command, *rest], Path.cwd(), variables)


def _extras(command: str, rest: list[str]) -> list[str]:
    if command == "install":
        if unknown := [name for name in rest if name not in _EXTRAS]:
            raise LaunchError(f"There is no extra {unknown[0]!r}. Name {', '.join(_EXTRAS)}.")
        return rest
    if command in ("test", "benchmark"):
        return ["test"]
    only_help = bool({"-h", "--help"} & set(rest))
    return [command] if command in _EXTRAS and not only_help else []


def _renew_pins(options: list[str]) -> int:
    """It needs only uv, so that pins which no longer install can be mended."""
    uv = shutil.which("uv") or str(prepare(ROOT, ["test"]).bin / "uv")
    renew(ROOT, uv, options)
    return 0
