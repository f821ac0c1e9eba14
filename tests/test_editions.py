"""Which copies are called old, and which are not."""

import json
import shutil

import pytest
from copies import (
    ANSWER,
    CORRECTION,
    LESSON,
    NAME,
    assert_valid,
    code,
    copy,
    edit,
    files,
    load,
    markdown,
    publish,
    released,
    run,
    save,
    texts,
    unpack,
)
from lessons import LESSONS

from eigcourse.app.copies.marks import marks_of
from eigcourse.app.copies.stamps import unstamped_editions

POWER = "05_power_method.ipynb"
SOME = ("00", "05", "15")
RELEASES = ["ff8cb57", "8ed3d26"]


@pytest.fixture
def source(tmp_path):
    publish(tmp_path / "source")
    return tmp_path / "source"


@pytest.fixture
def mine(tmp_path, source, capsys):
    copy(capsys, "--from", source, tmp_path / "mine")
    return tmp_path / "mine"


def answer_everything(path):
    notebook = load(path)
    for cell in notebook["cells"]:
        if "exercises.check(" in "".join(cell["source"]) and cell["cell_type"] == "code":
            cell["source"] = "".join(cell["source"]).replace("...", "42") + "  # mine"
    notebook["cells"] += [code("scratch = 1"), code("", "empty")]
    save(path, notebook)


def remove_ids(path):
    notebook = load(path)
    for cell in notebook["cells"]:
        del cell["id"]
    save(path, notebook | {"nbformat_minor": 0})


def delete_most_cells(path):
    notebook = load(path)
    save(path, notebook | {"cells": notebook["cells"][::3]})


def edit_the_prose(path):
    notebook = load(path)
    for cell in notebook["cells"][:6]:
        cell["source"] = ["My note. ", *cell["source"]]
    save(path, notebook)


def save_on_windows(path):
    notebook = load(path)
    for cell in notebook["cells"]:
        cell["source"] = "".join(cell["source"]).replace("\n", "\r\n")
    path.write_text(json.dumps(notebook, indent=2), "utf-8-sig", newline="\r\n")


HARMLESS = [run, answer_everything, remove_ids, save_on_windows]
HABITS = [*HARMLESS, delete_most_cells, edit_the_prose]


def test_a_copy_is_the_lesson_with_a_stamp(tmp_path, capsys):
    said = copy(capsys, tmp_path)
    assert said == f"{tmp_path}: added {len(LESSONS)} lessons, left 0 as they were.\n"
    for lesson in LESSONS:
        copied = load(tmp_path / lesson.name)
        assert copied["metadata"].pop("eigcourse")["format"] == 1
        assert copied == load(lesson)
    assert_valid(tmp_path / POWER)


def test_every_exercise_has_one_question_and_one_cell_for_its_answer():
    from eigcourse.exercises.checker import EXERCISES

    roles = [m.role for path in LESSONS for m in marks_of(load(path)["cells"]) if m.role]
    assert sorted(roles) == sorted(kind + id for id in EXERCISES for kind in "QA")


@pytest.fixture
def todays(tmp_path):
    """Some of today's lessons, which is quicker than all."""
    (tmp_path / "todays").mkdir()
    for lesson in LESSONS:
        if lesson.name.startswith(SOME):
            shutil.copy(lesson, tmp_path / "todays")
    return tmp_path / "todays"


@pytest.mark.parametrize("habit", HABITS)
def test_a_current_copy_is_never_called_old_or_touched(todays, tmp_path, capsys, habit):
    mine = tmp_path / "mine"
    copy(capsys, "--from", todays, mine)
    for path in mine.iterdir():
        habit(path)
    before = files(mine)
    assert copy(capsys, "--from", todays, mine, "--update").count("\n") == 1
    assert files(mine) == before


@pytest.mark.parametrize("habit", HARMLESS)
def test_nor_is_a_current_lesson_that_was_copied_by_hand(todays, tmp_path, capsys, habit):
    edit_the_prose(todays / POWER)  # so that one edition, at least, is no release's
    mine = shutil.copytree(todays, tmp_path / "mine")
    for path in mine.iterdir():
        habit(path)
    assert copy(capsys, "--from", todays, mine).count("\n") == 1


@pytest.mark.parametrize("habit", HABITS)
def test_the_first_releases_copies_are_called_old_and_left_alone(todays, tmp_path, capsys, habit):
    mine = unpack("ff8cb57", tmp_path / "mine", SOME)
    for number, path in enumerate(sorted(mine.iterdir())):
        habit(path)
        shutil.copy(path, mine / f"week{number}.ipynb")
    before = files(mine)
    said = copy(capsys, "--from", todays, mine)
    assert all(name in said.partition("From an older edition")[2] for name in before)
    assert "--update" in said
    assert files(mine) == before


@pytest.mark.parametrize("habit", HABITS)
def test_of_the_last_unstamped_copies_only_the_corrected_one_is_old(tmp_path, capsys, habit):
    source, mine = (unpack("8ed3d26", tmp_path / name, SOME) for name in ("source", "mine"))
    edit(source / POWER, **{"56ad6754": "corrected = True"})
    for path in mine.iterdir():
        habit(path)
    said = copy(capsys, "--from", source, mine)
    assert said.splitlines()[1:3] == ["From an older edition:", f"    {POWER}"]
    assert said.count(".ipynb") == 1


def test_the_table_of_unstamped_editions_is_that_of_the_history():
    expected = {}
    for commit in RELEASES:
        for name, content in released(commit, "notebooks").items():
            if name.endswith(".ipynb"):
                expected.setdefault(name, []).append(marks_of(json.loads(content)["cells"]))
    table = unstamped_editions()
    assert {name: [stamp.cells for stamp in table[name]] for name in table} == expected


@pytest.mark.parametrize(
    "change",
    [{"claim": CORRECTION}, {"remark": None}, {"more": "A new section."}, {"a1": "g = ..."}],
)
def test_any_change_of_text_is_a_new_edition(source, mine, capsys, change):
    publish(source, **change)
    assert "older edition" in copy(capsys, "--from", source, mine)


def test_a_corrected_picture_is_a_new_edition(source, mine, capsys):
    notebook = load(source / NAME)
    notebook["cells"][0]["attachments"] = {"a.png": {"image/png": "AAAA"}}
    save(source / NAME, notebook)
    assert "older edition" in copy(capsys, "--from", source, mine)


@pytest.mark.parametrize("habit", [run, remove_ids, save_on_windows])
def test_new_outputs_are_no_new_edition(source, mine, capsys, habit):
    habit(source / NAME)
    assert copy(capsys, "--from", source, mine).count("\n") == 1


def test_an_unknown_edition_without_a_stamp_is_not_passed_over(source, tmp_path, capsys):
    mine = tmp_path / "by hand"
    publish(
        mine, claim="An old mistake.", a3='def f(A):\n    return ...\nexercises.check("5.3", f)'
    )
    slide = {"metadata": {"slideshow": {"slide_type": "notes"}}}
    edit(mine / NAME, a1=ANSWER, remark=[markdown("Withdrawn prose.") | slide])
    said = copy(capsys, "--from", source, mine)
    assert "by your change or by a correction" in said
    assert "older" not in said
    said = copy(capsys, "--from", source, mine, "--update")
    assert texts(mine / NAME)[1:] == list((LESSON | {"a1": ANSWER}).values())
    assert "cell 3, `An old mistake.`" in said
    assert "cell 6, `Withdrawn prose.`" in said


def test_a_copy_is_not_taken_back_to_an_edition_that_it_has_left(source, mine, tmp_path, capsys):
    publish(tmp_path / "newer", claim=CORRECTION)
    (tmp_path / "newer" / "notes.md").write_text("new")
    (source / "notes.md").write_text("old")
    copy(capsys, "--from", tmp_path / "newer", mine, "--update")
    before = files(mine)
    assert "newer edition" in copy(capsys, "--from", source, mine, "--update")
    assert files(mine) == before


@pytest.mark.parametrize("stamped", [False, True])
def test_nor_to_the_first_release(tmp_path, capsys, stamped):
    mine = tmp_path / "mine"
    copy(capsys, mine) if stamped else unpack("8ed3d26", mine)
    before = files(mine)
    said = copy(capsys, "--from", unpack("ff8cb57", tmp_path / "old"), mine, "--update")
    assert POWER in said.partition("newer edition")[2]
    assert files(mine) == before


def restamp(path, change):
    notebook = load(path)
    stamp = notebook["metadata"]["eigcourse"]
    notebook["metadata"]["eigcourse"] = stamp | change if isinstance(change, dict) else change
    save(path, notebook)


def test_a_stamp_of_a_later_format_is_respected(source, mine, capsys):
    restamp(mine / NAME, {"format": 2})
    publish(source, claim=CORRECTION)
    before = files(mine)
    assert "newer edition" in copy(capsys, "--from", source, mine, "--update")
    assert files(mine) == before


@pytest.mark.parametrize(
    "damage",
    [None, 7, [], {"cells": 3}, {"cells": [None, {}]}, {"committed": "May"}, {"source": []}],
)
def test_a_damaged_stamp_counts_as_none(source, mine, capsys, damage):
    restamp(mine / NAME, damage)
    edit(mine / NAME, a1=ANSWER)
    publish(source, claim=CORRECTION)
    copy(capsys, "--from", source, mine, "--update")
    assert {ANSWER, CORRECTION} <= set(texts(mine / NAME))


def test_the_courses_lesson_does_not_displace_a_lecturers_version(tmp_path, capsys):
    source, mine = tmp_path / "source", tmp_path / "mine"
    copy(capsys, source)  # a lecturer edits a copy, stamp and all
    copy(capsys, mine)
    edit_the_prose(source / POWER)
    assert "updated 1," in copy(capsys, "--from", source, mine, "--update")
    before = files(mine)
    assert f"--from {source}" in copy(capsys, mine, "--update")
    assert files(mine) == before
    assert texts(mine / POWER) == texts(source / POWER)


def test_a_renamed_copy_is_updated_under_its_own_name(source, mine, capsys):
    edit(mine / NAME, a1=ANSWER)
    (mine / NAME).rename(mine / "week [4] λ.ipynb")
    publish(source, claim=CORRECTION)
    copy(capsys, "--from", source, mine, "--update")
    assert {ANSWER, CORRECTION} <= set(texts(mine / "week [4] λ.ipynb"))
    assert texts(mine / NAME) == texts(source / NAME)


def test_a_lesson_that_the_lecturer_renamed_still_gets_its_corrections(source, mine, capsys):
    edit(mine / NAME, a1=ANSWER)
    (source / NAME).unlink()
    publish(source, "04_power.ipynb", claim=CORRECTION)
    copy(capsys, "--from", source, mine, "--update")
    assert {ANSWER, CORRECTION} <= set(texts(mine / NAME))


@pytest.mark.parametrize("stamped", [False, True])
def test_a_students_own_notebook_is_not_taken_for_a_lesson(source, mine, capsys, stamped):
    notebook = load((mine if stamped else source) / NAME)
    own = [code(f"x = {n}", f"own{n}") for n in range(3)]
    save(mine / "project.ipynb", notebook | {"cells": [*notebook["cells"][1:4], *own]})
    before = (mine / "project.ipynb").read_bytes()
    publish(source, remark=CORRECTION)
    assert "project" not in copy(capsys, "--from", source, mine, "--update")
    assert (mine / "project.ipynb").read_bytes() == before
