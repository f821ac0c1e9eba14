"""The `eigcourse` command."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from .lab import run_lab
from .lessons import CHECKOUT_LESSONS


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a Windows pipe has no λ
            stream.reconfigure(errors="backslashreplace")
    try:
        return arguments.run(arguments) or 0
    except (ValueError, OSError, ArithmeticError) as error:
        print("eigcourse:", *str(error).split(), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see --help)\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="eigcourse", description="A course on how eigenvalues are computed.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser("lab", help="open your working copy of the lessons in JupyterLab")
    lab.add_argument(
        "dir",
        nargs="?",
        type=Path,
        default=Path("eigcourse-lessons"),
        metavar="DIR",
        help="default: %(default)s",
    )
    lab.add_argument("--no-browser", action="store_true", help="only print the address")
    lab.add_argument("--port", type=int)
    _add_editions(lab)
    lab.set_defaults(run=_lab)

    copy = commands.add_parser("copy", help="add missing lessons to a folder, and name old ones")
    copy.add_argument("dir", type=Path, metavar="DIR")
    _add_editions(copy)
    copy.set_defaults(run=_copy)

    refresh = commands.add_parser("refresh", help="run notebooks and save them with their outputs")
    refresh.add_argument(
        "paths",
        nargs="*",
        type=Path,
        metavar="PATH",
        help="notebooks or folders; default: the checkout's notebooks/",
    )
    refresh.set_defaults(run=_refresh)

    slides = commands.add_parser("slides", help="write a self-contained HTML deck for each chapter")
    slides.add_argument("--out", type=Path, required=True, metavar="DIR")
    slides.add_argument(
        "chapters",
        nargs="*",
        metavar="CHAPTER",
        help="a number, a notebook or a folder; default: every lesson",
    )
    slides.set_defaults(run=_slides)

    site = commands.add_parser("site", help="build the course as a static website")
    site.add_argument("--out", type=Path, required=True, metavar="DIR")
    site.set_defaults(run=_site)

    homework = commands.add_parser("homework", help="write an assignment for nbgrader")
    homework.add_argument("--out", type=Path, required=True, metavar="DIR")
    homework.add_argument(
        "--seed",
        type=int,
        required=True,
        metavar="N",
        help="it chooses the matrices; keep it secret",
    )
    homework.add_argument("chapters", nargs="+", metavar="CHAPTER", help="a chapter's number")
    homework.set_defaults(run=_homework)

    _add_solve(commands.add_parser("solve", help="print the eigenvalues of the matrix in a file"))
    return parser


def _add_editions(command: argparse.ArgumentParser) -> None:
    command.add_argument(
        "--update",
        action="store_true",
        help="bring the new edition, carry your answers over, and keep the old notebooks",
    )
    command.add_argument(
        "--from",
        dest="source",
        type=Path,
        metavar="SOURCE",
        help="a lecturer's folder of lessons; default: the course's own",
    )


def _add_solve(solve: Any) -> None:
    solve.add_argument(
        "file", metavar="FILE", help="text, CSV, xlsx, npy, .mat and more; - for standard input"
    )
    solve.add_argument("--json", action="store_true", help="print one JSON object")
    solve.add_argument(
        "--method",
        metavar="NAME",
        help="a method of the course, such as jacobi; any other name lists them",
    )
    solve.add_argument("--steps", action="store_true", help="print that method's working")
    solve.add_argument(
        "--format", choices=["text", "markdown", "latex"], default="text", help="of the working"
    )
    by_hand = solve.add_argument_group("for a short run of that method")
    by_hand.add_argument("--take", type=int, metavar="N", help="take exactly N steps")
    by_hand.add_argument("--start", metavar="VECTOR", help='such as "1 1 1"')
    by_hand.add_argument("--shift", help="a number; for QR and LR also corner")
    by_hand.add_argument("--scale", help="largest, length, none, or an entry's number")
    by_hand.add_argument("--no-reduce", action="store_true", help="skip the reduction")
    few = solve.add_argument_group("for a few eigenvalues of a large sparse matrix")
    few.add_argument("--count", type=int, metavar="K", help="find K; with --shift, the K nearest")
    few.add_argument(
        "--which",
        type=str.upper,
        help="LM (the default) or SM by modulus, LR or SR by real part, LI or SI, or BE",
    )
    few.add_argument("--tolerance", type=float, help="of the relative residual")
    few.add_argument("--basis", type=int, metavar="M", help="how many vectors to hold")
    few.add_argument("--restarts", type=int, metavar="N", help="how many to allow")
    reading = solve.add_argument_group("for a file that could be read in two ways")
    reading.add_argument("--delimiter", help="what separates the cells: one character, or tab")
    reading.add_argument("--decimal", choices=[".", ","], metavar="MARK", help=". or ,")
    reading.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="the first row holds labels"
    )
    reading.add_argument(
        "--index", action=argparse.BooleanOptionalAction, help="the first column holds labels"
    )
    reading.add_argument(
        "--totals", action=argparse.BooleanOptionalAction, help="the last row or column is totals"
    )
    reading.add_argument(
        "--mirror", action=argparse.BooleanOptionalAction, help="a lone triangle is symmetric"
    )
    reading.add_argument("--variable", help="of a .mat, npz or Octave file: its name")
    reading.add_argument("--sheet", help="of a workbook: its name, or its number from 1")
    reading.add_argument("--encoding")
    solve.set_defaults(run=_solve)


def _solve(arguments: argparse.Namespace) -> None:
    from .solve import solve

    solve(arguments)


def _slides(arguments: argparse.Namespace) -> None:
    from .slides.command import write_decks

    write_decks(arguments.chapters, arguments.out.expanduser())


def _site(arguments: argparse.Namespace) -> None:
    from .site.command import write_site

    write_site(arguments.out.expanduser())


def _homework(arguments: argparse.Namespace) -> None:
    from .homework.command import write_homework

    write_homework(arguments.chapters, arguments.seed, arguments.out.expanduser())


def _copy(arguments: argparse.Namespace) -> int:
    from .copies.command import copy_lessons

    source = arguments.source and arguments.source.expanduser()
    failures = copy_lessons(arguments.dir.expanduser(), source, arguments.update)
    for failure in failures:
        print("eigcourse:", failure, file=sys.stderr, flush=True)
    return 1 if failures else 0


def _lab(arguments: argparse.Namespace) -> int:
    folder, status = arguments.dir.expanduser(), _copy(arguments)
    # One lesson that cannot be written is no reason to withhold the rest.
    if status and not any(folder.glob("*.ipynb")):
        return status
    return run_lab(folder, not arguments.no_browser, arguments.port)


def _refresh(arguments: argparse.Namespace) -> None:
    from .refresh import refresh

    notebooks = [
        notebook
        for path in arguments.paths or [_checkout_lessons()]
        for notebook in (sorted(path.glob("*.ipynb")) if path.is_dir() else [path])
    ]
    if not notebooks:
        raise ValueError("There is no notebook there.")
    for notebook in notebooks:
        refresh(notebook)
        print(f"{notebook.name}: {notebook.stat().st_size // 1000} kB", flush=True)


def _checkout_lessons() -> Path:
    for folder in (CHECKOUT_LESSONS, Path("notebooks")):
        if (folder.parent / "eigcourse" / "app").is_dir() and folder.is_dir():
            return folder
    raise ValueError("Outside a checkout, name the notebooks or the folder to refresh.")
