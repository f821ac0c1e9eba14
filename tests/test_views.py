from fractions import Fraction

import numpy as np
import pytest

import eigcourse as ec
from eigcourse import show
from eigcourse.core.document import Equation, Table, Text, row
from eigcourse.views.axis_limits import held_limits
from eigcourse.views.html import to_html
from eigcourse.views.numbers import plain_number, tex_number
from eigcourse.views.page import Page
from eigcourse.views.source import ALGORITHMS


@pytest.mark.parametrize(
    ("value", "plain", "tex"),
    [
        (Fraction(-3, 4), "-3/4", r"-\tfrac{3}{4}"),
        (1.5e-7, "1.5e-7", r"1.5{\times}10^{-7}"),
        (-0.0, "0", "0"),
        (2 - 1j, "2 - i", "2 - i"),
        (1 + 1e-17j, "1", "1"),
        (float("inf"), "∞", r"\infty"),
        (Fraction(10**5000, 3), "≈3.33333e+4999", r"{\approx}3.33333{\times}10^{4999}"),
    ],
    ids=range(7),
)
def test_numbers(value, plain, tex):
    assert (plain_number(value), tex_number(value)) == (plain, tex)


def test_rounding_noise_never_reaches_the_page():
    noisy = np.array([[0.125 + 3e-17, 2e-16], [-1e-16, 1]])
    assert repr(show.math(A=noisy, digits=2)) == repr(show.math(A=np.diag([0.125, 1]), digits=2))
    assert repr(show.math(r=show.size(3e-16))) == repr(show.math(r=show.size(0.0)))


def test_polynomials_and_typed_decimals():
    assert (
        repr(show.math(p=show.polynomial([-1, 0, Fraction(1, 3), -1]))) == "p = -λ^3 + (1/3)λ - 1"
    )
    assert repr(show.math(x=[Fraction(1, 10), Fraction(2, 5)])) == "x = 0.1, 0.4"


def test_text_stays_text():
    words = "<img src=x onerror=1> $<b>$ [a](b)"
    blocks = [Text(words), Table([words], [[words]]), row(Equation(words, words))]
    for page in (to_html(blocks, 6), Page(blocks)._repr_mimebundle_()["text/markdown"]):
        assert "<img" not in page
        assert "<b>" not in page


@pytest.mark.parametrize("name", ALGORITHMS)
def test_each_algorithm_is_shown_from_its_source(name):
    assert repr(show.algorithm(name)).startswith("def ")


def test_a_failed_run_shows_its_reason_and_no_result():
    page = repr(show.steps(ec.muller([1, 0, -2], max_steps=1, starts=[5, 6, 6])))
    assert "✗ Breakdown" in page
    assert "Result" not in page


def test_axes_hold_still_until_the_data_leaves_them():
    limits = held_limits([0, 10], None)
    assert held_limits([2, 7], limits) == limits
    assert held_limits([0, 30], limits)[1] >= 30
