from datetime import datetime

import ipywidgets as widgets
import numpy as np
import pytest
from families import ALL, HERMITIAN
from test_explorers import parts

import eigcourse as ec
from eigcourse import explorers


@pytest.mark.parametrize("family", ALL)
def test_the_shifted_iteration_finishes_any_race(family):
    runners = ec.race(ALL[family](np.random.default_rng(0), 5))
    assert all(np.all(np.diff(runner.work) >= 0) for runner in runners)
    assert runners[-1].name == "QR with shifts"
    assert family not in HERMITIAN or runners[-1].work_for(1e-12)


def test_the_claims_of_chapter_15():
    A = HERMITIAN["symmetric"](np.random.default_rng(0), 30)
    cost = {runner.name: runner.work_for(1e-10) for runner in ec.race(A)}
    assert 3 * cost["QR with shifts"] < cost["Jacobi"]
    assert cost["QR with shifts"] < cost["bisection"] < cost["Jacobi"]
    assert cost["QR, no shifts"] is None


def test_the_workbench_reads_pasted_text_and_uploads_and_escapes_them():
    bench = explorers.workbench()
    box, upload = (parts(bench._widget, kind)[0] for kind in (widgets.Textarea, widgets.FileUpload))
    box.value = "5 0; 0 7"
    assert "λ = 5, 7" in repr(bench)
    box.value = "1 2; 3 <img/src=x>"
    assert "row 2, column 2" in bench._screen.shown["frame"]["readout"]
    assert "<img" not in bench._screen.shown["frame"]["readout"]
    upload.value = (
        {
            "name": "K.CSV",
            "type": "text/csv",
            "size": 28,
            "last_modified": datetime.now(),
            "content": memoryview("a;b\n1,5;0\n0;3".encode("utf-16")),
        },
    )
    assert "λ = 1.5, 3" in repr(bench)
    assert "header" in repr(bench)
