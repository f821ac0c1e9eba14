"""Names for what the methods pass around.

A scalar belongs to one of three arithmetics: a float or complex; a Fraction or Radical; a Rounded.
Arrays of the last two kinds have dtype object, and their complex entries are Complex pairs.
"""

from typing import Any, Literal, TypeAlias

from numpy.typing import NDArray

Scalar: TypeAlias = Any
Vector: TypeAlias = NDArray[Any]
Matrix: TypeAlias = NDArray[Any]
Polynomial: TypeAlias = list[Any]  # coefficients, highest power first

# Unchecked input: nested lists, a NumPy array or a SymPy matrix.
MatrixLike: TypeAlias = Any
VectorLike: TypeAlias = Any
ArithmeticName: TypeAlias = Literal["float", "exact"] | int
