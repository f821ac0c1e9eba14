"""nbgrader's command, many times in one process of its own, since it is slow to load."""

import os
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context


@contextmanager
def nbgrader_in(course):
    """A function that takes the words after `nbgrader`, and raises if the command fails."""
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        yield lambda arguments: process.submit(_run, course, arguments).result()


def _run(course, arguments):
    os.chdir(course)
    for name in ("JUPYTER_CONFIG_DIR", "IPYTHONDIR"):
        os.environ[name] = str(course.parent / name)
    from jupyter_core.application import NoStart
    from nbgrader.apps import NbGraderApp

    app = NbGraderApp.instance()
    try:
        app.initialize(arguments)
        app.start()
    except NoStart:  # Jupyter's way to say that a subcommand has done the work
        return
    except SystemExit as leaving:
        if leaving.code:
            raise RuntimeError(f"nbgrader {arguments[0]} failed.") from None
    finally:
        app.reset()
