"""Installing with uv where it is present, and otherwise with pip."""

import shutil
import sys
from contextlib import suppress
from pathlib import Path

from . import pins, say
from .environment import Environment
from .progress import StepError, run_step
from .record import OUR_PACKAGE

_WHEELS_ONLY = ("--only-binary", ":all:")  # a student's laptop has no compiler


class Installer:
    def __init__(self, environment: Environment) -> None:
        self.environment = environment
        self.root = environment.folder.parent
        self.uv = shutil.which("uv")

    def create(self) -> None:
        # If .venv was active, the Python that runs this has just lost its link there.
        python = getattr(sys, "_base_executable", sys.executable)
        folder = self.environment.folder
        title = f"Making {folder.name} with Python {sys.version.split()[0]}"
        run_step(self.environment, title, [python, "-I", "-m", "venv", "--without-pip", folder])

    def install_pins(self, groups: list[str]) -> None:
        lists = [part for group in groups for part in ("-r", pins.FILES[group])]
        count = len(pins.names(self.root, *groups))
        title = f"Installing about {count} packages ({', '.join(groups)})"
        self._run(title, ["install", "--no-deps", *_WHEELS_ONLY, *lists], pip=["--no-compile"])

    def install_checkout(self) -> None:
        arguments = ["install", "--no-build-isolation", *_WHEELS_ONLY, "--editable", "."]
        self._run("Installing the course", arguments, uv=["--reinstall-package", OUR_PACKAGE])

    def remove(self, names: list[str]) -> None:
        title = f"Removing what the course no longer needs ({', '.join(names)})"
        self._run(title, ["uninstall", *names], pip=["--yes"])

    def write_bytecode(self) -> None:
        """On every core and without the packages' own tests, it takes a fraction of pip's time."""
        command: list[str | Path] = [self.environment.python, "-I", "-m", "compileall", "-qq"]
        command += ["-j0", "-x", r"site-packages.*[\\/]tests[\\/]"]
        command += self.environment.site_packages()
        with suppress(StepError):  # some packages carry files that are not meant to be run
            run_step(self.environment, "Preparing the packages for a quick start", command)

    def _run(
        self,
        title: str,
        arguments: list[str],
        uv: list[str] | None = None,
        pip: list[str] | None = None,
    ) -> None:
        python = self.environment.python
        if self.uv:
            command = [self.uv, "pip", *arguments, *(uv or []), "--python", str(python)]
            try:
                return run_step(self.environment, f"{title} with uv", command)
            except StepError:
                # uv reads none of pip's settings, such as a campus's mirror or certificate.
                say("uv did not manage, so pip will try.")
                self.uv = None
        if "pip" not in self.environment.packages():
            run_step(self.environment, "Setting up pip", [python, "-I", "-m", "ensurepip"])
        command = [str(python), "-P", "-m", "pip", *arguments, *(pip or [])]
        run_step(self.environment, f"{title} with pip", [*command, "--disable-pip-version-check"])
