"""Marking a function, by the results that it gives for stored inputs."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypedDict

import numpy as np

from ...views.notation import Plain
from ...views.page import Page
from ..exercise import Mistake
from ..judging import parts
from ..trials import Candidate, call
from .comparing import Match, agree, by_machine, read
from .verdicts import Names, announce_right, asserting, form_is_right, looked_up


class StoredTrial(TypedDict):
    """`right` has a value for each thing returned, and so has each slip."""

    case: str
    inputs: dict[str, Any]
    right: list[Any]
    slips: list[tuple[list[Any], str]]


def check_function_form(
    names: Names,
    name: str,
    *,
    inputs: Mapping[str, Any],
    shapes: Mapping[str, Sequence[int]],
    forbid: Collection[str] = (),
) -> Page:
    """The visible test: the function runs, borrows no refused routine, and returns these shapes."""
    candidate = _candidate(names, name, forbid)
    with asserting(name, lambda: candidate.last_trial(inputs)):
        results = _results(candidate, inputs, "the sample", shapes)
        for label, result in zip(shapes, results, strict=True):
            _read(result, shapes[label], label)
    return form_is_right()


def assert_function(
    names: Names,
    name: str,
    *,
    returns: Mapping[str, Match],
    trials: Sequence[StoredTrial],
    advice: str,
    forbid: Collection[str] = (),
) -> None:
    """The hidden test. `returns` names each result, and says how it is compared."""
    candidate = _candidate(names, name, forbid)
    with asserting(name, lambda: candidate.last_trial(trials[0]["inputs"])):
        for trial in trials:
            results = _results(candidate, trial["inputs"], trial["case"], returns)
            _judge(results, trial, returns, advice)
    announce_right()


def _candidate(names: Names, name: str, forbid: Collection[str]) -> Candidate:
    with asserting(name):
        if not callable(function := looked_up(names, name)):
            raise Mistake(f"{name} must be a function. Has the name been used for something else?")
    return Candidate(function, (), forbid)


def _results(
    candidate: Candidate, inputs: Mapping[str, Any], case: str, labels: Collection[str]
) -> list[Any]:
    arguments = (np.array(x) if isinstance(x, list) else x for x in inputs.values())
    value = call(candidate, *arguments, case=case)
    return [value] if len(labels) == 1 else parts(value, len(labels), " and ".join(labels))


def _judge(
    results: list[Any], trial: StoredTrial, returns: Mapping[str, Match], advice: str
) -> None:
    if _all_agree(results, trial["right"], returns):
        return
    for wrong, why in trial["slips"]:
        if _all_agree(results, wrong, returns):
            raise Mistake(why)
    if len(results) > 1 and _all_agree(results[::-1], trial["right"], returns):
        raise Mistake(f"The results are right, but swapped. Return {' and then '.join(returns)}.")
    for label, result, right in zip(returns, results, trial["right"], strict=True):
        found = _read(result, np.shape(right), label)
        if not agree(found, right, returns[label], by_machine):
            detail = f"Yours: {_shown(found)}\nRight: {_shown(right)}"
            raise Mistake(f"There is a mistake in {label}. {advice}", detail)


def _all_agree(results: list[Any], key: list[Any], returns: Mapping[str, Match]) -> bool:
    try:
        return all(
            agree(read(result, np.shape(value)), value, match, by_machine)
            for result, value, match in zip(results, key, returns.values(), strict=True)
        )
    except Mistake:  # a slip may have another shape than the right answer
        return False


def _read(result: Any, shape: Sequence[int], label: str) -> Any:
    try:
        return read(result, shape)
    except Mistake as mistake:
        raise Mistake(f"Look at {label}. {mistake}", mistake.detail) from None


def _shown(value: Any) -> str:
    return Plain(7).value(np.array(value, ndmin=2))
