import ast
import subprocess
import sys

import pytest
from support import ROOT


def test_importing_loads_numpy_only():
    probe = "import sys, eigcourse; eigcourse.charpoly([[1, 2], [3, 4]]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", probe], text=True).split()
    assert not {"sympy", "matplotlib", "ipywidgets", "scipy", "IPython"} & set(loaded)


@pytest.mark.parametrize("room", ["core", "methods", "solve", "examples"])
def test_no_library_does_the_eigenvalue_work(room):
    banned = {
        "eig",
        "eigh",
        "eigvals",
        "eigvalsh",
        "qr",
        "svd",
        "svdvals",
        "roots",
        "lstsq",
        "pinv",
    }
    banned |= {"cond", "matrix_rank", "poly", "polynomial"}
    for path in (ROOT / "eigcourse" / room).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Attribute) and ast.unparse(node).startswith("np."):
                assert node.attr not in banned, path
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("numpy"):
                assert not banned & {name.name for name in node.names}, path
