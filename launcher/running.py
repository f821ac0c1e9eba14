"""Handing the terminal to another program."""

import os
import subprocess
from pathlib import Path


def run(command: list[str], folder: Path, variables: dict[str, str]) -> int:
    process = subprocess.Popen(command, cwd=folder, env=variables)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:  # the command got it too, and decides what it means
            continue


def become(command: list[str], folder: Path, variables: dict[str, str]) -> int:
    """Where it can, the command replaces this process, so that ending the one ends the other."""
    if os.name != "posix":
        return run(command, folder, variables)
    os.chdir(folder)
    os.execve(command[0], command, variables)
