"""A worked example on a page, with the printed figures checked against the computed ones."""

from typing import Any

import numpy as np

from ..core.document import Block, Equation, Marks, Row, Table, Text
from ..examples.comparison import Misprint, misprints
from ..examples.example import Example
from ..examples.figures import Figure
from .numbers import plain_number


def example_blocks(
    example: Example, inputs: dict[str, Any], part: int | None = None
) -> list[Block]:
    """The whole example, or one of its parts, which are numbered from 1."""
    parts = example.work(**inputs)
    if part is not None and not 1 <= part <= len(parts):
        raise ValueError(f"{example.id} has parts 1 to {len(parts)}, not {part}.")
    blocks: list[Block] = []
    if part in (None, 1):
        blocks += [Text(example.title, "heading"), Text(f"{example.source}: {example.where}.")]
    compared = wrong = 0
    for working in parts if part is None else [parts[part - 1]]:
        printed = {} if inputs else example.printed
        found = {
            figure.name: misprints(printed[figure.name], figure.rows())
            for figure in working.figures
            if figure.name in printed
        }
        blocks += [Text(working.caption)] if working.caption else []
        blocks += _figures(working.figures, found)
        for figure in working.figures:
            if slips := found.get(figure.name):
                note = printed[figure.name].note
                blocks.append(Text(f"{_described(figure, slips)} {note}", "bad"))
        compared += sum(printed[name].count for name in found)
        wrong += sum(map(len, found.values()))
    if inputs:
        blocks.append(
            Text("These inputs are your own, so there is no printed text to compare with.")
        )
    elif compared:
        count = f"The other {compared - wrong}" if wrong else f"All {compared}"
        blocks.append(Text(f"{count} printed numbers agree with the computed ones.", "good"))
    return blocks


def _figures(figures: list[Figure], found: dict[str, list[Misprint]]) -> list[Block]:
    equations: list[Equation] = []
    tables: list[Block] = []
    for figure in figures:
        slips: Marks = {slip.place: "misprint" for slip in found.get(figure.name, [])}
        if figure.headers and np.ndim(figure.value) == 2:
            lines = [list(line) for line in figure.value]
            if len(figure.headers) > len(lines[0]):  # a first column that counts the rows
                lines = [[k, *line] for k, line in enumerate(lines, figure.first_row)]
            tables.append(Table(figure.headers, lines))
        elif figure.headers:
            for j, (header, value) in enumerate(zip(figure.headers, figure.value, strict=True)):
                equations.append(
                    Equation(header, value, {(0, 0): "misprint"} if (0, j) in slips else {})
                )
        elif figure.label:
            equations.append(Equation(figure.label, figure.value, {**figure.marks, **slips}))
    return [Row(equations), *tables] if equations else tables


def _described(figure: Figure, slips: list[Misprint]) -> str:
    def one(slip: Misprint) -> str:
        i, j = slip.place
        where = f"entry ({i + 1}, {j + 1})" if len(figure.rows()) > 1 else figure.label
        where = figure.headers[j] if figure.headers else where
        return f"{slip.printed} for {where}, which is {plain_number(slip.computed, 8)}"

    name = f"In {figure.label} the" if len(figure.rows()) > 1 else "The"
    more = f"; {len(slips) - 1} more are boxed" if len(slips) > 2 else ""
    return f"{name} text prints {', and '.join(map(one, slips[:1] if more else slips))}{more}."
