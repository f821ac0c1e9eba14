"""The course works with the oldest version of each package that pyproject.toml allows."""

import json
import sys
import tomllib

import pytest
from elsewhere import UV, Elsewhere
from lessons import LESSONS
from packaging.requirements import Requirement
from support import ROOT

from launcher import pins

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
NEEDS = [
    Requirement(text) for text in PROJECT["dependencies"] + EXTRAS["site"] + EXTRAS["homework"]
]
TOOLS = {"hypothesis", "nbval", "playwright", "pytest", "pytest-xdist"}
SAMPLE = """
    solver pencils singular_values eigs sparse eigenpairs exact_work letters
    matrix_files matrix_tables matrix_printouts matrix_variables solve_command solve_count
    examples views export checker
""".split()  # noqa: SIM905


@pytest.mark.parametrize("need", NEEDS, ids=lambda need: need.name)
def test_each_dependency_has_one_bound_to_try(need):
    assert [bound.operator for bound in need.specifier] in ([">="], ["=="])


@pytest.fixture(scope="module")
def oldest(tmp_path_factory):
    if sys.version_info >= (3, 12):
        pytest.skip("the oldest versions are older than this Python; use 3.11")
    place = Elsewhere(tmp_path_factory.mktemp("oldest"))
    bounds = [f"{need.name}=={bound.version}" for need in NEEDS for bound in need.specifier]
    tools = [line for line in pins.lines(ROOT, "test") if pins.package_name(line) in TOOLS]
    place.install("--only-binary", ":all:", "--editable", ".", *bounds, *tools)
    place.run(UV, "pip", "check")
    return place


@pytest.mark.network
def test_the_solver_the_reader_and_the_views_pass_their_tests(oldest):
    oldest.run("pytest", "-q", *(f"tests/test_{name}.py" for name in SAMPLE))


@pytest.mark.network
@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_runs_and_draws_its_pictures(oldest, lesson):
    copy = oldest.home / "notebooks" / lesson.name
    oldest.run("eigcourse", "refresh", copy)
    assert _pictures(copy) == _pictures(lesson)


def _pictures(path):
    outputs = (cell.get("outputs", []) for cell in json.loads(path.read_bytes())["cells"])
    return [sum("image/png" in output.get("data", {}) for output in each) for each in outputs]


@pytest.mark.network
@pytest.mark.parametrize(
    ("command", "written"),
    [
        ("slides --out slides 5", "slides/05_power_method.html"),
        ("site --out site", "site/index.html"),
        ("homework --out homework --seed 1 5", "homework/**/*.ipynb"),
    ],
    ids=["slides", "site", "homework"],
)
def test_a_command_writes_its_files(oldest, command, written):
    oldest.run("eigcourse", *command.split())
    assert list(oldest.home.glob(written))
