"""An update on a real disk: interruptions, links, permissions, and files other than lessons."""

import errno
import io
import os
import shutil
import stat
from itertools import count

import pytest
from copies import ANSWER, CORRECTION, NAME, copy, edit, files, publish, texts
from support import ROOT

from eigcourse.app import cli
from eigcourse.app.cli import main

OTHER = "06_other.ipynb"
OPERATIONS = ["mkdir", "link", "rename", "replace", "unlink", "chmod", "fsync", "open"]


@pytest.fixture
def source(tmp_path):
    publish(tmp_path / "source")
    (tmp_path / "source" / "data.csv").write_text("1,2")
    return tmp_path / "source"


@pytest.fixture
def mine(tmp_path, source, capsys):
    """An answered copy, since which the lesson and its data were corrected and a lesson added."""
    copy(capsys, "--from", source, tmp_path / "mine")
    edit(tmp_path / "mine" / NAME, a1=ANSWER)
    publish(source, claim=CORRECTION)
    publish(source, OTHER, title="# Another")
    (source / "data.csv").write_text("3,4")
    return tmp_path / "mine"


def is_updated(path):
    return {ANSWER, CORRECTION} <= set(texts(path))


class Disk:
    """Fails at one file operation. After a crash, nothing more reaches it, not even tidying."""

    def __init__(self, patch, failing, error, crashes):
        self.failing, self.error, self.crashes = failing, error, crashes
        self.operations = 0
        for name in OPERATIONS:
            patch.setattr(os, name, self.guarded(getattr(os, name)))
        self.plain_open = io.open
        patch.setattr(io, "open", self.open)

    def operate(self):
        self.operations += 1
        if self.operations == self.failing or (self.crashes and self.operations > self.failing):
            raise self.error

    def guarded(self, operation):
        def call(*arguments, **keywords):
            self.operate()
            return operation(*arguments, **keywords)

        return call

    def open(self, path, mode="r", *arguments, **keywords):
        self.operate()
        if "r" in mode:
            return self.plain_open(path, mode, *arguments, **keywords)
        disk = self

        class WrittenInHalves(io.FileIO):
            def write(self, content):
                super().write(content[: len(content) // 2])
                disk.operate()
                super().write(content[len(content) // 2 :])

        return WrittenInHalves(path, mode)


def without_links(*_):
    raise OSError(errno.EPERM, "Operation not permitted")


@pytest.mark.parametrize(
    ("error", "crashes", "has_links"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), False, True),
        (KeyboardInterrupt(), False, True),
        (KeyboardInterrupt(), True, True),
        (KeyboardInterrupt(), True, False),
    ],
    ids=["full disk", "Ctrl-C", "crash", "crash on a memory stick"],
)
def test_failing_at_each_file_operation_loses_nothing(
    source, mine, tmp_path, monkeypatch, error, crashes, has_links
):
    if not has_links:
        monkeypatch.setattr(os, "link", without_links)
    command = ["copy", "--update", "--from", str(source)]
    before = files(mine)
    assert main([*command, str(shutil.copytree(mine, tmp_path / "undisturbed"))]) == 0
    complete = files(tmp_path / "undisturbed")
    for failing in count(1):
        folder = shutil.copytree(mine, tmp_path / str(failing))
        with monkeypatch.context() as patch:
            disk = Disk(patch, failing, error, crashes)
            main([*command, str(folder)])
        if disk.operations < failing:
            break
        now = lasting(files(folder))
        assert all(content in (before.get(name), complete[name]) for name, content in now.items())
        assert before.keys() <= now.keys()
        assert set(before.values()) <= set(now.values())
        assert main([*command, str(folder)]) == 0
        assert lasting(files(folder)) == complete
    assert failing > 50


def lasting(found):
    return {name: content for name, content in found.items() if not name.endswith(".draft")}


def test_without_update_nothing_is_overwritten(source, mine, capsys):
    before = files(mine)
    said = copy(capsys, "--from", source, mine)
    assert f"From an older edition:\n    {NAME}, data.csv" in said
    assert files(mine) == before | {OTHER: (mine / OTHER).read_bytes()}


def test_a_save_in_the_middle_of_an_update_wins(source, mine, capsys, monkeypatch):
    copymode = shutil.copymode

    def autosave(path, draft):
        if draft.parent == mine and path.name == NAME:
            edit(path, a3="just typed")
        copymode(path, draft)

    with monkeypatch.context() as patch:
        patch.setattr(shutil, "copymode", autosave)
        assert "saved it just now" in copy(capsys, "--from", source, mine, "--update", status=1)
    copy(capsys, "--from", source, mine, "--update")
    assert is_updated(mine / NAME)
    assert "just typed" in texts(mine / NAME)


def test_an_open_tab_that_overwrites_the_update_is_updated_again(source, mine, capsys):
    in_the_tab = (mine / NAME).read_bytes()
    assert "Reload Notebook from Disk" in copy(capsys, "--from", source, mine, "--update")
    (mine / NAME).write_bytes(in_the_tab)
    edit(mine / NAME, a3="typed since")
    assert "older edition" in copy(capsys, "--from", source, mine)
    copy(capsys, "--from", source, mine, "--update")
    assert is_updated(mine / NAME)
    assert "typed since" in texts(mine / NAME)
    assert in_the_tab in files(mine / "old-editions").values()


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b'{"cells": [',
        b"\xff\xfe\xfd",
        b"[]",
        b"[" * 100_000,
        b'{"nbformat": 3, "worksheets": []}',
        b'{"nbformat": 4, "cells": [3]}',
        b'{"nbformat": 4, "cells": [{"cell_type": "code", "source": [1]}]}',
        b'{"nbformat": 4, "cells": [], "metadata": null}',
    ],
    ids=range(9),
)
def test_an_unreadable_notebook_is_named_and_stops_no_other(source, mine, capsys, content):
    (mine / OTHER).write_bytes(content)
    (mine / "scribbles.ipynb").write_bytes(content)
    assert f"fresh copy:\n    {OTHER}" in copy(capsys, "--from", source, mine)
    said = copy(capsys, "--from", source, mine, "--update", status=1)
    assert f"Could not write {OTHER} in" in said
    assert (mine / OTHER).read_bytes() == content
    assert is_updated(mine / NAME)


@pytest.mark.skipif(os.name != "posix", reason="needs symbolic links and named pipes")
class TestLinks:
    def test_nothing_is_written_through_a_link(self, source, mine, tmp_path, capsys):
        (tmp_path / "elsewhere").mkdir()
        (mine / NAME).symlink_to((mine / NAME).rename(tmp_path / "elsewhere" / NAME))
        (mine / OTHER).symlink_to(tmp_path / "elsewhere" / "nothing")
        before = files(tmp_path / "elsewhere")
        said = copy(capsys, "--from", source, mine, "--update", status=1)
        assert f"Update the folder {tmp_path / 'elsewhere'}" in said
        assert files(tmp_path / "elsewhere") == before
        assert (mine / NAME).is_symlink()

    def test_the_folder_itself_may_be_a_link(self, source, mine, tmp_path, capsys):
        (tmp_path / "link").symlink_to(mine)
        copy(capsys, "--from", source, tmp_path / "link", "--update")
        assert is_updated(mine / NAME)

    def test_a_pipe_or_a_folder_under_a_files_name(self, source, mine, capsys):
        os.mkfifo(mine / OTHER)
        (mine / "data.csv").unlink()
        (mine / "data.csv").mkdir()
        assert "it is not a file" in copy(capsys, "--from", source, mine)

    def test_permissions_are_kept(self, source, mine, capsys):
        (mine / NAME).chmod(0o600)
        copy(capsys, "--from", source, mine, "--update")
        for path in mine.rglob(NAME):
            assert stat.S_IMODE(path.stat().st_mode) == 0o600


def test_a_read_only_notebook_stays_as_it_is(source, mine, capsys):
    (mine / NAME).chmod(0o444)
    assert "it is read-only" in copy(capsys, "--from", source, mine, "--update", status=1)
    assert CORRECTION not in texts(mine / NAME)


def test_nothing_is_replaced_that_cannot_be_kept(source, mine, capsys):
    (mine / "old-editions").write_text("a file of mine")
    before = files(mine)
    copy(capsys, "--from", source, mine, "--update", status=1)
    assert before.items() <= files(mine).items()


def test_a_notebook_that_windows_holds_open_stops_no_other_file(source, mine, capsys, monkeypatch):
    replace = os.replace

    def locked(draft, path):
        if path.name == NAME:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(draft, path)

    monkeypatch.setattr(os, "replace", locked)
    assert "Access is denied" in copy(capsys, "--from", source, mine, "--update", status=1)
    assert ANSWER in texts(mine / NAME)
    assert (mine / "data.csv").read_text() == "3,4"
    assert not list(mine.rglob("*.draft"))


@pytest.fixture
def opened(monkeypatch):
    folders = []
    monkeypatch.setattr(cli, "run_lab", lambda folder, *_: folders.append(folder) or 0)
    return folders


def test_lab_tells_and_updates_as_copy_does(source, mine, capsys, opened):
    assert main(["lab", str(mine), "--from", str(source)]) == 0
    assert "older edition" in capsys.readouterr().out
    assert main(["lab", str(mine), "--from", str(source), "--update"]) == 0
    assert is_updated(mine / NAME)
    assert opened == [mine, mine]


def test_a_read_only_folder_is_one_line_and_still_opens(source, mine, capsys, opened, monkeypatch):
    before, plain_open = files(mine), io.open

    def read_only(path, mode="r", *arguments, **keywords):  # permissions do not stop root
        if "r" not in mode:
            raise OSError(errno.EROFS, "Read-only file system")
        return plain_open(path, mode, *arguments, **keywords)

    monkeypatch.setattr(io, "open", read_only)
    assert main(["lab", str(mine), "--from", str(source), "--update"]) == 0
    assert capsys.readouterr().err.count("\n") == 1
    assert files(mine) == before
    assert main(["lab", str(mine / "empty"), "--from", str(source)]) == 1
    assert opened == [mine]


def test_the_page_on_homework_is_renewed_and_kept(tmp_path, capsys):
    (tmp_path / "homework.md").write_bytes(b"An earlier page, with my notes.")
    assert "homework.md" in copy(capsys, tmp_path)
    assert "changes of yours are in the old one" in copy(capsys, tmp_path, "--update")
    assert list(files(tmp_path / "old-editions").values()) == [b"An earlier page, with my notes."]
    page = (ROOT / "notebooks" / "homework.md").read_bytes()
    assert (tmp_path / "homework.md").read_bytes() == page


def test_a_students_change_to_a_data_file_lasts_until_the_lecturers_next(source, mine, capsys):
    copy(capsys, "--from", source, mine, "--update")
    (mine / "data.csv").write_text("mine")
    assert "data.csv" not in copy(capsys, "--from", source, mine, "--update")
    assert (mine / "data.csv").read_text() == "mine"
    (source / "data.csv").write_text("5,6")
    copy(capsys, "--from", source, mine, "--update")
    assert (mine / "data.csv").read_text() == "5,6"
    assert b"mine" in files(mine / "old-editions").values()


def test_subfolders_are_handed_out_but_not_hidden_files_or_old_editions(source, capsys):
    for name in ("week2/a.ipynb", ".ipynb_checkpoints/a.ipynb", "old-editions/1/a.ipynb"):
        publish(source, name)
    mine = source / "mine"  # and the copies are not copied into themselves
    copy(capsys, "--from", source, mine)
    edit(mine / "week2/a.ipynb", a1=ANSWER)
    publish(source, "week2/a.ipynb", claim=CORRECTION)
    copy(capsys, "--from", source, mine, "--update")
    assert is_updated(mine / "week2/a.ipynb")
    visible = {name for name in files(mine) if not name.startswith((".eigcourse", "old-editions"))}
    assert visible == {NAME, "data.csv", "week2/a.ipynb"}
    assert len(files(mine / "old-editions")) == 1


def test_a_bad_source_is_refused_before_anything_is_written(source, mine, tmp_path, capsys):
    before = files(mine)
    (source / OTHER).write_text("<<<<<<< HEAD")
    for folder, cause in [
        (tmp_path / "absent", "is not a folder"),
        (source / NAME, "is not a folder"),
        (tmp_path, "has no notebook"),
        (mine, "holds the originals"),
        (source, f"{OTHER} cannot be read"),
    ]:
        assert cause in copy(capsys, "--from", folder, mine, "--update", status=1)
    assert files(mine) == before
