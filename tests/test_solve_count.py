"""`eigcourse solve --count`."""

import gzip
import io
import json
import sys
from unittest.mock import Mock

import numpy as np
import pytest
import scipy.io
import scipy.sparse as sparse

from eigcourse.app.cli import main
from eigcourse.reading.kept_sparse import sparse_in

BANNER = "%%MatrixMarket matrix coordinate "


@pytest.fixture
def solve(tmp_path, capsys):
    def run(content, *flags):
        (tmp_path / "A").write_bytes(content.encode() if isinstance(content, str) else content)
        return main(["solve", str(tmp_path / "A"), *flags]), *capsys.readouterr()

    return run


def saved(A, save=scipy.io.mmwrite, **keywords):
    file = io.BytesIO()
    save(file, A, **keywords)
    return file.getvalue()


def as_harwell_boeing(A):
    file = io.StringIO()
    scipy.io.hb_write(file, A.tocsc())
    return file.getvalue()


FORMS = {
    "mtx": saved,
    "mtx.gz": lambda A: gzip.compress(saved(A)),
    "npz": lambda A: saved(A, sparse.save_npz),
    "mat": lambda A: saved({"K": A}, scipy.io.savemat),
    "hb": as_harwell_boeing,
}


def test_a_variable_is_chosen_and_what_is_left_out_is_said(solve):
    K = sparse.diags_array(np.arange(1.0, 3000)).tocsc()
    flags = ["--count", "1", "--shift", "0", "--json"]
    both = saved({"K": K, "M": 2 * K}, scipy.io.savemat)
    assert "--variable" in solve(both, *flags)[2]
    assert np.allclose(json.loads(solve(both, *flags, "--variable", "M")[1])["eigenvalues"], [2, 0])
    with_title = saved({"K": K, "title": "springs"}, scipy.io.savemat)
    assert "left out" in json.loads(solve(with_title, *flags)[1])["notes"][0]


@pytest.mark.parametrize("form", FORMS)
def test_a_matrix_far_too_large_to_fill_in(solve, form):
    A = sparse.diags_array(np.append(np.arange(1.0, 40_000), 2)).tocsr()
    status, out, _ = solve(FORMS[form](A), "--count", "3", "--shift", "1/2", "--json")
    assert status == 0
    assert np.allclose(json.loads(out)["eigenvalues"], [[1, 0], [2, 0], [2, 0]])


def test_a_dense_file_and_standard_input(solve, monkeypatch, capsys):
    status, out, _ = solve("a,b\n1,-2\n2,1", "--count", "1", "--which", "li")
    assert status == 0
    assert all(words in out for words in ("1 + 2i", "header", "Arnoldi"))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"2 1\n1 2")))
    assert main(["solve", "-", "--count", "1", "--json"]) == 0
    assert np.allclose(json.loads(capsys.readouterr().out)["eigenvalues"], [[3, 0]])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("real general\n% a note\n\n2 2 2\n1 2 1D3\r\n2 1 +.5\n", [[0, 1000], [0.5, 0]]),
        ("pattern symmetric\n2 2 2\n1 1\n2 1", [[1, 1], [1, 0]]),
        ("integer skew-symmetric\n2 2 1\n2 1 4", [[0, -4], [4, 0]]),
        ("complex hermitian\n2 2 1\n2 1 1 2", [[0, 1 - 2j], [1 + 2j, 0]]),
        ("real general\n2 2 0\n", [[0, 0], [0, 0]]),
    ],
)
def test_every_field_and_symmetry(text, expected):
    assert np.array_equal(sparse_in((BANNER + text).encode()).toarray(), expected)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("real general\n2 2 1\n1 1 1,5", "not a valid real"),
        ("real general\n2 2 1\n1.5 1 1", "not a valid real"),
        ("real general\n2 2 1\n1 1 1 7", "not a valid real"),
        ("real general\n2 2 1\n1 1 nan", "not finite"),
        ("real general\n2 2 2\n1 1 1", "promises 2"),
        ("real general\n2 2 1\n0 1 1", "row 0, column 1"),
        ("real general\n2 3 0", "square"),
        ("real general\n2 2", "size line"),
        ("real symmetric\n2 2 2\n1 2 1\n2 1 1", "twice"),
        ("real general\n999999999999 999999999999 0", "limit"),
        ("real skew-symmetric\n2 2 1\n2 2 1", "diagonal"),
        ("real", "banner"),
    ],
)
def test_a_faulty_file_gets_one_line(solve, text, words):
    status, out, err = solve(BANNER + text, "--count", "1")
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert words in err


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--count 0", "--count must be"),
        ("--count 1 --method power", "does not go with"),
        ("--which SM", "needs --count"),
        ("--count 1 --which top", "--which must be"),
        ("--count 2 --restarts 1", "Not converged within --restarts 1,"),
        ("--count 2 --restarts 1", "Give --shift near"),
    ],
)
def test_flags_are_named_as_flags(solve, flags, words):
    status, out, err = solve(saved(sparse.diags_array(np.arange(900.0))), *flags.split())
    assert (status, out) == (1, "")
    assert words in err


def test_a_dense_mat_file_is_loaded_once(solve, monkeypatch):
    loadmat = Mock(wraps=scipy.io.loadmat)
    monkeypatch.setattr(scipy.io, "loadmat", loadmat)
    content = saved({"A": np.diag([1.0, 5])}, scipy.io.savemat)
    status, out, _ = solve(content, "--count", "1", "--json")
    assert (status, loadmat.call_count) == (0, 1)
    assert np.allclose(json.loads(out)["eigenvalues"], [[5, 0]])


def test_a_logical_sparse_mat_file_stays_sparse():
    A = sparse.eye_array(5000, dtype=bool, format="csc")
    assert sparse_in(saved({"A": A}, scipy.io.savemat)).nnz == 5000


@pytest.mark.parametrize(
    ("indices", "pointers"), [([0, 7], [0, 1, 2]), ([0, 1], [0, 3, 2]), ([], [0, 1, 0])]
)
def test_an_npz_file_with_stray_indices_is_refused(solve, indices, pointers):
    file = io.BytesIO()
    parts = {"data": np.ones(len(indices)), "indices": np.array(indices, int), "indptr": pointers}
    np.savez(file, format="csr", shape=(2, 2), **parts)
    status, out, err = solve(file.getvalue(), "--count", "1")
    assert (status, out) == (1, "")
    assert "damaged" in err
