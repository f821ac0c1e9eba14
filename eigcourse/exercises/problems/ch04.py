"""Homework for chapter 04: roots, and their dangers."""

from typing import Any

import numpy as np

from ...core.types import Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial


def by_hand(draw: Draw) -> ByHand:
    root, x = draw.shuffled([-3, -2, 2, 3])[:2]
    p = np.convolve([1, -root], [draw.integer(1, 2), *draw.nonzeros(4, 2)])
    value, slope = np.polyval(p, x), np.polyval(np.polyder(p), root)
    size_at_x, size_at_root = np.polyval(np.abs(p), np.abs([x, root]))
    require(p != 0, value != 0, slope != 0, size_at_x <= 99, size_at_root <= 99)
    backward = Part(
        r"Someone offers $x = @x$ as a root. Find its backward error $\eta(x)$.",
        abs(value) / size_at_x,
        [
            (abs(value), "That is the residual |p(x)|. Divide it by the size of the terms."),
            (abs(value) / np.abs(p).sum(), "Each coefficient's modulus is weighted by |x|ʲ."),
        ],
        "Divide |p(x)| by the sum of the moduli of the four terms.",
        r"""
        Horner's rule gives $p(@x) = @value$. The moduli of the four terms add up to $@size_at_x$,
        and $\eta(x) = |p(x)| \,/ \sum_j |c_j|\,|x|^j$.
        """,
    )
    condition = Part(
        r"""
        One true root is $z = @root$. Find its condition number $\kappa$: to first order, $z$ moves
        by at most $\kappa\delta$ when each coefficient changes by up to the fraction $\delta$.
        """,
        size_at_root / abs(slope),
        [
            (1 / abs(slope), "That is for a change of 1 in p. How much can p(z) change here?"),
            (
                size_at_root / abs(slope * root),
                "That is the relative movement. Do not divide by z.",
            ),
            (abs(slope) / size_at_root, "That is upside down. A steep p has a firm root."),
        ],
        "Divide the sum of the moduli of the terms at z by |p′(z)|.",
        r"""
        At $z$ the moduli of the terms add up to $@size_at_root$, and $p'(z) = @slope$. So
        $\kappa = \sum_j |c_j|\,|z|^j \,/\, |p'(z)|$.
        """,
    )
    statement = (
        "The cubic $p(x) = c_3 x^3 + c_2 x^2 + c_1 x + c_0$ has $(c_3, c_2, c_1, c_0) = @p$."
    )
    found = {"value": value, "slope": slope, "size_at_x": size_at_x, "size_at_root": size_at_root}
    given = {"p": p, "x": x, "root": root}
    return ByHand("Two measures of a root", statement, given, found, [backward, condition])


def weierstrass(p: Vector, z: Vector, steps: int) -> Vector:
    for _ in range(steps):
        differences = z[:, None] - z
        np.fill_diagonal(differences, 1)
        z = z - np.polyval(p, z) / (p[0] * differences.prod(axis=1))
    return z


def _one_by_one(p: Vector, z: Vector, steps: int) -> Vector:
    z = z.copy()
    for i in list(range(len(z))) * steps:
        z[i] = weierstrass(p, z, 1)[i]
    return z


def _as_if_monic(p: Vector, z: Vector, steps: int) -> Vector:
    for _ in range(steps):
        z = z + p[0] * (weierstrass(p, z, 1) - z)
    return z


def _trials(draw: Draw) -> list[Trial]:
    def inputs(leading: int, degree: int, steps: int) -> tuple[Any, ...]:
        return np.r_[leading, draw.reals(degree)], draw.complexes(degree) / 2, steps

    return [
        Trial("one step on a cubic", inputs(1, 3, 1)),
        Trial("three steps on a quartic", inputs(1, 4, 3)),
        Trial("a leading coefficient that is not 1", inputs(draw.choice([-2, 2, 3]), 3, 2)),
    ]


CODING = Coding(
    title="All the roots at once",
    statement=r"""
    Weierstrass's method needs no deflation. It improves $n$ distinct guesses together, by

    $$z_i \leftarrow z_i - \frac{p(z_i)}{c_n \prod_{j \ne i} (z_i - z_j)},$$

    where every right side uses the guesses from before the step. The array `p` holds the
    coefficients, with $c_n$ first, and `z` is complex. Take exactly `steps` steps, and return the
    guesses in their own order.
    """,
    model=weierstrass,
    returns={"the guesses": "equal"},
    trials=_trials,
    slips=[
        (_one_by_one, "That uses new guesses within a step. Work out every correction first."),
        (_as_if_monic, "The leading coefficient is missing from the denominator."),
        (lambda p, z, steps: weierstrass(p, z, steps - 1), "That is one step too few."),
        (lambda p, z, steps: weierstrass(p, z, steps + 1), "That is one step too many."),
    ],
    advice="The product leaves out j = i, and p has its highest power first.",
    working=r"""
    Put the differences $z_i - z_j$ in a matrix, with ones on its diagonal, so that each row's
    product leaves out $j = i$. If the other guesses were roots, the step would be exact.
    """,
)

PROOF = Proof(
    title="A root within reach of Newton's step",
    statement=r"""
    Let $p$ have degree $n \ge 1$, and let $p'(z) \ne 0$ at a complex $z$. Prove that some root of
    $p$ lies within $n\,|p(z)/p'(z)|$ of $z$. Show that no smaller factor than $n$ will do.
    """,
    working=r"""
    If $p(z) = 0$, then $z$ is that root. Otherwise write $p(x) = c_n (x - x_1) \cdots (x - x_n)$.
    The product rule gives

    $$\frac{p'(z)}{p(z)} = \sum_{j=1}^n \frac{1}{z - x_j}.$$

    Let $d > 0$ be the distance from $z$ to the nearest root. Each term has a modulus of at most
    $1/d$, so $|p'(z)/p(z)| \le n/d$, which is the claim.

    For $p(x) = x^n$ and $z \ne 0$, the only root is $|z|$ away, and $|p(z)/p'(z)| = |z|/n$.
    """,
    guide=[
        "Factors $p$ over the complex numbers, and treats $p(z) = 0$ apart.",
        "Derives the sum for $p'/p$.",
        "Bounds each term by the nearest root, and concludes.",
        "Gives an example with equality, for every $n$.",
    ],
)
