"""What run.py does. It runs before anything is installed, so it uses only the standard library."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


class LaunchError(Exception):
    """The course cannot start. The message says why, and what to do."""


def say(message: str) -> None:
    """Standard output is left to the command, which may be writing JSON into a pipe."""
    print(message, file=sys.stderr, flush=True)
