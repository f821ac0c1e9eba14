"""SymPy as the independent judge. Nothing here uses the course's own methods."""

from typing import Any, NamedTuple

import sympy

from .core.inputs import as_matrix
from .core.types import MatrixLike

__all__ = ["charpoly", "eigenpairs", "eigenvalues", "matrix"]

_EIGENVECTOR_ORDER = 8
_EIGENVALUE_ORDER = 12


class Eigenpair(NamedTuple):
    """An eigenvalue, how often it is a root, and a basis of its eigenvectors."""

    value: Any
    multiplicity: int
    vectors: list[Any]


def matrix(A: MatrixLike) -> Any:
    """A as a SymPy matrix, with 0.1 read as 1/10."""
    return _matrix(A, square=False)


def charpoly(A: MatrixLike) -> list[Any]:
    """The coefficients of det(λI - A), highest power first."""
    return _coefficients(_matrix(A))


def eigenvalues(A: MatrixLike) -> dict[Any, int]:
    """Each eigenvalue with its multiplicity, in order of real part, up to order 12.

    A root of an irreducible factor beyond degree 2 is a `CRootOf`, which is exact too.
    """
    return _eigenvalues(_matrix(A, largest=_EIGENVALUE_ORDER))


def eigenpairs(A: MatrixLike) -> list[Eigenpair]:
    """The eigenvalues with their eigenvectors, up to order 8."""
    M = _matrix(A, largest=_EIGENVECTOR_ORDER)
    return [Eigenpair(value, count, _vectors(M, value)) for value, count in _eigenvalues(M).items()]


def _matrix(A: MatrixLike, **checks: Any) -> Any:
    rows = as_matrix(A, "exact", **checks)
    return sympy.Matrix([[sympy.sympify(entry, strict=True) for entry in row] for row in rows])


def _coefficients(M: Any) -> list[Any]:
    # Matrix.charpoly sorts the factors of a block matrix, and fails when they are complex.
    held = M.to_DM()
    return [held.domain.to_sympy(c).expand() for c in held.charpoly_berk()]


def _eigenvalues(M: Any) -> dict[Any, int]:
    H = sympy.Poly(_coefficients(M), sympy.Symbol("x"))
    if all(c.is_Rational for c in H.all_coeffs()):
        found = dict(H.all_roots(multiple=False))
    else:
        found = sympy.roots(H)
    if sum(found.values()) < M.rows:
        raise ValueError(
            "SymPy finds no closed form for the eigenvalues of this irrational matrix."
        )
    return dict(sorted(found.items(), key=lambda item: _position(item[0])))


def _position(value: Any) -> tuple[float, float]:
    z = complex(value.eval_approx(15) if isinstance(value, sympy.CRootOf) else value)
    return z.real, z.imag


def _vectors(M: Any, value: Any) -> list[Any]:
    if not isinstance(value, sympy.CRootOf):
        shifted = (M - value * sympy.eye(M.rows)).to_DM(extension=True).to_field()
        basis = shifted.nullspace(divide_last=True).to_Matrix()
        return [basis.row(i).T.expand() for i in range(basis.rows)]
    # Working modulo the root's minimal polynomial avoids any numerical test for zero.
    field = sympy.QQ.algebraic_field((value.poly, value))
    shifted = M.to_DM().convert_to(field)
    shifted -= shifted.eye(M.rows, field) * field.new([1, 0])
    rows = shifted.nullspace(divide_last=True).to_list()
    return [sympy.Matrix([field.to_sympy(entry) for entry in row]) for row in rows]
