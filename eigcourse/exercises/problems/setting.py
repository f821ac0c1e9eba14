"""A chapter's problems for one seed."""

import importlib
from dataclasses import dataclass

from ..marking.functions import StoredTrial
from .draw import Draw
from .keys import require_fair, stored_trial, stored_trials
from .problem import ByHand, Coding, Proof

CHAPTERS = range(1, 22)


@dataclass(frozen=True)
class ProblemSet:
    """`sample` is for the visible test of the function, and `trials` are for the hidden one."""

    chapter: int
    by_hand: ByHand
    coding: Coding
    sample: StoredTrial
    trials: list[StoredTrial]
    proof: Proof


def problem_set(chapter: int, seed: int) -> ProblemSet:
    """Each problem has a stream of its own, so that none depends on what else is set."""
    module = importlib.import_module(f".ch{chapter:02}", __package__)
    coding = module.CODING

    def by_hand(draw: Draw) -> ByHand:
        problem = module.by_hand(draw)
        for part in problem.parts:
            require_fair(part)
        return problem

    def sample(draw: Draw) -> StoredTrial:
        return stored_trial(coding, coding.trials(draw)[0])

    return ProblemSet(
        chapter,
        Draw(seed, chapter, "by hand").suitable(by_hand),
        coding,
        Draw(seed, chapter, "sample").suitable(sample),
        Draw(seed, chapter, "trials").suitable(lambda draw: stored_trials(coding, draw)),
        module.PROOF,
    )
