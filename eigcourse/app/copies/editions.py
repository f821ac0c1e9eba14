"""Which lesson a notebook is a copy of, and how its edition stands to the source's."""

from dataclasses import dataclass
from enum import Enum, auto

from .marks import Mark, appended_text, marks_of, pair_with_handed_out
from .notebook_json import Notebook, is_empty
from .source import Lesson, Source
from .stamps import Stamp, read_stamp, unstamped_editions

# Fewer cells than this may have been pasted into a notebook of the student's own.
_TELLING_CELLS = 5


class Standing(Enum):
    CURRENT = auto()
    OLDER = auto()
    UNKNOWN = auto()  # it has no stamp, and either the lesson or the student changed its text
    NEWER = auto()
    LECTURERS = auto()  # the course's own lesson must not displace a lecturer's version


@dataclass(frozen=True)
class Copy:
    notebook: Notebook
    lesson: Lesson
    handed_out: Stamp  # its own, or that of the edition which it most resembles
    has_stamp: bool
    standing: Standing


def identify(name: str, notebook: Notebook, source: Source) -> Copy | None:
    """None for a notebook that is no copy of any lesson of the source."""
    marks = marks_of(notebook["cells"])
    stamp = read_stamp(notebook)
    if stamp and stamp.lesson in source.lessons:
        if name != stamp.lesson and not _resembles(marks, stamp.cells):
            return None  # a duplicate that was emptied for other work
        lesson = source.lessons[stamp.lesson]
        return Copy(notebook, lesson, stamp, True, _standing(stamp, lesson.stamp))
    closest = _closest_editions(name, marks, source)
    if not closest:
        return None
    lesson = source.lessons[closest[0].lesson]
    if stamp:  # the lesson has been given another name since
        return Copy(notebook, lesson, stamp, True, _standing(stamp, lesson.stamp))
    for edition in closest:
        # A release's copy may be edited at will. Any other could be of an edition unknown here.
        if _was_released(edition) or not _differs(notebook, edition):
            return Copy(notebook, lesson, edition, False, _standing(edition, lesson.stamp))
    return Copy(notebook, lesson, closest[0], False, Standing.UNKNOWN)


def _standing(copy: Stamp, offered: Stamp) -> Standing:
    if copy.edition == offered.edition:
        return Standing.CURRENT
    if copy.source and not offered.source and not _was_released(copy):
        return Standing.LECTURERS
    # Commits order editions best, for they tell a deliberate return to an earlier text.
    comparable = bool(copy.source) == bool(offered.source)
    if comparable and copy.committed and offered.committed and copy.committed != offered.committed:
        return Standing.NEWER if copy.committed > offered.committed else Standing.OLDER
    superseded = [old for stamp in _released(copy.lesson) for old in stamp.earlier]
    return Standing.NEWER if offered.edition in (*copy.earlier, *superseded) else Standing.OLDER


def _released(lesson: str) -> list[Stamp]:
    return unstamped_editions().get(lesson, [])


def _was_released(stamp: Stamp) -> bool:
    return any(stamp.edition == released.edition for released in _released(stamp.lesson))


def _closest_editions(name: str, marks: list[Mark], source: Source) -> list[Stamp]:
    """Those that fit the copy best, with the source's own first."""

    def could_be(edition: Stamp) -> bool:
        if edition.lesson != name:
            return _resembles(marks, edition.cells)
        return _shared(marks, edition.cells) >= min(len(edition.cells), 2)

    def closeness(edition: Stamp) -> tuple[int, int, bool]:
        same_text = {m.fingerprint for m in marks} & {m.fingerprint for m in edition.cells}
        same_id = {m.id for m in marks} & {m.id for m in edition.cells}
        # Missing cells only break a tie, since students delete cells.
        return 2 * len(same_text) + len(same_id), -len(edition.cells), edition.lesson == name

    editions = [lesson.stamp for lesson in source.lessons.values()]
    editions += [edition for lesson in source.lessons for edition in _released(lesson)]
    possible = list(filter(could_be, editions))
    best = max(map(closeness, possible), default=None)
    return [edition for edition in possible if closeness(edition) == best]


def _shared(marks: list[Mark], edition: list[Mark]) -> int:
    fingerprints = {mark.fingerprint for mark in marks}
    answers = {(mark.id, mark.role) for mark in marks if mark.role}
    return sum(m.fingerprint in fingerprints or (m.id, m.role) in answers for m in edition)


def _resembles(marks: list[Mark], edition: list[Mark]) -> bool:
    shared = _shared(marks, edition)
    if shared < _TELLING_CELLS:
        return 2 * shared > max(len(marks), len(edition))
    return 2 * shared >= min(len(marks), len(edition))


def _differs(notebook: Notebook, edition: Stamp) -> bool:
    """Whether any of the lesson's text is missing, other than the cells meant for answers."""
    cells = [cell for cell in notebook["cells"] if not is_empty(cell)]
    pairs = pair_with_handed_out(marks_of(cells), edition.cells)
    intact = {j for i, j in pairs.items() if appended_text(cells[i], edition.cells[j]) is not None}
    return any(j not in intact and not mark.is_answer for j, mark in enumerate(edition.cells))
