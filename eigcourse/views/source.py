"""The loops that the lessons teach, read from the package so that they cannot drift."""

import importlib
import inspect
import textwrap

_WIDTH = 88

# A lesson names an algorithm, so its file and functions stay free to change.
ALGORITHMS = {
    "eigenpairs": "eigenpairs:eigenspace_steps",
    "gershgorin": "bounds:disc_steps",
    "cassini": "bounds:oval_steps",
    "principal_minors": "charpoly.minors:minors_steps",
    "krylov": "charpoly.krylov:krylov_steps",
    "leverrier": "charpoly.leverrier:leverrier_steps",
    "faddeev": "charpoly.faddeev:faddeev_steps",
    "danilevsky": "charpoly.danilevsky:danilevsky_steps,eliminate",
    "tridiagonal_recurrence": "charpoly.tridiagonal:recurrence_steps",
    "muller": "roots.muller:muller_steps",
    "bairstow": "roots.bairstow:bairstow_steps,synthetic_division",
    "power_method": "vector.power:power_steps",
    "inverse_iteration": "vector.inverse:inverse_steps",
    "rayleigh_iteration": "vector.inverse:rayleigh_steps",
    "orthogonalized_power": "vector.orthogonalized:purified_steps",
    "givens_reduction": "qr.reduction:rotation_steps",
    "deflation": "vector.deflation:deflated_steps",
    "jacobi": "jacobi:jacobi_steps",
    "gram_schmidt": "qr.gram_schmidt:gram_schmidt_steps",
    "givens_qr": "qr.unitary:givens_steps",
    "householder_qr": "qr.unitary:householder_steps",
    "reflector": "reflector:householder",
    "hessenberg": "qr.reduction:hessenberg_steps",
    "tridiagonal_form": "qr.reduction:tridiagonal_steps",
    "sturm_sequence": "sturm:sturm_steps",
    "count_below": "sturm:negative_ratios",
    "bisection": "bisection:bisection_steps",
    "qr_iteration": "iteration.basic:qr_steps",
    "lr_iteration": "iteration.basic:lr_steps",
    "shifted_qr": "iteration.shifted:shifted_steps",
    "tridiagonal_qr": "iteration.tridiagonal:implicit_sweep",
    "francis": "iteration.francis:double_sweep",
    "triangular_eigenvectors": "triangular:triangular_eigenvectors",
    "cholesky_reduction": "pencils:cholesky_reduction",
    "linearize": "pencils:companion_pencil",
    "polynomial_roots": "roots.deflation:deflation_steps",
}


def source_of(algorithm: str) -> str:
    path, names = ALGORITHMS[algorithm].split(":")
    module = importlib.import_module(f"eigcourse.methods.{path}")
    functions = (inspect.getsource(getattr(module, name)) for name in names.split(","))
    lines = "\n\n".join(functions).rstrip().splitlines()
    return "\n".join(map(_fitted, lines))


def _fitted(line: str) -> str:
    """The formatter keeps code within the width; long comments and docstrings are folded here."""
    words = line.lstrip()
    indent = line.removesuffix(words)
    if len(line) <= _WIDTH or not words.startswith(("#", '"""')):
        return line
    return textwrap.fill(line, _WIDTH, subsequent_indent=indent + "# " * words.startswith("#"))
