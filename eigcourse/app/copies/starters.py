"""Telling a cell that only waits for its answer, by reading it. Nothing is run."""

import ast
import warnings


def is_blank_starter(code: str) -> bool:
    """Whether the code only names things `...` and checks them, as an unanswered exercise does."""
    if "..." not in code or "#" in code:
        return False
    try:
        with warnings.catch_warnings(action="ignore"):  # the student's escapes are no concern
            statements = ast.parse(code).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
    names: set[str] = set()
    for statement in statements:
        match statement:
            case ast.Assign(targets=[target], value=value) if _leaves(value) == {"..."}:
                names |= _leaves(target)
            case ast.FunctionDef(name=name, body=[ast.Return(ast.Constant(value))]) if value is ...:
                names.add(name)
            case ast.Expr(ast.Call(ast.Attribute(attr="check"), [_, answer], [])):
                if not _leaves(answer) <= names:
                    return False
            case _:
                return False
    return True


def _leaves(node: ast.expr) -> set[str]:
    """The names and dots in nested lists and tuples. Anything else is a "?"."""
    match node:
        case ast.List(elts=parts) | ast.Tuple(elts=parts):
            return {leaf for part in parts for leaf in _leaves(part)}
        case ast.Name(id=name):
            return {name}
        case ast.Constant(value=value) if value is ...:
            return {"..."}
    return {"?"}
