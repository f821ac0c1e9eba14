"""What a student reads after `copy` or `lab`."""

import os
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

OLDER = "From an older edition"
DIFFERENT = "Not the same as the original, by your change or by a correction"
NEWER = "From a newer edition than the one on offer, so left alone"
_HOW_TO_UPDATE = (
    "To get the new edition, run this command again with --update.\n"
    "It carries your answers over, and keeps the old files."
)
_IF_OPEN = "If you have one of these open, choose File > Reload Notebook from Disk."


class Report:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.added: list[str] = []
        self.updated: list[str] = []
        self.remarks: dict[str, list[str]] = defaultdict(list)  # the files that each applies to
        self._failed: dict[str, list[str]] = defaultdict(list)

    def event(self, line: str, details: Iterable[str] = ()) -> None:
        """Told at once, in case the run is cut short."""
        print(line, *details, sep="\n    ", flush=True)

    @contextmanager
    def attempt(self, name: str) -> Iterator[None]:
        try:
            yield
        except BrokenPipeError:  # no fault of the file's
            raise
        except OSError as error:
            self._failed[error.strerror or str(error)].append(name)

    def failures(self) -> list[str]:
        return [
            f"Could not write {', '.join(names)} in {self.folder}: {reason}."
            for reason, names in self._failed.items()
        ]

    def sum_up(self, lessons: Iterable[str]) -> None:
        present = {name for name in lessons if os.path.lexists(self.folder / name)}
        left = len(present - {*self.added, *self.updated})
        updated = sum(name.endswith(".ipynb") for name in self.updated)
        renewals = f"updated {updated}, " if updated else ""
        counts = f"added {len(self.added)} lessons, {renewals}left {left} as they were"
        self.event(f"{self.folder}: {counts}.")
        for remark, names in self.remarks.items():
            self.event(f"{remark}:", textwrap.wrap(", ".join(names), 76, break_on_hyphens=False))
        if OLDER in self.remarks or DIFFERENT in self.remarks:
            self.event(_HOW_TO_UPDATE)
        if updated:
            self.event(_IF_OPEN)
