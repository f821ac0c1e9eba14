"""Carrying a student's work from a copy into the new edition of its lesson."""

from collections import defaultdict
from dataclasses import dataclass, field

from .editions import Copy, Standing
from .marks import ANSWER, QUESTION, appended_text, marks_of, pair_editions, pair_with_handed_out
from .notebook_json import Cell, is_empty, text_of, with_free_id, with_text
from .starters import is_blank_starter

NOTE_TAG = "update-note"


@dataclass
class Outcome:
    cells: list[Cell] = field(default_factory=list)
    answered: list[str] = field(default_factory=list)  # exercise ids
    other_cells: int = 0
    reworded: list[str] = field(default_factory=list)  # answered, and now asked in other words
    new_starters: dict[str, str] = field(default_factory=dict)  # those that an answer displaced
    left: list[str] = field(default_factory=list)  # what only the old notebook has


def carry(copy: Copy) -> Outcome:
    return _Merge(copy).run()


class _Merge:
    """A merge of three: the student's cells i, the cells j handed out, and the new cells k."""

    def __init__(self, copy: Copy) -> None:
        self.copy = copy
        numbered = [(n, c) for n, c in enumerate(copy.notebook["cells"], 1) if not is_empty(c)]
        self.numbers = [number for number, _ in numbered]
        self.cells = [cell for _, cell in numbered]
        self.marks = marks_of(self.cells)
        self.old = copy.handed_out.cells
        self.new = copy.lesson.stamp.cells
        self.new_cells = [cell for cell in copy.lesson.notebook["cells"] if not is_empty(cell)]
        self.was = pair_with_handed_out(self.marks, self.old)
        self.became = pair_editions(self.old, self.new)
        self.place = {i: self.became[j] for i, j in self.was.items() if j in self.became}
        self.exercises = {mark.exercise for mark in self.new if mark.role}

        self.before: dict[int, list[Cell]] = defaultdict(list)
        self.instead: dict[int, Cell] = {}
        self.after: dict[int, list[Cell]] = defaultdict(list)
        self.at_end: list[Cell] = []
        self.outcome = Outcome()

    def run(self) -> Outcome:
        for i, mark in enumerate(self.marks):
            if i not in self.was:
                self._take_added(i)
            elif mark.fingerprint != self.old[self.was[i]].fingerprint:
                self._take_edited(i)
        self.outcome.cells = self._assembled()
        self.outcome.reworded = [id for id in self.outcome.answered if self._is_reworded(id)]
        return self.outcome

    def _take_added(self, i: int) -> None:
        cell, fingerprint = self.cells[i], self.marks[i].fingerprint
        was_handed_out = any(mark.fingerprint == fingerprint for mark in self.old)
        if not was_handed_out and any(mark.fingerprint == fingerprint for mark in self.new):
            return  # the new edition brings this very cell
        if self.copy.standing is Standing.UNKNOWN and _is_set_as_a_slide(cell):
            self._leave(i, "it seems to be the old lesson's text")
        else:
            self._insert(i, cell)

    def _take_edited(self, i: int) -> None:
        cell, original = self.cells[i], self.old[self.was[i]]
        k = self.place.get(i)
        if k is not None and self.marks[i].fingerprint == self.new[k].fingerprint:
            return  # the student made the same correction
        if original.is_answer:
            self._take_answer(i, original.exercise)
            return
        is_unchanged = k is not None and self.new[k].fingerprint == original.fingerprint
        # Without a stamp, what looks like an edit may be the very text that was corrected.
        if k is not None and is_unchanged and self.copy.has_stamp:
            self.instead[k] = cell
            self._count(original.exercise)
            return
        addition = appended_text(cell, original)
        if addition and not (cell["cell_type"] == "code" and addition[0].isspace()):
            self._insert(i, with_text(cell, addition) | {"metadata": {}})
        elif original.is_question and self.copy.standing is not Standing.UNKNOWN:
            self._insert(i, cell)  # a proof may be typed anywhere in it
        else:
            self._leave(i, "the lesson's own version replaces it")

    def _take_answer(self, i: int, exercise: str) -> None:
        cell, k = self.cells[i], self.place.get(i)
        if cell["cell_type"] == "code" and is_blank_starter(text_of(cell)):
            return
        if k is None or cell["cell_type"] != "code":  # a proof leaves the starter in its place
            self._insert(i, cell)
            return
        self.instead[k] = cell
        self._count(exercise)
        if self.new[k].fingerprint != self.old[self.was[i]].fingerprint:
            self.outcome.new_starters[exercise] = text_of(self.new_cells[k])

    def _insert(self, i: int, cell: Cell) -> None:
        """Put a cell of the student's beside the lesson's cells that it stood beside."""
        above = max((n for n in self.was if n <= i), default=None)
        below = min((n for n in self.was if n > i), default=None)
        leads_to_answer = below is not None and i != above and self._role(below)[:1] == ANSWER
        neighbour = below if leads_to_answer else above
        exercise = self._role(neighbour)[1:]
        if exercise and exercise not in self.exercises:
            self._leave(i, f"exercise {exercise} is withdrawn")
            return
        # Failing its neighbour, later is safer than earlier: the names that it uses are defined.
        following = min((n for n in self.place if n > i), default=None)
        if neighbour is None:
            self.before[0].append(cell)
        elif neighbour in self.place:
            side = self.before if leads_to_answer else self.after
            side[self.place[neighbour]].append(cell)
        elif following is not None:
            self.before[self.place[following]].append(cell)
        else:
            self.at_end.append(cell)
        if not _is_our_note(cell):
            self._count(self.marks[i].exercise if self.marks[i].is_answer else exercise)

    def _role(self, i: int | None) -> str:
        return "" if i is None else self.old[self.was[i]].role

    def _count(self, exercise: str) -> None:
        if not exercise:
            self.outcome.other_cells += 1
        elif exercise not in self.outcome.answered:
            self.outcome.answered.append(exercise)

    def _leave(self, i: int, reason: str) -> None:
        first_line = text_of(self.cells[i]).strip().splitlines()[0]
        opening = "".join(c for c in first_line[:40] if c.isprintable() and c != "`")
        self.outcome.left.append(f"cell {self.numbers[i]}, `{opening}`: {reason}")

    def _is_reworded(self, exercise: str) -> bool:
        old, new = (
            [mark.fingerprint for mark in edition if mark.role == QUESTION + exercise]
            for edition in (self.old, self.new)
        )
        return old != new

    def _assembled(self) -> list[Cell]:
        lesson = self.copy.lesson.notebook["cells"]
        taken = {cell["id"] for cell in lesson}
        index = {mark.id: k for k, mark in enumerate(self.new)}
        cells = []
        for cell in lesson:
            k = index.get(cell["id"])
            if k is None:  # an empty cell, left by the lecturer for an answer
                cells.append(cell)
                continue
            cells += [with_free_id(own, taken) for own in self.before.pop(k, [])]
            cells.append(self.instead.get(k, cell) | {"id": cell["id"]})
            cells += [with_free_id(own, taken) for own in self.after[k]]
        unplaced = [*self.before[0], *self.at_end]  # the lesson may have no cell to stand before
        return cells + [with_free_id(own, taken) for own in unplaced]


def _is_set_as_a_slide(cell: Cell) -> bool:
    match cell:
        case {
            "cell_type": "markdown",
            "metadata": {"slideshow": {"slide_type": "slide" | "notes"}},
        }:
            return True
    return False


def _is_our_note(cell: Cell) -> bool:
    return cell["metadata"].get("tags") == [NOTE_TAG]
