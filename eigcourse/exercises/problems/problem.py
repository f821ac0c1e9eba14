"""The three kinds of problem, as a chapter's file declares them.

Statements and workings are Markdown with TeX, in which @name stands for a number or an array.
Slips and advice are plain text, since they are shown as a failed test's message.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..marking.comparing import Match
from .draw import Draw


@dataclass(frozen=True)
class Part:
    """One question. `advice` is for a wrong answer that is none of the slips."""

    question: str
    right: Any
    slips: Sequence[tuple[Any, str]]
    advice: str
    working: str
    match: Match = "equal"


@dataclass(frozen=True)
class ByHand:
    """The statement and the questions can quote only what is `given`; the working, `found` too."""

    title: str
    statement: str
    given: Mapping[str, Any]
    found: Mapping[str, Any]
    parts: Sequence[Part]


@dataclass(frozen=True)
class Trial:
    """Inputs for a function. `on_edge` says that they make a tie on purpose, and exactly."""

    case: str
    inputs: tuple[Any, ...]
    on_edge: bool = False


@dataclass(frozen=True)
class Coding:
    """Each slip is a wrong version of `model`. `forbid` adds to the routines that are refused."""

    title: str
    statement: str
    model: Callable[..., Any]
    returns: Mapping[str, Match]
    trials: Callable[[Draw], list[Trial]]
    slips: Sequence[tuple[Callable[..., Any], str]]
    advice: str
    working: str
    forbid: Sequence[str] = ()


@dataclass(frozen=True)
class Proof:
    """`guide` lists the steps, each of which earns a mark."""

    title: str
    statement: str
    working: str
    guide: Sequence[str]
