"""Homework for chapter 19: divide and conquer."""

from typing import Any

import numpy as np

from ...core.types import Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import (
    is_tidy,
)


def by_hand(draw: Draw) -> ByHand:
    d, z = np.sort(draw.distinct(3, -4, 7)), draw.nonzeros(3, 3)
    points = np.sort(draw.distinct(2, -3, 9))
    root = draw.choice(list(points))
    gaps = d - points[:, None]
    require(gaps != 0)
    terms = z**2 / gaps
    at_root = np.sum(z**2 / (d - root))
    require(at_root < -0.1, is_tidy(terms, 6))
    rho = -1 / at_root
    require(is_tidy(rho, 3), rho < 4.5)
    sums = terms.sum(axis=1)
    require(abs(sums[0] - sums[1]) > 0.1)  # or both points would be eigenvalues
    values = Part(
        r"Evaluate the secular function $f(\lambda)$ at $@first$, and then at $@second$.",
        1 + rho * sums,
        [
            (1 - rho * sums, "The denominators are dᵢ − λ, and not λ − dᵢ."),
            (rho * sums, "The 1 is missing."),
            (1 + sums, "The factor ρ is missing."),
            (1 + rho * (z / gaps).sum(axis=1), "The entries of z must be squared."),
        ],
        "f(λ) is 1 + ρ Σ zᵢ² / (dᵢ − λ).",
        r"""
        At $@first$ the terms $z_i^2/(d_i - \lambda)$ are $@first_terms$, and at $@second$ they are
        $@second_terms$. The two sums are $@sums$. Multiply each by $\rho$, and add 1.
        """,
    )
    vector = Part(
        "One of those two points is an eigenvalue. Find its eigenvector, at any scale.",
        z / (d - root),
        [
            (z / (d - (points.sum() - root)), "That uses the point at which f is not zero."),
            (z**2 / (d - root), "The eigenvector has zᵢ on top, and not its square."),
            (z * (d - root), "Divide by dᵢ − λ, and do not multiply."),
        ],
        "The eigenvector is a multiple of (D − λI)⁻¹ z.",
        r"""
        Since $f(@root) = 0$, the eigenvalue is $\lambda = @root$. Divide the entries of $z$ by the
        differences $d_i - \lambda$, which are $@differences$.
        """,
        "any multiple",
    )
    statement = r"""
        A merge must solve $D + \rho zz^T$, where

        $$D = \operatorname{diag}@d, \qquad z = @z, \qquad \rho = @rho.$$
        """
    given = {"d": d, "z": z, "rho": rho, "first": points[0], "second": points[1]}
    found = {"first_terms": terms[0], "second_terms": terms[1], "sums": sums}
    found |= {"root": root, "differences": d - root}
    return ByHand("The secular equation", statement, given, found, [values, vector])


def count_below(d: Vector, z: Vector, rho: float, points: Vector) -> Vector:
    gaps = d - points[:, None]
    f = 1 + rho * np.sum(z**2 / gaps, axis=1)
    return np.sum(gaps < 0, axis=1) - np.sign(rho) * (f < 0)


def _poles_only(d: Vector, z: Vector, rho: float, points: Vector) -> Vector:
    return count_below(d, z, 0, points)


def _always_upwards(d: Vector, z: Vector, rho: float, points: Vector) -> Vector:
    poles = _poles_only(d, z, rho, points)
    return poles - np.abs(count_below(d, z, rho, points) - poles)


def _trials(draw: Draw) -> list[Trial]:
    def inputs(d: Vector, z: Vector, sign: int) -> tuple[Any, ...]:
        points = np.sort(draw.distinct(8, -7, 7)) + 0.25
        return d.astype(float), z, sign * draw.integer(1, 6) / 8, points

    def rising(n: int) -> Vector:
        return np.sort(draw.distinct(n, -5, 5))

    repeated = draw.shuffled(rising(4)[[0, 1, 1, 2, 3]])
    return [
        Trial("a positive ρ", inputs(rising(4), draw.reals(4), 1)),
        Trial("a negative ρ", inputs(rising(4), draw.reals(4), -1)),
        Trial("unsorted and equal poles", inputs(repeated, np.r_[0, draw.reals(4)], 1)),
    ]


CODING = Coding(
    title="Counting without solving",
    statement=r"""
    For each of the `points`, return the number of eigenvalues of $D + \rho zz^T$ below it. Use one
    value of the secular function for each, and form no $n × n$ matrix. All is real, and $\rho$ may
    have either sign. The diagonal `d` is in no order and may repeat, and `z` may hold zeros. No
    point is an eigenvalue or an entry of `d`.
    """,
    model=count_below,
    returns={"the counts": "equal"},
    trials=_trials,
    slips=[
        (_poles_only, "That counts the poles. The sign of f says if an eigenvalue has crossed."),
        (_always_upwards, "A negative ρ moves the eigenvalues down, so the count can only rise."),
        (lambda d, *rest: len(d) - count_below(d, *rest), "That counts the eigenvalues above."),
    ],
    advice="Sketch f for each sign of ρ. Where is it negative, and which root has been passed?",
    working=r"""
    Start from the number of poles below the point $\sigma$. By interlacing, the update carries at
    most one eigenvalue across $\sigma$: upwards if $\rho > 0$, and downwards if $\rho \lt 0$. Now
    $f(\sigma)$ is $\det(D + \rho zz^T - \sigma I)$ over $\det(D - \sigma I)$. So it is negative
    just when one has crossed. This needs no deflation.
    """,
)

PROOF = Proof(
    title="How fast the roots move",
    statement=r"""
    Let $D$ be real and diagonal, with distinct entries, and let the real $z$ have no zero entry.
    For $\rho > 0$, let $\lambda_j(\rho)$ be the $j$-th lowest eigenvalue of $D + \rho zz^T$, with
    the real unit eigenvector $x_j$. Use the secular equation to prove that $\lambda_j$ is
    differentiable, with

    $$\lambda_j'(\rho) = (z^T x_j)^2 > 0.$$

    What do the $n$ derivatives add up to?
    """,
    working=r"""
    Let $g(\lambda) = \sum_i z_i^2/(d_i - \lambda)$, so that $g(\lambda_j) = -1/\rho$. For every
    $\rho > 0$, the root $\lambda_j$ stays in the same gap between poles, or above the last. There
    $g' = \|y\|^2 > 0$, where $y = (D - \lambda I)^{-1} z$. So $g$ has a differentiable inverse in
    that gap, and the chain rule gives $\lambda_j' = 1/(\rho^2 \|y\|^2)$.

    The unit eigenvector is $\pm y/\|y\|$, and $z^T y = g(\lambda_j) = -1/\rho$. So $(z^T x_j)^2$ is
    the same positive number.

    The $x_j$ are an orthonormal basis, so the derivatives add up to $\|z\|^2$. That is the
    derivative of the trace.
    """,
    guide=[
        "Justifies the differentiation, by $g' > 0$ within one gap.",
        r"Finds $\lambda_j' = 1/(\rho^2 \|y\|^2)$.",
        "Shows that $(z^T x_j)^2$ is the same.",
        "Finds the sum, with a reason.",
    ],
)
