"""Totals, triangles, edge lists and workbooks; and that nothing is dropped unannounced."""

import datetime
import io
import zipfile

import openpyxl
import pytest
from support import numbers

import eigcourse as ec

A = [[4, 1], [2, 7]]


@pytest.mark.parametrize(
    "text",
    [
        ",a,b\nx,4,1\ny,2,7\nTotal,6,8",
        "x,4,1\ny,2,7\nSUM:,6,8",
        ",a,b,Total\nx,4,1,5\ny,2,7,9",
        ",a,b,Total\nx,4,1,5\ny,2,7,9\nGrand total,6,8,14",
        ";a;b;Summe\nx;4;1;5\ny;2;7;9\nSumme;6;8;",
        "     0  1  All\n0    4  1    5\n1    2  7    9\nAll  6  8   14",
        "     b\na     3 5 Sum\n  4   4 1   5\n  6   2 7   9\n  Sum 6 8  14",
        "| | a | b |\n|---|---|---|\n| x | 4 | 1 |\n| y | 2 | 7 |\n| **Total** | **6** | **8** |",
    ],
)
def test_totals_are_left_out_with_a_note(text):
    found = ec.matrix(text)
    assert found.tolist() == A
    assert "totals" in found.notes[-1]
    if not text.endswith(";"):
        assert ec.matrix(text, totals=False).size > 4


@pytest.mark.parametrize(
    "text", [",a,b\nx,4,1\ny,2,7\nMean,3,4", ",a,b\nx,4,1\ny,2,7\nYhteensä,6,8"]
)
def test_doubtful_totals_need_the_keyword(text):
    with pytest.raises(ValueError, match=r"totals=True.*totals=False"):
        ec.matrix(text)
    assert ec.matrix(text, totals=True).tolist() == A
    assert ec.matrix(text, totals=False).shape == (3, 2)


def test_sums_that_may_be_data_are_kept():
    assert ec.matrix("1 2 3\n2 4 6\n3 6 9").notes == ()
    assert "kept" in ec.matrix("u,v,w\n1,2,3\n2,4,6\n3,6,9").notes[-1]
    assert ec.matrix(",Maths,Total\nMaths,1,.8\nTotal,.8,1").shape == (2, 2)


@pytest.mark.parametrize(
    "text",
    [
        "1\n.5 1\n-.2 .3 1",
        "1 .5 -.2\n1 .3\n1",
        "1,,\n0.5,1,\n-0.2,0.3,1",
        "1\t.5\t-.2\n\t1\t.3\n\t\t1",
        ";a;b;c\na;1\nb;0,5;1\nc;-0,2;0,3;1",
        ",a,b,c\na,1,.5,-.2\nb,,1,.3\nc,,,1",
        "     a   b c\na  1.0      \nb  0.5 1.0  \nc -0.2 0.3 1",
        "     a    b   c\na  1.0  NaN NaN\nb  0.5  1.0 NaN\nc -0.2  0.3 1.0",
        "age 1\nsex .5 1\npay -.2 .3 1",
        "Variable\t1\t2\t3\n1. Age\t—\n2. Pay\t.50**\t—\n3. Debt\t−.20\t.30*\t—\n* p < .05",
    ],
)
def test_one_triangle_of_correlations_is_mirrored_with_a_note(text):
    found = ec.matrix(text)
    assert numbers(found).tolist() == [[1, 0.5, -0.2], [0.5, 1, 0.3], [-0.2, 0.3, 1]]
    assert "mirrored" in found.notes[-1]


@pytest.mark.parametrize(
    ("text", "alone"),
    [
        ("4\n1 5\n2 3 6", [[4, 0, 0], [1, 5, 0], [2, 3, 6]]),
        ("4,1,2\n,5,3\n,,6", [[4, 1, 2], [0, 5, 3], [0, 0, 6]]),
    ],
)
def test_any_other_triangle_needs_the_keyword(text, alone):
    with pytest.raises(ValueError, match=r"mirror=True.*mirror=False"):
        ec.matrix(text)
    with pytest.raises(ValueError, match=r"Keywords go to matrix\("):
        ec.eig(text)
    assert ec.matrix(text, mirror=True).tolist() == [[4, 1, 2], [1, 5, 3], [2, 3, 6]]
    assert ec.matrix(text, mirror=False).tolist() == alone


@pytest.mark.parametrize(
    "head", ["source,target,weight", "From,To,Cost", "row,col,value", "i,j,x", "id1,id2,weight"]
)
@pytest.mark.parametrize("mark", [",", "\t", " "])
def test_an_edge_list_is_refused_by_name(head, mark):
    for rows in ("1,2,5\n2,3,7\n3,1,2", "1,2,5\n2,3,7"):
        text = f"{head}\n{rows}".replace(",", mark)
        for function in (ec.matrix, ec.eig, ec.charpoly):
            with pytest.raises(ValueError, match="edge list"):
                function(text)
        assert ec.matrix(text, header=True, index=False)[0].tolist() == [1, 2, 5]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2020-01-02,1\n2,3", "date"),
        ("1,1/2/2020\n2,3", "date"),
        ("1.23(4) 1\n2 3", "error or repeating"),
        (",5\n6,7", "blank.*header=True and index=True"),
        ("x,y,z\n1,2,3\n4,5,6", "header=True"),
        ("    a b\nb   5\nc   6 7", "without its diagonal"),
    ],
)
def test_what_only_looks_like_a_matrix_is_refused(text, words):
    with pytest.raises(ValueError, match=words):
        ec.matrix(text)


@pytest.mark.parametrize("method", [ec.eigvals, ec.charpoly, ec.qr, ec.exact.eigenvalues, ec.norm])
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Homework 3\n4 1\n2 7", "title"),
        ("4 1\n# 5 5\n2 7", "Comments"),
        ("[4 1 % 5\n2 7]", "comment"),
        ("4,5 1\n2 7", "4,5 was read as 4.5"),
        ("4\t1,250.5\n2\t7", "1,250.5 was read as 1250.5"),
        ("1,000\n2,000", "separator"),
        ("[4,5 1; 2 7 1; 1 1 1]", "separator"),
        ("2A = \\begin{matrix} 4 & 1 \\\\ 2 & 7 \\end{matrix}", "2A"),
    ],
)
def test_a_method_warns_at_the_callers_line_of_what_matrix_notes(method, text, words):
    with pytest.warns(UserWarning, match=words) as caught:
        method(text)
    assert {warning.filename for warning in caught} == {__file__}


def test_vectors_and_letters_warn_too():
    with pytest.warns(UserWarning, match="v0: .*title"):
        ec.power_method(A, "Start\n1\n2")
    with pytest.warns(UserWarning, match="Comments"):
        ec.charpoly("k 1\n# 5 5\n1 2")


def workbook(*sheets):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets):
        page = book.create_sheet(f"S{number}")
        for row in rows:
            page.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def edited(content, *changes):
    """openpyxl will not write what other libraries do."""
    source = zipfile.ZipFile(io.BytesIO(content))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as target:
        for name in source.namelist():
            part = source.read(name).replace(b"<v />", b"<v/>").replace(b"<v></v>", b"<v/>")
            for old, new in changes:
                part = part.replace(old, new)
            target.writestr(name, part)
    return file.getvalue()


def test_a_dressed_workbook(read):
    dressed = [
        [None, "My matrix"],
        [],
        [None, None, "x", "y"],
        [None, "r", 4, 1],
        [None, "s", 2, 7],
    ]
    assert read(workbook(A)).tolist() == read(workbook(dressed)).tolist() == A
    assert read(workbook([*dressed, [None, "Total", 6, 8], ["Note: in kN"]])).tolist() == A


def test_the_choice_of_a_sheet(read):
    notes = [["Made in", 2020], ["1. Units are kN"], ["Version", 2]]
    for sheets in ((A, notes), (notes, A)):
        found = read(workbook(*sheets))
        assert found.tolist() == A
        assert "left out as notes" in found.notes[0]
    for other in ([[1]], [["faulty", None], [1, 2], [3, "=1/0"]]):
        with pytest.raises(ValueError, match="sheet="):
            read(workbook(A, other))
    assert read(workbook(A, [["1/3"]]), sheet="S1")[0, 0] * 3 == 1


@pytest.mark.parametrize("odd", [datetime.date(2020, 1, 2), datetime.time(1), True, "=A1+1", None])
def test_a_cell_that_is_no_number_is_placed(read, odd):
    with pytest.raises(ValueError, match="row 2, column 2"):
        read(workbook([[1, 2], [3, odd]]))


@pytest.mark.parametrize("rows", [[[True, False], *A], [[True, 4, 1], [False, 2, 7]]])
def test_booleans_are_no_labels(read, rows):
    with pytest.raises(ValueError, match="boolean TRUE"):
        read(workbook(rows))


def test_formulas_count_only_if_they_were_calculated(read):
    book, zero = workbook([[2, "=1-1"], [1, 2]]), (b"<v/>", b"<v>0</v>")
    with pytest.raises(ValueError, match=r"row 1, column 2 .*never calculated"):
        read(edited(book, zero))
    calculated = read(edited(book, zero, (b'fullCalcOnLoad="1"', b"")))
    assert (calculated.tolist(), calculated.notes) == ([[2, 0], [1, 2]], ())
    supplied = read(edited(book, (b"<v/>", b"<v>5</v>")))
    assert supplied[0, 1] == 5
    assert "saved values" in supplied.notes[0]


def test_what_a_sheet_hides_is_named(read):
    merge = (b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref="A1:B1"/></mergeCells>')
    with pytest.raises(ValueError, match=r"row 1, column 2 .*merged cell A1:B1"):
        read(edited(workbook(A), merge))
    assert read(edited(workbook([["My matrix"], *A]), merge)).tolist() == A
    assert "hidden" in read(edited(workbook(A), (b'<row r="2"', b'<row r="2" hidden="1"'))).notes[0]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("4,1,\n2,7,", "The last column is blank, and was left out."),
        ("Springs\n4,1,\n2,7,", "The last column is blank, and was left out."),
        ("4,1,,\n2,7,,", "The last 2 columns are blank, and were left out."),
        (",4,1\n,2,7", "The first column is blank, and was left out."),
        ("| 4 | 1 | |\n| 2 | 7 | |", "The last column is blank, and was left out."),
    ],
)
def test_a_blank_column_at_an_edge_is_left_out_with_a_note(text, note):
    found = ec.matrix(text)
    assert found.tolist() == A
    assert note in found.notes
