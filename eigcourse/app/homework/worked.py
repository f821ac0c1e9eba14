"""The worked solutions: a notebook to read, with no tests in it and no trace of the seed."""

from collections.abc import Iterator, Sequence

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from ...exercises.listing import listing
from ...exercises.problems.setting import ProblemSet
from ...exercises.problems.writing import filled, tex
from . import sheet

_FREEDOM = {"equal": "", "any order": ", in any order", "any multiple": ", or any nonzero multiple"}


def worked_notebook(sets: Sequence[ProblemSet]) -> NotebookNode:
    texts = [f"# Worked solutions to the homework on {sheet.chapters_in_words(sets)}"]
    for number, each in sheet.numbered(sets):
        texts += _by_hand(number, each)
        texts += _coding(number + 1, each)
        texts += _proof(number + 2, each)
    return sheet.notebook_of([new_markdown_cell(text) for text in texts])


def _by_hand(number: int, each: ProblemSet) -> Iterator[str]:
    problem = each.by_hand
    yield sheet.by_hand_statement(number, each.chapter, problem)
    for letter, part in sheet.lettered(problem):
        yield sheet.question(letter, part, problem)
        working = filled(part.working, {**problem.given, **problem.found})
        yield f"**Solution.** {working}\n\n**Answer:** ${tex(part.right)}${_FREEDOM[part.match]}."


def _coding(number: int, each: ProblemSet) -> Iterator[str]:
    problem = each.coding
    yield sheet.coding_statement(number, each.chapter, problem)
    yield f"**Solution.** {filled(problem.working)}\n\n```python\n{listing(problem.model)}\n```"
    yield "It is tried on " + "; ".join(trial["case"] for trial in each.trials) + "."


def _proof(number: int, each: ProblemSet) -> Iterator[str]:
    proof = each.proof
    yield sheet.proof_statement(number, each.chapter, proof)
    yield f"**Solution.** {filled(proof.working)}"
    steps = "\n".join(f"{place}. {step}" for place, step in enumerate(proof.guide, 1))
    yield f"**Marking guide.** One mark for each step. Any other sound proof earns all.\n\n{steps}"
