import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# The workers fill the cores already, and an idle BLAS thread spins. NumPy reads these on import,
# and kernels and servers inherit them.
for _name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(_name, "1")

# A worker takes a whole file at a time. These, and those that open a browser, go first, so that
# no worker is left with a long file when the others have finished.
LONG_FILES = (
    "test_homework*",
    "test_first_release*",
    "test_launcher*",
    "test_explorers*",
    "test_symmetric_methods*",
    "test_solver*",
    "test_exercises*",
    "test_app*",
)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    report_multiple_bugs=False,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    """One more than the cores, since a worker often waits for a browser or a kernel."""
    if "PYTEST_XDIST_AUTO_NUM_WORKERS" in os.environ:
        return None
    return (os.cpu_count() or 1) + 1


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """What is imported and collected lives to the end, so the garbage collector may ignore it."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.enable()


def pytest_collection_modifyitems(items):
    with_browser = {item.path for item in items if "page" in getattr(item, "fixturenames", ())}

    def turn(path: Path):
        if path in with_browser:
            return 0
        if any(map(path.match, LONG_FILES)):
            return 1
        return 2 if path.suffix == ".ipynb" else 3

    turns = {path: turn(path) for path in {item.path for item in items}}
    items.sort(key=lambda item: turns[item.path])  # it is stable, so a notebook's cells keep order


@pytest.fixture(scope="module")
def page():
    from browser import find_chromium, open_page

    if not find_chromium():
        reason = "no Chromium on PATH or in EIGCOURSE_CHROMIUM"
        pytest.fail(reason) if os.environ.get("EIGCOURSE_REQUIRE_BROWSER") else pytest.skip(reason)
    with open_page() as opened:
        yield opened


@pytest.fixture
def read(tmp_path):
    """`read_matrix` of a file with this content."""
    from eigcourse import read_matrix

    def reader(content, name="MATRIX.CSV", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return read_matrix(tmp_path / name, **options)

    return reader
