"""run.py, with real installers and mock packages."""

import ast
import os
import shutil
import signal
import subprocess
import sys

import pytest
from mock_course import MockCourse, write_wheel
from support import ROOT

from launcher import LaunchError, preparing
from launcher.advice import remedy
from launcher.environment import LOG, RECORD, Environment
from launcher.machines import Machine
from launcher.progress import run_step

POSIX = pytest.mark.skipif(os.name != "posix", reason="it uses links, signals or a shell script")


@pytest.fixture
def course(tmp_path):
    return MockCourse(tmp_path)


@pytest.fixture
def installed(course):
    course.run("install")
    return course


def bare_venv(folder):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_it_installs_once_says_how_and_keeps_standard_output_for_the_command(course):
    said = course.run()
    assert "2 packages (course, build) with uv" in said
    assert course.seen == {"arguments": ["lab"], "folder": str(course.root), "alpha": 1}
    assert set(course.venv.packages()) == {"alpha", "beta", "eigcourse"}
    assert course.run() == ""


def test_options_reach_lab_and_commands_run_where_they_were_typed(installed):
    for options in (["--update"], ["--no-browser", "--update"], ["--port", "1"], ["--port=1"]):
        installed.run(*options)
        assert installed.seen["arguments"] == ["lab", *options]
        assert installed.seen["folder"] == str(installed.root)
    installed.run("solve", "a b.csv", "fail", status=7)
    assert installed.seen["arguments"] == ["solve", "a b.csv", "fail"]
    assert installed.seen["folder"] == str(installed.index)


@pytest.mark.parametrize(("command", "package"), [("site", "pages"), ("homework", "marks")])
def test_a_command_installs_its_own_extra(installed, command, package):
    assert installed.run(command, "--help") == ""
    installed.run(command, "--out", "there")
    assert installed.seen["arguments"] == [command, "--out", "there"]
    assert set(installed.venv.packages()) == {"alpha", "beta", "eigcourse", package}
    assert installed.run(command) == ""


def test_help_and_a_wrong_extra_install_nothing(course):
    course.run("--help")
    assert "--update" in course.printed
    assert "no extra 'sight'" in course.run("install", "sight", status=1)
    assert not course.venv.folder.exists()


def test_each_check_can_fail_the_tests_and_none_hides_another(course):
    pytest_call = "pytest -n auto --maxprocesses 4 -k x"
    assert "found nothing" in course.run("test", "-k", "x")
    for check in ("ruff check", "ruff format --check", "lint-imports", "mypy", pytest_call):
        course.variables["FAILING"] = check
        said = course.run("test", "-k", "x", status=1)
        assert f"ran {check}" in said + course.printed
        assert f"ran {pytest_call}" in course.printed


def test_new_pins_are_installed_in_place_and_old_ones_removed(installed):
    installed.install_by_hand("mine")
    installed.pin("course", "alpha==2")
    assert "no longer needs (beta)" in installed.run("install")
    found = {info.name for info in installed.venv.packages().values()}
    assert found == {"alpha-2.dist-info", "eigcourse-1.dist-info", "mine-1.dist-info"}


def test_a_package_that_was_replaced_gets_its_pin_back(installed):
    installed.install_by_hand("alpha==2")
    assert "afresh" not in installed.run()
    assert installed.seen["alpha"] == 1


def test_the_copy_of_the_shared_data_follows_its_source_without_an_index(installed):
    installed.write("data/keys", "second")
    for wheel in installed.index.iterdir():
        wheel.unlink()
    assert "network" not in installed.run()
    assert (installed.venv.folder / "share" / "data" / "keys").read_text() == "second"


def lose_its_python(course):
    course.venv.python.unlink()
    course.venv.python.symlink_to(course.root / "removed")


def get_another_python(course):
    course.venv.python.unlink()
    course.write(course.venv.python, "#!/bin/sh\necho '(3, 99) linux-x86_64'").chmod(0o755)


def move(course):
    course.root = course.root.rename(course.root.with_name("moved"))


def come_from_the_first_edition(course):
    for path in course.venv.folder.glob("eigcourse.*"):
        path.unlink()
    course.write(".venv/installed-binder", "0" * 64)


@POSIX
@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (lose_its_python, "upgraded or removed"),
        (get_another_python, "upgraded or removed"),
        (lambda course: (course.venv.folder / "pyvenv.cfg").unlink(), "upgraded or removed"),
        (move, "another folder"),
        (come_from_the_first_edition, "earlier edition"),
        (lambda course: course.write(f".venv/{RECORD}", '{"pla'), "half made"),
        (lambda course: shutil.rmtree(course.venv.site_packages()[0] / "beta"), "some of beta"),
        (lambda course: (course.venv.packages()["beta"] / "RECORD").unlink(), "some of beta"),
    ],
)
def test_a_broken_environment_is_made_afresh(installed, damage, reason):
    damage(installed)
    assert reason in installed.run()
    assert installed.seen["folder"] == str(installed.root)
    assert installed.run() == ""


def test_a_rebuild_loses_nothing_of_the_students(installed):
    installed.install_by_hand("mine")
    stay = [installed.write(name, "mine") for name in ("eigcourse-lessons/a", ".venv/notes.txt")]
    moved = [installed.venv.site_packages()[0] / "helper.py", installed.venv.bin / "go.sh"]
    moved += [installed.venv.folder / "etc" / "jupyter" / "own.json"]
    for path in moved:
        installed.write(path, "mine")
    said = installed.run("--rebuild", "--update", python=installed.venv.python)
    assert installed.seen["arguments"] == ["lab", "--update"]
    assert "-m pip install mine\n" in said
    (kept,) = installed.venv.folder.glob("kept-*")
    assert kept.name in said
    assert snapshot(kept) == {kept / p.relative_to(installed.venv.folder): b"mine" for p in moved}
    assert [path.read_text() for path in stay] == ["mine", "mine"]


@pytest.mark.parametrize("make", [os.mkdir, bare_venv])
def test_an_empty_or_bare_venv_is_finished(course, make):
    make(course.venv.folder)
    course.run()
    assert "alpha" in course.venv.packages()
    assert not list(course.venv.folder.glob("kept-*"))


def own_environment(course):
    bare_venv(course.venv.folder)
    course.install_by_hand("mine")


@pytest.mark.parametrize(
    "make",
    [
        own_environment,
        lambda course: course.write(".venv/lib/thesis.tex", "mine"),
        lambda course: course.write(".venv", "the name of an environment"),
    ],
)
def test_a_venv_that_is_not_ours_is_left_alone(course, make):
    make(course)
    before = snapshot(course.root)
    assert "left alone" in course.run("--rebuild")
    assert before.items() <= snapshot(course.root).items()
    assert "alpha" not in course.venv.packages()
    assert course.run() == ""


def test_with_no_folder_to_use_it_says_what_to_do(course):
    for name in (".venv", ".venv-eigcourse"):
        course.write(f"{name}/thesis.tex", "mine")
    assert "Rename one" in course.run(status=1)


@pytest.mark.parametrize("name", ["pins/site.txt", "pyproject.toml"])
def test_an_incomplete_download_is_named_before_anything_is_deleted(installed, name):
    (installed.root / name).unlink()
    assert name in installed.run("--rebuild", status=1)
    assert "alpha" in installed.venv.packages()


@POSIX
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_an_installation_that_is_cut_short_is_done_again(installed, tmp_path, stop):
    site = installed.venv.site_packages()[0]
    script = f"#!/bin/sh\necho > '{site}/half.py'\nkill -{stop.value} $PPID\nexec /bin/sleep 1"
    installed.write(tmp_path / "dying" / "uv", script).chmod(0o755)
    path, installed.variables["PATH"] = installed.variables["PATH"], str(tmp_path / "dying")
    installed.run("site", status=130 if stop == signal.SIGINT else -stop)
    installed.variables["PATH"] = path
    assert "half made" in installed.run("site")
    assert not (site / "half.py").exists()


def test_a_second_run_waits_for_the_first(course):
    with course.venv.locked():
        waiting = [course.start(), course.start()]
        assert all("Waiting" in process.stderr.readline() for process in waiting)
    said = "".join(process.communicate()[1] for process in waiting)
    assert [process.returncode for process in waiting] == [0, 0]
    assert said.count("Making .venv") == 1


def test_pip_does_it_all_without_uv_takes_over_from_it_and_compiles_nothing(course):
    path, course.variables["PATH"] = course.variables["PATH"], ""
    course.variables["PIP_USER"] = "1"
    assert "with uv" not in course.run()

    course.variables["PATH"] = path
    write_wheel(course.index, "native-1", {"native.py": ""}, tag="cp27-cp27m-win32")
    shutil.make_archive(course.index / "native-1", "gztar", course.root / "data")
    course.pin("site", "pages==1", "native==1")
    said = course.run("site", status=1)
    assert "so pip will try" in said
    assert "No wheel of native==1" in said
    assert "unharmed" in said
    assert "native==1" in (course.venv.folder / LOG).read_text("utf-8")
    assert "pages" not in course.venv.packages()
    assert course.run() == ""


def test_a_machine_without_wheels_is_told_before_anything_is_made(course, monkeypatch):
    monkeypatch.setattr(preparing, "this_machine", lambda: Machine("win32", "arm64", (3, 11)))
    with pytest.raises(LaunchError, match=r"Nothing was installed\. PyYAML"):
        preparing.prepare(course.root, [])
    assert not course.venv.folder.exists()


@pytest.mark.parametrize("terminal", [False, True])
def test_a_long_step_shows_what_it_is_doing(tmp_path, capsys, monkeypatch, terminal):
    def count_packages(_):
        if "fetching" in (tmp_path / LOG).read_text() and next(looks):
            (tmp_path / "seen").touch()
        return {}

    looks = iter(range(10**6))
    monkeypatch.setattr(Environment, "packages", count_packages)
    monkeypatch.setattr("launcher.progress._SECONDS_BETWEEN_LINES", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    wait = "print('fetching')\nwhile not os.path.exists(sys.argv[1]): time.sleep(0.05)"
    command = [sys.executable, "-c", f"import os, sys, time\n{wait}", tmp_path / "seen"]
    run_step(Environment(tmp_path), "Step", command)
    said = capsys.readouterr().err
    assert "0 packages in place. fetching" in said
    assert ("\r" in said) == terminal


@pytest.mark.parametrize(
    ("output", "words"),
    [
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("python: No module named ensurepip", "python3-venv"),
        ("No such file or directory. HINT: enable Windows Long Path support", "too long"),
        ("connection broken by 'SSLError(CERTIFICATE_VERIFY_FAILED)'", "PIP_CERT"),
        ("NewConnectionError(...)\nNo matching distribution found for anyio==4", "Connect to"),
        ("[WinError 5] Access is denied: 'python.exe'", "Close JupyterLab"),
        ("[Errno 13] Permission denied: '.venv'", "a folder of\nyour own"),
        ("something {new}", "--rebuild"),
    ],
)
def test_a_failure_ends_with_what_to_do(output, words):
    assert words in remedy(output)


def test_an_old_python_is_told_so_before_it_reads_the_launcher(tmp_path):
    source = (ROOT / "run.py").read_text("ascii")  # Python 2 reads nothing else
    tree = ast.parse(source, feature_version=(3, 4))
    assert not [node for node in ast.walk(tree) if isinstance(node, ast.JoinedStr | ast.arg)]
    pretend = f"import sys; sys.version_info = (3, 6); exec({source!r})"
    done = subprocess.run([sys.executable, "-c", pretend], cwd=tmp_path, capture_output=True)
    assert done.returncode == 1
    assert b"needs Python 3.11 or later" in done.stderr
