"""What `--update` does with a student's work."""

import re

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
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import ROOT

from eigcourse.app.copies.starters import is_blank_starter

PROOF = "*Proof.* Take norms. ∎"


@pytest.fixture
def lesson(tmp_path, capsys):
    publish(tmp_path / "source")
    copy(capsys, "--from", tmp_path / "source", tmp_path / "mine")
    return tmp_path / "mine" / NAME


@pytest.fixture
def update(tmp_path, lesson, capsys):
    def updated(**changes):
        publish(tmp_path / "source", **{"claim": CORRECTION} | changes)
        before = lesson.read_bytes()
        said = copy(capsys, "--from", tmp_path / "source", lesson.parent, "--update")
        kept = re.search(r"The old one is in (\S+)\.", said)[1]
        assert (lesson.parent / kept / NAME).read_bytes() == before
        assert_valid(lesson)
        return said

    return updated


def expected(**changes):
    """The corrected lesson's texts, where a list stands for several cells."""
    cells = (LESSON | {"claim": CORRECTION} | changes).values()
    return [text for cell in cells for text in ([cell] if isinstance(cell, str) else cell)]


def test_an_untouched_starter_gives_way_to_the_corrected_one(lesson, update):
    run(lesson)
    starter = 'def power(A, v, steps):\n    return ...\n\n\nexercises.check("5.3", power)'
    said = update(a3=starter)
    assert texts(lesson) == expected(a3=starter)
    assert "Carried" not in said


def test_answers_helpers_and_proofs_keep_their_places(lesson, update):
    edit(
        lesson,
        imports=[code("import sympy", "top")],
        a1=ANSWER,
        q3=[code("def norm(v): ...", "h1"), markdown("Now the loop.", "h2")],
        a3=[code("power(A, v)", "h3")],
        q8=[markdown(PROOF, "h4") | {"attachments": {"a.png": {"image/png": "AAAA"}}}],
        recap=[markdown("Ask about this.", "h5"), code("  \n", "empty")],
    )
    run(lesson)
    before = {cell["id"]: cell for cell in load(lesson)["cells"]}
    said = update()
    assert texts(lesson) == expected(
        imports=[LESSON["imports"], "import sympy"],
        a1=ANSWER,
        a3=["def norm(v): ...", "Now the loop.", LESSON["a3"], "power(A, v)"],
        a8=[PROOF, LESSON["a8"]],
        recap=[LESSON["recap"], "Ask about this."],
    )
    after = {cell["id"]: cell for cell in load(lesson)["cells"]}
    assert all(after[id] == before[id] for id in ("a1", "h1", "h3", "h4"))  # outputs, pictures
    assert "your work on 5.1, 5.3, 5.8." in said
    assert "2 cells outside the exercises" in said


def test_answers_follow_their_exercise_when_every_id_and_the_order_change(lesson, capsys, tmp_path):
    edit(lesson, a1=ANSWER, q1=[code("helper = 1")], a8=[markdown(PROOF, "proof")])
    notebook = load(tmp_path / "source" / NAME)
    cells = notebook["cells"]
    moved = [*cells[:5], *cells[9:11], *cells[7:9], *cells[5:7], cells[11]]
    notebook["cells"] = [cell | {"id": old["id"]} for cell, old in zip(moved, cells, strict=True)]
    save(tmp_path / "source" / NAME, notebook)
    copy(capsys, "--from", tmp_path / "source", lesson.parent, "--update")
    q1, q3, a3, q8, a8 = (LESSON[id] for id in ("q1", "q3", "a3", "q8", "a8"))
    assert texts(lesson)[5:-1] == [q8, a8, PROOF, q3, a3, q1, "helper = 1", ANSWER]


@pytest.mark.parametrize("keeps_its_id", [0, 1, None])
def test_an_answer_that_was_split_in_two(lesson, update, keeps_its_id):
    halves = ["gamma = 11 / 3", 'exercises.check("5.1", gamma)']
    cells = [code(text, "a1" if n == keeps_its_id else f"h{n}") for n, text in enumerate(halves)]
    edit(lesson, a1=None, q1=cells)
    update()
    assert texts(lesson) == expected(a1=halves)


def test_an_answer_whose_ids_an_editor_dropped(lesson, update):
    edit(lesson, a1=ANSWER, q8=f"{LESSON['q8']}\n\n{PROOF}")
    notebook = load(lesson)
    for cell in notebook["cells"]:
        del cell["id"]
    save(lesson, notebook)
    update()
    assert texts(lesson) == expected(a1=ANSWER, q8=f"{LESSON['q8']}\n\n{PROOF}")


def test_a_proof_typed_under_a_question_that_is_then_corrected(lesson, update):
    edit(lesson, q8=f"{LESSON['q8']}\n\n{PROOF}")
    said = update(q8="**5.8** Prove the sharper bound.")
    assert texts(lesson)[1:] == expected(q8=["**5.8** Prove the sharper bound.", PROOF])
    assert "read again: 5.8" in said


def test_a_proof_typed_over_a_question_that_is_then_corrected(lesson, update):
    edit(lesson, q8=PROOF)
    update(q8="**5.8** Prove the sharper bound.")
    assert texts(lesson)[1:] == expected(q8=["**5.8** Prove the sharper bound.", PROOF])


def test_a_proof_in_the_cell_for_the_answer(lesson, update):
    edit(lesson, a8=None, q8=[markdown(PROOF, "a8")])
    update()
    assert texts(lesson) == expected(a8=[LESSON["a8"], PROOF])


def test_a_corrected_starter_is_shown_when_an_answer_takes_its_place(lesson, update):
    edit(lesson, a1=ANSWER)
    starter = 'gamma, mu = ..., ...\nexercises.check("5.1", (gamma, mu))'
    assert "read again: 5.1" in update(a1=starter)
    note, *rest = texts(lesson)
    assert rest == expected(a1=ANSWER)
    assert starter in note


def test_an_edit_stays_unless_that_very_cell_is_corrected(lesson, update):
    edit(lesson, method="def step(A, v):\n    return A.T @ v", claim="I doubt it.", remark=None)
    said = update()
    note, *rest = texts(lesson)
    assert rest == expected(method="def step(A, v):\n    return A.T @ v")
    assert "Not carried over: cell 3, `I doubt it.`" in said
    assert "Not carried over: cell 3, `I doubt it.`" in note
    assert "I doubt it." in texts(lesson.parent / re.search(r"\]\((.+?)\)", note)[1])


def test_lines_added_to_a_corrected_cell_are_carried_if_they_can_stand_alone(lesson, update):
    edit(lesson, imports=LESSON["imports"] + "\nimport sympy", method=LESSON["method"] + "\n    2")
    said = update(imports="import numpy as np", method="step = np.dot")
    imports = ["import numpy as np", "import sympy"]
    assert texts(lesson)[1:] == expected(imports=imports, method="step = np.dot")
    assert "Not carried over: cell 4" in said


def test_cells_whose_neighbours_are_gone_stay_in_order_before_the_answers(lesson, update):
    edit(lesson, method=[code("first = 1", "h1")], remark=[code("second = first", "h2")])
    update(method=None, remark=None)
    assert texts(lesson) == expected(method="first = 1", remark="second = first")


def test_the_work_on_a_withdrawn_exercise_is_named(lesson, update):
    edit(lesson, a1=ANSWER, q1=[code("helper = 1")])
    said = update(q1=None, a1=None)
    assert texts(lesson)[1:] == expected(q1=[], a1=[])
    assert "cell 7, `helper = 1`: exercise 5.1 is withdrawn" in said
    assert "cell 8, `gamma = 11 / 3`: exercise 5.1 is withdrawn" in said


def test_work_survives_edition_after_edition_and_each_is_kept(lesson, update):
    edit(lesson, a1=ANSWER, q8=[markdown(PROOF)])
    update(claim="Second.", a1='g = ...\nexercises.check("5.1", g)')
    update(claim="Third.")
    said = update()
    assert [text for text in texts(lesson) if not text.startswith("**Updated")] == expected(
        a1=ANSWER, a8=[PROOF, LESSON["a8"]]
    )
    assert "outside the exercises" not in said  # our own notes are not the student's work
    first, second, third = sorted(path.name for path in (lesson.parent / "old-editions").iterdir())
    assert re.fullmatch(r"\d{4}-\d\d-\d\d", first)
    assert first < second < third


@pytest.mark.parametrize(
    "text",
    [
        "open({marker!r}, 'w') or ...",
        "!touch {marker} ...",
        "(" * 5000 + "...",
        "'\ud83d\0\\d' ...",
    ],
    ids=["Python", "shell", "nested", "not text"],
)
def test_an_answer_is_carried_as_it_is_and_never_run(lesson, update, tmp_path, text):
    text = text.format(marker=str(tmp_path / "ran"))
    edit(lesson, a1=text, claim=text)
    update()
    assert texts(lesson)[1:] == expected(a1=text)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("text", "blank"),
    [
        ('A, v = ..., ...\nexercises.check("5.5", (A, v))', True),
        ('y = [..., ...]\nexercises.check("3.4", y)', True),
        ('y = [1, ...]\nexercises.check("3.4", y)', False),
        ('y = ...\nexercises.check("3.4", 7)', False),
        ('y = ...\nexercises.check("3.4", other)', False),
        ('y = ...  # about 3\nexercises.check("3.4", y)', False),
        ("def f(x):\n    x = x + 1\n    return ...", False),
    ],
)
def test_a_starter_is_blank_only_if_nothing_was_typed(text, blank):
    assert is_blank_starter(text) is blank


changes = st.dictionaries(st.sampled_from(list(LESSON)), st.sampled_from(["edit", "delete", "add"]))


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(student=changes, lecturer=changes)
def test_every_correction_arrives_and_all_work_is_carried_or_named(
    tmp_path_factory, capsys, student, lecturer
):
    source, mine = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("mine")
    publish(source)
    copy(capsys, "--from", source, mine)

    def change(path, plan, who):
        written = {
            id: f"{who}_{id}_\n{LESSON[id] if how == 'edit' else ''}" for id, how in plan.items()
        }
        ways = {
            id: {"edit": text, "delete": None, "add": [code(text, who + id)]}
            for id, text in written.items()
        }
        edit(path, **{id: ways[id][how] for id, how in plan.items()})
        return {id: written[id] for id, how in plan.items() if how != "delete"}

    work = change(mine / NAME, student, "student")
    corrections = change(source / NAME, lecturer | {"title": "edit"}, "lecturer")
    said = copy(capsys, "--from", source, mine, "--update")
    now = texts(mine / NAME)
    for id, text in work.items():
        assert now.count(text) + said.count(f"`student_{id}_`") == 1
    assert all(any(text in cell for cell in now) for text in corrections.values())
    assert_valid(mine / NAME)


def test_every_answer_in_the_first_release_reaches_todays_lessons(tmp_path, capsys):
    written = {}
    for path in unpack("ff8cb57", tmp_path).iterdir():
        notebook = load(path)
        cells = []
        for cell in notebook["cells"]:
            text = "".join(cell["source"])
            found = cell["cell_type"] == "code" and re.search(r'exercises\.check\("(.+?)"', text)
            if not found:
                cells.append(cell)
                continue
            id, n = found[1], len(cells)
            work = [f"helper = '{id}'", text.replace("...", "helper"), f"Why {id} holds."]
            cells += [
                code(work[0], f"h{n}"),
                cell | {"source": work[1]},
                markdown(work[2], f"p{n}"),
            ]
            written[path.name, id] = work
        save(path, notebook | {"cells": cells})
        run(path)
    before = files(tmp_path)
    said = copy(capsys, tmp_path, "--update")
    assert len(written) == 63
    assert "Not carried" not in said
    assert files(next((tmp_path / "old-editions").iterdir())) == before
    for name in before:
        todays = texts(ROOT / "notebooks" / name)
        for (_, id), work in (item for item in written.items() if item[0][0] == name):
            at = next(n for n, text in enumerate(todays) if f'exercises.check("{id}"' in text)
            todays[at : at + 1] = work
        assert [text for text in texts(tmp_path / name) if not text.startswith("**Upd")] == todays
    assert copy(capsys, tmp_path).count("\n") == 1


def test_a_first_release_that_was_only_run_becomes_a_fresh_copy(tmp_path, capsys):
    for path in unpack("ff8cb57", tmp_path).iterdir():
        run(path)
    copy(capsys, tmp_path, "--update")
    for name in released("ff8cb57", "notebooks"):
        assert load(tmp_path / name)["cells"] == load(ROOT / "notebooks" / name)["cells"]
