import json
import re
from functools import cache

import numpy as np
import pytest
import sympy
from support import ROOT, distance, numbers, shared

from eigcourse import examples, export, show
from eigcourse.core.document import Row, Table
from eigcourse.examples.comparison import BLANK, misprints

EACH = pytest.mark.parametrize("id", examples.ids())
SYMMETRIC = [[6, 1, 2, 0, 1], [1, -4, 1, 3, 0], [2, 1, 9, 1, 2], [0, 3, 1, 1, 1], [1, 0, 2, 1, 20]]


def reference(id):
    listed = json.loads(shared("worked-examples.json").read_text(encoding="utf-8"))
    return next(example for example in listed if example["id"] == id)


@cache
def figures_of(id):
    return examples.get(id).compute()


def errata(id):
    """The manual's misprints in an example: for each figure, row and column, the right value."""
    row = rf"(?m)^\| `{re.escape(id)}` \| `(.+)` \| (\d+), (\d+) \| .+ \| (.+) \|"
    rows = re.findall(row, (ROOT / "docs" / "errata.md").read_text("utf-8"))
    return {(name, int(i) - 1, int(j) - 1): float(right) for name, i, j, right in rows}


def test_no_example_figure_number_or_misprint_is_missing():
    printed = [figure for id in examples.ids() for figure in examples.get(id).printed.values()]
    assert len(examples.ids()) == 28
    assert len(printed) == 168
    assert sum(figure.count for figure in printed) == 1485
    assert sum(len(errata(id)) for id in examples.ids()) == 38


@pytest.mark.parametrize("id", [id for id in examples.ids() if id != "report-2.6"])
def test_every_printed_number_is_reproduced_or_is_in_the_errata(id):
    """It needs nothing outside the repository, and does not use the package's own comparison."""
    example, wrong = examples.get(id), errata(id)
    assert example.printed
    for name, printed in example.printed.items():
        found = numbers(figures_of(id)[name])
        assert found.shape == np.shape(printed.rows), name
        tolerance = np.broadcast_to(printed.tolerance, found.shape)
        for (i, j), text in np.ndenumerate(np.array(printed.rows, dtype=object)):
            if text == BLANK:
                continue
            assert tolerance[i, j] <= 0.003 * max(1, np.abs(found).max())
            agrees = abs(found[i, j] - printed_value(text)) <= tolerance[i, j]
            assert agrees == ((name, i, j) not in wrong), (name, i, j)
            if not agrees:
                assert found[i, j] == pytest.approx(wrong[name, i, j], rel=1e-8, abs=1e-12)


def printed_value(text):
    return float(sympy.S(text)) if "/" in text or "sqrt" in text else float(text)


@pytest.mark.parametrize("n", [3, 4])
def test_the_one_example_that_prints_no_number_finds_the_roots_of_unity(n):
    (found,) = figures_of("report-2.6")[f"eigenvalues of C{n}"]
    assert distance(found, np.exp(2j * np.pi * np.arange(n) / n)) < 1e-13


@EACH
def test_every_figure_matches_the_independent_recomputation(id):
    computed = figures_of(id)
    for figure in reference(id)["figures"]:
        found = numbers(computed[figure["name"]])
        assert found.shape == np.shape(figure["recomputed"]), figure["name"]
        np.testing.assert_allclose(found, figure["recomputed"], 1e-9, 1e-9, err_msg=figure["name"])


@EACH
def test_the_printed_figures_are_the_sources_and_the_same_misprints_are_found(id):
    example = examples.get(id)
    computed, figures = figures_of(id), reference(id)["figures"]
    assert list(example.printed) == [figure["name"] for figure in figures]
    for figure in figures:
        printed = example.printed[figure["name"]]
        assert printed.rows == figure["printed"]
        found = misprints(printed, computed[figure["name"]])
        assert [list(slip.place) for slip in found] == figure["misprinted"]


@EACH
def test_each_misprint_and_nothing_else_is_explained_on_the_page(id):
    example, page = examples.get(id), repr(show.example(id))
    computed = figures_of(id)
    wrong = [name for name, text in example.printed.items() if misprints(text, computed[name])]
    assert wrong == [name for name, text in example.printed.items() if text.note]
    assert page.count("text prints") >= len(wrong)
    assert ("✗" in page) == bool(wrong)


@EACH
def test_the_problem_a_step_and_the_result_meet_the_eye_and_the_rest_is_folded(id):
    whole = show.example(id)
    seen, folded = whole._repr_mimebundle_()["text/markdown"].split("<details>")
    assert seen.count(r"\begin{array}") <= 8
    assert "text prints" not in seen
    assert seen.count("printed numbers agree" if examples.get(id).printed else "no numbers") == 1
    for stage in ("problem", "step", "result"):
        assert any(isinstance(b, Row | Table) for b in show.example(id, part=stage).blocks), stage
    assert folded.endswith("</details>")
    assert "The working in full" in export.latex(whole)


@EACH
@pytest.mark.parametrize("n", [2, 3, 5])
def test_an_example_reruns_on_another_matrix(id, n):
    example = examples.get(id)
    other = np.array(SYMMETRIC)[:n, :n]
    if id == "lecture-5.7.1":
        other = np.triu(np.tril(other, 1), -1)
    inputs = {next(iter(example.inputs)): other}
    before, after = figures_of(id), example.compute(**inputs)
    assert after
    assert repr(before) != repr(after)
    assert "your own" in repr(show.example(id, **inputs))


@pytest.mark.parametrize("id", ["lecture-5.2.1", "lecture-5.2.2", "lecture-5.2.3", "lecture-5.2.4"])
@pytest.mark.parametrize(
    "A", [[[2, 1, 1], [1, 2, 1], [1, 1, 2]], [[1, 0, 2], [3, 4, 1], [2, 0, 5]]]
)
def test_a_rerun_survives_breakdowns(id, A):
    found = examples.get(id).compute(A=A)["monic polynomial"][0]
    assert list(found) == sympy.Matrix(A).charpoly().all_coeffs()


def test_changing_what_get_returns_changes_nothing_for_the_next_caller():
    examples.get("report-1.2").inputs["A"][0][0] = 99
    assert examples.get("report-1.2").inputs["A"][0][0] == 1


def test_unknown_ids_and_inputs_are_named():
    with pytest.raises(ValueError, match="no example 'nine'"):
        examples.get("nine")
    with pytest.raises(ValueError, match="no input 'B'"):
        examples.get("report-1.2").compute(B=[[1]])
