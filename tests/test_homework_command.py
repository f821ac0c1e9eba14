"""`eigcourse homework`: what it writes, what it refuses, and what it leaves alone."""

import sys
from pathlib import Path

import nbformat
import pytest

from eigcourse.app.cli import main
from eigcourse.app.homework.command import write_homework


def homework(folder, seed, *chapters):
    return main(["homework", "--out", str(folder), f"--seed={seed}", *chapters])


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def sources(folder, name):
    notebook = nbformat.read(folder / "source" / name / "problems.ipynb", 4)
    return {cell.metadata.nbgrader.grade_id: cell.source for cell in notebook.cells}


def test_a_seed_gives_the_same_files_however_the_chapters_are_named(tmp_path):
    assert homework(tmp_path / "one", 12, "3", "4") == 0
    assert homework(tmp_path / "new" / "other", 12, "04", "03", "4") == 0
    written = contents(tmp_path / "one")
    assert written == contents(tmp_path / "new" / "other")
    assert sorted(written) == [
        "nbgrader_config.py",
        "source/homework1/problems.ipynb",
        "worked/homework1.ipynb",
    ]


def test_a_chapters_problems_do_not_depend_on_the_others(tmp_path):
    homework(tmp_path, 12, "4")
    homework(tmp_path, 12, "3", "4")
    alone, second = sources(tmp_path, "homework1"), sources(tmp_path, "homework2")
    assert alone["statement-1"] == second["statement-4"].replace("Problem 4", "Problem 1")
    assert alone["problem-2"] == second["problem-5"]


def test_the_seed_is_written_nowhere(tmp_path):
    homework(tmp_path, 7_350_918_264, "4")
    assert not any(b"7350918264" in content for content in contents(tmp_path).values())


def test_a_second_assignment_leaves_all_else_as_it_was(tmp_path, capsys):
    homework(tmp_path, 1, "4")
    (tmp_path / "nbgrader_config.py").write_text("# the lecturer's own")
    (tmp_path / "submitted" / "s1" / "homework2").mkdir(parents=True)
    before = contents(tmp_path)
    assert homework(tmp_path, 2, "4") == 0
    after = contents(tmp_path)
    assert before.items() < after.items()
    assert after.keys() - before == {"source/homework3/problems.ipynb", "worked/homework3.ipynb"}
    assert capsys.readouterr().out.count("Your own nbgrader_config.py was kept") == 1


def test_the_same_assignment_is_not_set_twice(tmp_path, capsys):
    homework(tmp_path, 1, "4")
    before = contents(tmp_path)
    assert homework(tmp_path, 1, "4") == 1
    assert "there already" in capsys.readouterr().err
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("seed", "chapter", "words"),
    [
        (1, "00", "has no homework"),
        (1, "22", "no chapter '22'"),
        (1, "5,6", "with spaces between"),
        (1, "5.1", "no chapter '5.1'"),
        (1, "²", "no chapter"),
        (1, "", "no chapter ''"),
        (-1, "5", "The seed must be a whole number"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(tmp_path, capsys, seed, chapter, words):
    assert homework(tmp_path / "course", seed, "4", chapter) == 1
    assert words in capsys.readouterr().err
    assert not (tmp_path / "course").exists()


@pytest.mark.parametrize(("chapters", "seed"), [([], 1), (["4"], 1.5), (["4"], True)])
def test_a_caller_in_python_is_checked_too(tmp_path, chapters, seed):
    with pytest.raises(ValueError, match=r"at least one chapter|whole number"):
        write_homework(chapters, seed, tmp_path)


@pytest.mark.parametrize("name", ["course", "course/source", "course/worked"])
def test_a_file_in_the_way_is_kept(tmp_path, capsys, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    assert homework(tmp_path / "course", 1, "4") == 1
    assert "is a file" in capsys.readouterr().err
    assert contents(tmp_path) == {name: b"mine"}


def test_a_missing_extra_is_named(tmp_path, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    assert homework(tmp_path / "course", 1, "4") == 1
    assert '".[homework]"' in capsys.readouterr().err
    assert not (tmp_path / "course").exists()


def test_a_failed_write_leaves_no_half_assignment(tmp_path, monkeypatch):
    real_open = Path.open

    def full_disk(path, *arguments, **options):
        if path.parent.name == "worked":
            raise OSError("No space left on device")
        return real_open(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", full_disk)
    assert homework(tmp_path, 1, "4") == 1
    assert not list(tmp_path.glob("*/*"))
