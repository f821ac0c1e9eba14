"""`eigcourse copy`: add what a folder lacks, name what is old, and with --update renew it."""

import os
from pathlib import Path

from ..safe_files import create, replace
from .backups import keep
from .carrying import carry
from .editions import Copy, Standing, identify
from .notebook_json import parse, serialized
from .receipts import leave_receipt, was_handed_out
from .renewing import account, renewed
from .report import DIFFERENT, NEWER, OLDER, Report
from .source import Lesson, Source, course_source, lecturers_source
from .stamps import has_later_format, stamped


def copy_lessons(folder: Path, lecturers: Path | None, update: bool) -> list[str]:
    """Print what is done, and return a line for each cause that kept files from being written."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, and the lessons need a folder.")
    source = lecturers_source(lecturers, folder) if lecturers else course_source()
    folder.mkdir(parents=True, exist_ok=True)
    return _Visit(folder, source, update).run()


class _Visit:
    """Each file is settled by itself, so a failure or an interruption spoils no other."""

    def __init__(self, folder: Path, source: Source, update: bool) -> None:
        self.folder = folder
        self.source = source
        self.update = update
        self.report = Report(folder)
        self.source_is_behind = False

    def run(self) -> list[str]:
        for name in self._notebooks_present():
            with self.report.attempt(name):
                self._review(name)
        for name, lesson in self.source.lessons.items():
            with self.report.attempt(name):
                self._add(name, lesson)
        for name, content in self.source.other_files.items():
            with self.report.attempt(name):
                self._bring_other_file(name, content)
        for name in self.source.worked_in:
            if name not in self.report.added:
                remark = f"Changed in {self.source.folder}, where only what was pushed counts"
                self.report.remarks[remark].append(name)
        self.report.sum_up(self.source.lessons)
        return self.report.failures()

    def _notebooks_present(self) -> list[str]:
        places = {(self.folder / name).parent for name in self.source.lessons}
        paths = sorted(path for place in places for path in place.glob("[!.]*.ipynb"))
        return [path.relative_to(self.folder).as_posix() for path in paths]

    def _review(self, name: str) -> None:
        try:
            content = _read(self.folder / name)
            notebook = parse(content)
        except (OSError, ValueError) as error:
            self._stands_in_the_way(name, getattr(error, "strerror", None) or str(error))
            return
        if has_later_format(notebook):
            self._hold_back(name, NEWER)
            return
        copy = identify(name, notebook, self.source)
        match copy:
            case None:
                self._stands_in_the_way(name, "it is not a copy of that lesson")
            case Copy(standing=Standing.CURRENT):
                pass
            case Copy(standing=Standing.NEWER):
                self._hold_back(name, NEWER)
            case Copy(standing=Standing.LECTURERS):
                source = copy.handed_out.source
                self._hold_back(name, f"Your lecturer's version; to update, add --from {source}")
            case _ if self.update:
                self._renew(name, content, copy)
            case Copy(standing=Standing.OLDER):
                self.report.remarks[OLDER].append(name)
            case _:
                self.report.remarks[DIFFERENT].append(name)

    def _stands_in_the_way(self, name: str, reason: str) -> None:
        if name not in self.source.lessons:
            return  # the student's own notebooks are no business of ours
        if self.update:
            raise OSError(f"{reason}. Rename it to get a fresh copy")
        self.report.remarks[f"Left alone ({reason}); rename it to get a fresh copy"].append(name)

    def _hold_back(self, name: str, remark: str) -> None:
        self.source_is_behind = True
        self.report.remarks[remark].append(name)

    def _renew(self, name: str, content: bytes, copy: Copy) -> None:
        path, outcome = self.folder / name, carry(copy)
        kept = keep(self.folder, name, content)
        replace(path, renewed(copy, outcome, _way(path, kept)), expected=content)
        self._tell_of_update(name, kept, account(outcome))

    def _tell_of_update(self, name: str, kept: Path, details: list[str]) -> None:
        self.report.updated.append(name)
        place = kept.parent.relative_to(self.folder)
        self.report.event(f"Updated {name}. The old one is in {place}.", details)

    def _add(self, name: str, lesson: Lesson) -> None:
        path, original = self.folder / name, self.source.folder / name
        if os.path.lexists(path):
            return
        worked_in = self.source.worked_in.get(name)
        copy = identify(name, worked_in, self.source) if worked_in else None
        if copy and copy.lesson is lesson:
            outcome = carry(copy)
            content, details = renewed(copy, outcome, _way(path, original)), account(outcome)
        else:
            content, details = serialized(stamped(lesson.notebook, lesson.stamp)), []
        if create(path, content):
            self.report.added.append(name)
            if details:
                self.report.event(f"Added {name}, with your work from {original}.", details)

    def _bring_other_file(self, name: str, content: bytes) -> None:
        path = self.folder / name
        create(path, content)
        if not path.is_file():
            return
        present = path.read_bytes()
        if present.replace(b"\r\n", b"\n") != content.replace(b"\r\n", b"\n"):
            may_be_edited = not was_handed_out(self.folder, name, present)
            is_current = may_be_edited and was_handed_out(self.folder, name, content)
            if is_current or self.source_is_behind:
                return
            if not self.update:
                self.report.remarks[DIFFERENT if may_be_edited else OLDER].append(name)
                return
            kept = keep(self.folder, name, present)
            replace(path, content, expected=present)
            details = ["Any changes of yours are in the old one alone."] if may_be_edited else []
            self._tell_of_update(name, kept, details)
        if self.source.is_lecturers:
            leave_receipt(self.folder, name, content)


def _read(path: Path) -> bytes:
    if not path.is_file():  # reading a pipe would hang
        raise OSError("it is not a file")
    return path.read_bytes()


def _way(notebook: Path, target: Path) -> str:
    """The address of a link from the notebook to the target."""
    try:
        return Path(os.path.relpath(target, notebook.parent)).as_posix()
    except ValueError:  # on another drive
        return target.as_posix()
