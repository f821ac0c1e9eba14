"""What the assignment and its worked solutions share: numbers, marks, statements and cells."""

from collections.abc import Iterator, Sequence
from string import ascii_lowercase
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_notebook

from ...exercises.problems.problem import ByHand, Coding, Part, Proof
from ...exercises.problems.setting import ProblemSet
from ...exercises.problems.writing import filled

PART_MARKS = 2
CODING_MARKS = 4

_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def total_marks(sets: Sequence[ProblemSet]) -> int:
    return sum(
        PART_MARKS * len(each.by_hand.parts) + CODING_MARKS + len(each.proof.guide) for each in sets
    )


def chapters_in_words(sets: Sequence[ProblemSet]) -> str:
    *earlier, last = (f"{each.chapter:02}" for each in sets)
    return f"chapters {', '.join(earlier)} and {last}" if earlier else f"chapter {last}"


def numbered(sets: Sequence[ProblemSet]) -> Iterator[tuple[int, ProblemSet]]:
    """Each set, with the number of the first of its three problems."""
    return ((3 * place + 1, each) for place, each in enumerate(sets))


def lettered(problem: ByHand) -> Iterator[tuple[str, Part]]:
    return zip(ascii_lowercase, problem.parts, strict=False)


def by_hand_statement(number: int, chapter: int, problem: ByHand) -> str:
    heading = f"## Problem {number} · {problem.title}\n\n*Chapter {chapter:02}, by hand.*"
    return f"{heading}\n\n{filled(problem.statement, problem.given)}"


def question(letter: str, part: Part, problem: ByHand) -> str:
    return f"**({letter})** {filled(part.question, problem.given)} *({PART_MARKS} marks)*"


def coding_statement(number: int, chapter: int, problem: Coding) -> str:
    kind = f"*Chapter {chapter:02}, to code, {CODING_MARKS} marks.*"
    text = f"## Problem {number} · {problem.title}\n\n{kind}\n\n{filled(problem.statement)}"
    if not problem.forbid:
        return text
    refused = ", ".join(f"`{name}`" for name in problem.forbid)
    return f"{text}\n\nThese library routines are refused here too: {refused}."


def proof_statement(number: int, chapter: int, problem: Proof) -> str:
    kind = f"*Chapter {chapter:02}, a proof, {len(problem.guide)} marks.*"
    return f"## Problem {number} · {problem.title}\n\n{kind}\n\n{filled(problem.statement)}"


def notebook_of(cells: Sequence[Any]) -> NotebookNode:
    for place, cell in enumerate(cells):
        cell.id = f"cell-{place}"  # nbformat's own are random
    return new_notebook(cells=list(cells), metadata={"kernelspec": _KERNEL})
