"""Print each part's figures as Markdown tables. Name parts to run only those."""

import importlib
import os
import platform
import sys

# Before NumPy loads, here and in every kernel that is started from here.
for variable in (
    "OPENBLAS_NUM_THREADS",
    "OMP_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
):
    os.environ[variable] = "1"

PARTS = ("speed", "accuracy", "notebooks", "memory", "sliders", "steps")


def main(names: list[str]) -> None:
    if unknown := set(names) - set(PARTS):
        sys.exit(f"There is no part {unknown.pop()!r}. The parts are {', '.join(PARTS)}.")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}")
    for name in names or PARTS:
        headers, *rows = importlib.import_module(f"benchmarks.{name}").measure()
        print(f"\n## {name}\n")
        for line in [headers, ["---"] * len(headers), *rows]:
            print(f"| {' | '.join(line)} |", flush=True)


main(sys.argv[1:])
