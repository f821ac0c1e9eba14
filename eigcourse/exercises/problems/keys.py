"""The plain data that a hidden test carries, and the demands on the numbers that go into it."""

import inspect
from collections.abc import Callable
from itertools import combinations
from typing import Any

import numpy as np

from ..marking.comparing import agree, by_machine, roughly
from ..marking.functions import StoredTrial
from .draw import Draw, require
from .problem import Coding, Part, Trial

_LARGEST_BY_HAND = 400
_LARGEST_RESULT = 1e6
_NUDGE = 1e-11


def require_fair(part: Part) -> None:
    """No slip may earn the marks by luck, or be taken for another."""
    answers = [stored(part.right), *(stored(wrong) for wrong, _ in part.slips)]
    require(np.abs(answers[0]) <= _LARGEST_BY_HAND, *map(np.isfinite, answers))
    if part.match == "any multiple":
        require(*map(np.any, answers))
    require(not any(agree(x, y, part.match, roughly) for x, y in combinations(answers, 2)))


def answer_key(part: Part) -> dict[str, Any]:
    slips = [(stored(wrong), why) for wrong, why in part.slips]
    return {"right": stored(part.right), "match": part.match, "slips": slips, "advice": part.advice}


def stored_trials(problem: Coding, draw: Draw) -> list[StoredTrial]:
    """Trials on which every sound function agrees with the model, and every slip shows."""
    trials = [stored_trial(problem, trial) for trial in problem.trials(draw)]
    caught = {why for trial in trials for _, why in trial["slips"]}
    require(len(caught) == len(problem.slips))
    return trials


def stored_trial(problem: Coding, trial: Trial) -> StoredTrial:
    right = _firm_results(problem, problem.model, trial)
    require(len(right) > 0)
    seen, slips = [right], []
    for slip, why in problem.slips:
        wrong = _firm_results(problem, slip, trial)
        if wrong and not any(_alike(problem, wrong, other, 10) for other in seen):
            seen.append(wrong)
            slips.append((list(map(stored, wrong)), why))
        elif wrong:
            # A slip that shows here under another's name would get the wrong diagnosis.
            require(_alike(problem, wrong, right, 0.1))
    names = inspect.signature(problem.model).parameters
    # Adding 0 turns −0.0, which some machines' products give, into 0.0.
    inputs = {name: np.add(x, 0).tolist() for name, x in zip(names, trial.inputs, strict=True)}
    return {"case": trial.case, "inputs": inputs, "right": list(map(stored, right)), "slips": slips}


def _firm_results(problem: Coding, function: Callable[..., Any], trial: Trial) -> list[Any]:
    """The results, or none if they hang on a tie or on rounding errors."""
    results = _results(problem, function, trial.inputs)
    for size in () if trial.on_edge or not results else (_NUDGE, -_NUDGE):
        nudged = _results(problem, function, tuple(_nudged(x, size) for x in trial.inputs))
        if not nudged or not _alike(problem, nudged, results, 0.01):
            return []
    return results


def _results(problem: Coding, function: Callable[..., Any], inputs: tuple[Any, ...]) -> list[Any]:
    try:
        value = function(*inputs)
    except (np.linalg.LinAlgError, ZeroDivisionError):
        return []
    results = [np.asarray(x) for x in (value if len(problem.returns) > 1 else [value])]
    are_usable = all(x.size and np.abs(x).max() < _LARGEST_RESULT for x in results)
    return results if are_usable else []


def _nudged(value: Any, size: float) -> Any:
    """Each entry changed by its own fraction, so that zeros and symmetry stay, and ties do not."""
    if not isinstance(value, np.ndarray) or value.dtype.kind not in "fc":
        return value
    places = np.indices(value.shape) + 2
    return value * (1 + size * np.cos(places.prod(axis=0) + places.sum(axis=0)))


def _alike(problem: Coding, first: list[Any], second: list[Any], allowances: float) -> bool:
    return all(
        agree(x, y, match, lambda right: allowances * by_machine(right))
        for x, y, match in zip(first, second, problem.returns.values(), strict=True)
    )


def stored(value: Any) -> Any:
    """Numbers and lists, without the last digits, which differ from one machine to another."""
    array = np.asarray(value)
    if array.ndim:
        return [stored(item) for item in array]
    real, imaginary = _rounded(float(array.real)), _rounded(float(array.imag))
    return complex(real, imaginary) if imaginary else real


def _rounded(x: float) -> float:
    # In two stages, since a number such as 1/512 lies just where the second would hesitate.
    for digits in (11, 9):
        x = float(f"{round(x, digits - 1):.{digits}g}")
    return int(x) if x.is_integer() else x
