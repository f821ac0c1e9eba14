"""Chapter 00: one exercise, to show how they work."""

from typing import Any

from .exercise import Mistake, exercise
from .judging import expect, number


@exercise(
    "0.1",
    hints=["Work out $Ax$ first.", "$Ax$ is a multiple of $x$. Which multiple?"],
    working="$Ax = (4 + 1,\\ 2 + 3) = 5\\,(1, 1)$, so $A$ stretches $x$ by 5.",
    answer=5,
)
def _stretch(answer: Any) -> str:
    if isinstance(answer, list | tuple) and list(answer) == [5, 5]:
        raise Mistake("That is $Ax$ itself. The eigenvalue is the one number that multiplies $x$.")
    mistakes = [
        (2, "That is an eigenvalue of $A$, but it belongs to another vector."),
        (4, "A diagonal entry is not usually an eigenvalue. Multiply $A$ by $x$."),
    ]
    expect(number(answer), 5, mistakes, "Multiply $A$ by $x$, and compare the result with $x$.")
    return "The matrix only stretches this vector, and by a factor of 5."
