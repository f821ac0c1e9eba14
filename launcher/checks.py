"""`python3 run.py test`: pytest, with the static checks beside it."""

import subprocess
from concurrent.futures import ThreadPoolExecutor

from . import say
from .environment import Environment
from .running import run

_STATIC_CHECKS = (["ruff", "check"], ["ruff", "format", "--check"], ["lint-imports"], ["mypy"])


def run_checks(environment: Environment, arguments: list[str]) -> int:
    root = environment.folder.parent
    variables = environment.variables()
    # Without bytecode, every worker, kernel and server would compile the package for itself.
    variables.pop("PYTHONDONTWRITEBYTECODE", None)

    def complaint(check: list[str]) -> str:
        done = subprocess.run(
            [environment.bin / check[0], *check[1:]],
            cwd=root,
            env=variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        output = done.stdout.decode(errors="replace")
        return f"{' '.join(check)} failed:\n{output}" if done.returncode else ""

    pytest = ["-m", "pytest", "-n", "auto", "--maxprocesses", "4", *arguments]
    with ThreadPoolExecutor(max_workers=1) as beside:
        outcomes = beside.map(complaint, _STATIC_CHECKS)
        status = run([str(environment.python), *pytest], root, variables)
        complaints = list(filter(None, outcomes))
    say("\n".join(complaints) or "ruff, lint-imports and mypy found nothing.")
    return status or (1 if complaints else 0)
