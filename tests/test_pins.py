"""The pins agree with pyproject.toml, and have wheels for every machine that we say they have."""

import os
import re
import subprocess
import sys
import tomllib

import pytest
from elsewhere import UV
from packaging.requirements import Requirement
from support import ROOT

from launcher import pins
from launcher.machines import PYTHONS, SUPPORTED, Machine, dotted, doubt, obstacle, this_machine

SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
EXTRAS, GROUPS = SETTINGS["project"]["optional-dependencies"], SETTINGS["dependency-groups"]
NEEDS = {
    "course": SETTINGS["project"]["dependencies"] + GROUPS["binder"],
    "build": SETTINGS["build-system"]["requires"] + GROUPS["build"],
    "site": EXTRAS["site"],
    "homework": EXTRAS["homework"],
    "test": EXTRAS["test"] + EXTRAS["site"] + EXTRAS["homework"],
}
MACOS_OF_THE_TEST_TOOLS = (12, 0)
TARGETS = [
    pytest.param(support, python, id=f"{system}-{processor}-{dotted(python)}")
    for (system, processor), support in SUPPORTED.items()
    for python in PYTHONS
    if python >= support.python
]


@pytest.mark.parametrize("group", pins.FILES)
def test_every_need_is_pinned_within_its_bounds(group):
    pinned = [Requirement(line) for line in pins.lines(ROOT, "course") + pins.lines(ROOT, group)]
    for need in map(Requirement, NEEDS[group]):
        name = pins.package_name(need.name)
        versions = [exact.version for pin in pinned if pin.name == name for exact in pin.specifier]
        assert versions or name == "eigcourse", f"{need} is not pinned: run python3 run.py pins"
        assert all(version in need.specifier for version in versions), need


@pytest.mark.parametrize("group", pins.FILES)
def test_a_pin_is_a_name_and_a_version_and_names_no_index(group):
    for line in (ROOT / pins.FILES[group]).read_text("utf-8").splitlines():
        assert re.fullmatch(r"[a-z0-9-]+==[\w.]+( ; [\w .'<>=!()*]+)?", line)


def test_the_lists_agree_and_the_tests_run_on_the_extras_own_pins():
    versions = {}
    for group in pins.FILES:
        for line in pins.lines(ROOT, group):
            pin = Requirement(line)
            assert versions.setdefault((pin.name, pin.marker), pin.specifier) == pin.specifier
    assert pins.names(ROOT, "site", "homework") <= pins.names(ROOT, "test")


def resolve(support, python, groups, macos):
    command = [UV, "pip", "compile", "pyproject.toml", *(pins.FILES[group] for group in groups)]
    command += [f"--extra={group}" for group in groups if group in EXTRAS]
    command += ["--python-platform", support.target, "--python-version", dotted(python)]
    command += [
        "--only-binary",
        ":all:",
        "--no-header",
        "--no-annotate",
        "--python",
        sys.executable,
    ]
    variables = os.environ | {"MACOSX_DEPLOYMENT_TARGET": dotted(macos)}
    return subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, encoding="utf-8")


@pytest.mark.network
@pytest.mark.parametrize(("support", "python"), TARGETS)
def test_the_pins_resolve_to_wheels_and_leave_nothing_open(support, python):
    tries = [(list(pins.FILES), MACOS_OF_THE_TEST_TOOLS)]
    if "darwin" in support.target:
        tries.append((["course", "build", "site", "homework"], support.release))
    for groups, macos in tries:
        done = resolve(support, python, groups, macos)
        assert done.returncode == 0, done.stderr
        pinned = {line.split(" ; ")[0] for group in groups for line in pins.lines(ROOT, group)}
        assert set(done.stdout.split()) <= pinned
        assert "jupyterlab==" in done.stdout


@pytest.mark.network
def test_a_missing_wheel_fails_that_check():
    done = resolve(SUPPORTED["win32", "arm64"], (3, 11), ["course"], MACOS_OF_THE_TEST_TOOLS)
    assert done.returncode
    assert "no usable wheels" in " ".join(done.stderr.split())


@pytest.mark.parametrize("python", PYTHONS, ids=dotted)
def test_the_machines_of_a_class_are_let_in_without_a_word(python):
    machines = [
        Machine("linux", "x86_64", python, (2, 28)),
        Machine("linux", "aarch64", python, (2, 41)),
        Machine("win32", "amd64", python),
        Machine("win32", "arm64", max(python, (3, 12))),
        Machine("darwin", "x86_64", python, (10, 15, 7)),
        Machine("darwin", "x86_64", python, (10, 16)),
        Machine("darwin", "arm64", python, (12, 0)),
        Machine("darwin", "arm64", python, (26, 1)),
    ]
    assert [machine for machine in machines if obstacle(machine) or doubt(machine)] == []


@pytest.mark.parametrize(
    ("machine", "words"),
    [
        (Machine("win32", "arm64", (3, 11)), "Install Python 3.12 to 3.15"),
        (Machine("win32", "win32", (3, 13), build="32-bit"), "Install a 64-bit Python"),
        (Machine("darwin", "x86_64", (3, 13), (10, 13, 6)), "and this is 10.13.6"),
        (Machine("darwin", "arm64", (3, 13), (11, 6)), "macOS 12.0 and later"),
        (Machine("linux", "x86_64", (3, 11), (2, 17)), "glibc 2.28 and later"),
    ],
)
def test_a_machine_without_wheels_is_told_what_to_do(machine, words):
    assert words in obstacle(machine)


@pytest.mark.parametrize(
    ("machine", "words"),
    [
        (Machine("linux", "x86_64", (3, 16), (2, 40)), "Python 3.16"),
        (Machine("linux", "x86_64", (3, 13)), "without glibc"),
        (Machine("linux", "riscv64", (3, 13), (2, 40)), "linux on riscv64"),
        (Machine("darwin", "arm64", (3, 14), (15,), "free-threaded"), "free-threaded"),
    ],
)
def test_a_machine_that_was_not_checked_is_warned_and_may_try(machine, words):
    assert obstacle(machine) is None
    assert words in doubt(machine)


@pytest.mark.parametrize(
    ("built_for", "processor"), [("win-amd64", "amd64"), ("win-arm64", "arm64")]
)
def test_on_windows_the_python_counts_and_not_the_processor(monkeypatch, built_for, processor):
    monkeypatch.setattr("platform.system", lambda: "Windows")
    monkeypatch.setattr("platform.machine", lambda: "ARM64")
    monkeypatch.setattr("sysconfig.get_platform", lambda: built_for)
    assert this_machine().processor == processor
