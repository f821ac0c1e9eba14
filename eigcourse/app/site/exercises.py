"""Folded hints and solutions, in place of the cells that call the checker."""

import ast
from typing import Any

from ...exercises import solution
from ...exercises.exercise import EXERCISES

_NEED_A_KERNEL = {f"exercises.{name}" for name in ("check", "hint", "solution", "tally")}
_FENCE = "~" * 8  # longer than any fence inside


def checked_ids(source: str) -> list[str]:
    calls = filter(None, map(_checker_call, _statements(source)))
    checks = (call for call in calls if ast.unparse(call.func) == "exercises.check")
    return [ast.literal_eval(check.args[0]) for check in checks]


def without_checker(source: str) -> str:
    """A function's stub stays, since it names the arguments. A bare `answer = ...` says nothing."""
    statements = _statements(source)
    if not any(map(_checker_call, statements)):
        return source
    lines = source.splitlines()
    for statement in reversed(statements):
        if _checker_call(statement) or _is_blank_to_fill(statement):
            del lines[statement.lineno - 1 : statement.end_lineno]
    return "\n".join(lines).strip()


def is_waiting(output: Any) -> bool:
    return "is waiting: replace `...`" in output.get("data", {}).get("text/markdown", "")


def help_folds(id: str) -> str:
    """Kept out of the search, whose excerpts would give answers away."""
    working = solution(id)._repr_mimebundle_()["text/markdown"].removeprefix("**Solution.** ")
    hints = EXERCISES[id].hints
    labels = ["Hint"] if len(hints) == 1 else [f"Hint {i + 1}" for i in range(len(hints))]
    folds = [_fold("hint-fold", label, hint) for label, hint in zip(labels, hints, strict=True)]
    folds.append(_fold("solution-fold", f"Solution to {id}", working))
    return "\n\n".join([_FENCE + "{container} exercise-help no-search", *folds, _FENCE])


def _fold(kind: str, summary: str, markdown: str) -> str:
    return f'<details class="{kind}"><summary>{summary}</summary>\n\n{markdown}\n\n</details>'


def _statements(source: str) -> list[ast.stmt]:
    try:
        return ast.parse(source).body
    except SyntaxError:  # IPython's magics
        return []


def _checker_call(statement: ast.stmt) -> ast.Call | None:
    call = statement.value if isinstance(statement, ast.Expr) else None
    return call if isinstance(call, ast.Call) and ast.unparse(call.func) in _NEED_A_KERNEL else None


def _is_blank_to_fill(statement: ast.stmt) -> bool:
    return isinstance(statement, ast.Assign) and set(ast.unparse(statement.value)) <= set("()[]., ")
