"""Chapter 05: the power method."""

from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .exercise import Mistake, exercise
from .judging import (
    call,
    close,
    described,
    expect,
    matrix,
    number,
    precisely,
    real_number,
)


@exercise(
    "5.1",
    hints=["After each product, divide by the entry of largest modulus.", "$v_1 = (1, 2/3)$."],
    working=r"$z_1 = (3, 2)$, so $\gamma_1 = 3$ and $v_1 = (1, 2/3)$. Then $z_2 = (11/3, 10/3)$.",
    answer=11 / 3,
)
def _two_steps(answer: Any) -> str:
    mistakes = [
        (11, "Rescale after the first step, before you multiply again."),
        (3, "That is $γ_1$. Take one more step."),
        (4, "That is the eigenvalue, which two steps do not reach."),
        (10 / 3, "Take the entry of largest modulus."),
    ]
    expect(number(answer), 11 / 3, mistakes, "Multiply, rescale, and multiply again.")
    return "The estimates 3 and 3.667 are on their way to 4."


@exercise(
    "5.2",
    hints=["The rival is whichever of 8 and 1 is farther from the shift. Make them equally far."],
    working=r"Midway between 1 and 8, both rivals are 3.5 away, and the rate is $3.5/5.5 = 0.64$.",
    answer=4.5,
)
def _best_shift(answer: Any) -> str:
    shift = real_number(answer)
    if shift >= 5.5:
        raise Mistake("From there the eigenvalue 1 is at least as far as 10, so 10 cannot win.")
    rate = max(abs(8 - shift), abs(1 - shift)) / (10 - shift)
    if not close(shift, 4.5):
        raise Mistake(f"That gives the rate {described(rate)}, and a better one is possible.")
    return "The rate falls from 0.8 to 0.64, which halves the number of steps."


def power(A: Matrix, v: Vector, steps: int) -> float:
    for _ in range(steps):
        z = A @ v
        gamma = z[np.argmax(np.abs(z))]
        v = z / gamma
    return float(gamma)


@exercise(
    "5.3",
    hints=["`np.argmax(np.abs(z))` gives the place of the entry that you need."],
    working="Find the largest entry by its modulus, but keep its sign.",
    answer=power,
)
def _power(function: Any) -> str:
    for rows, steps in (([[3, 1], [2, 2]], 3), ([[-5, 1], [2, 1]], 30), ([[1, 2], [3, 4]], 2)):
        A, v = np.array(rows, dtype=float), np.array([1.0, 0])
        found, right = number(call(function, A, v, steps)), power(A, v, steps)
        mistakes = [
            (-right, "The sign is lost. Choose the entry by its modulus, but divide by the entry."),
            (power(A, v, steps - 1), "That is one step too few."),
            (power(A, v, steps + 1), "That is one step too many."),
            ((np.linalg.matrix_power(A, steps) @ v)[0], "Rescale v at every step."),
        ]
        otherwise = (
            f"For {described(A)} it should give {described(right)}. Is γ largest in modulus?"
        )
        expect(found, right, mistakes, otherwise, precisely)
    return "It gets the sign of a negative eigenvalue right too."


@exercise(
    "5.4",
    hints=["A real shift is always equally far from $a + bi$ and $a - bi$."],
    working="Any matrix with a complex pair will do, such as a rotation.",
    answer=[[0, -1], [1, 0]],
)
def _no_real_shift(answer: Any) -> str:
    (a, b), (c, d) = matrix(answer, 2, real=True)
    if (a - d) ** 2 + 4 * b * c == 0:
        raise Mistake("The eigenvalue is double, so the iterates do settle, if only slowly.")
    if (a - d) ** 2 + 4 * b * c > 0:
        raise Mistake("Its eigenvalues are real, so some shift is farther from one than the other.")
    return "A real vector can never settle on a complex eigenvector."
