"""The `eigcourse` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from .lab import run_lab
from .lessons import CHECKOUT_LESSONS, copy_lessons


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    try:
        return arguments.run(arguments) or 0
    except (ValueError, OSError) as error:
        print("eigcourse:", *str(error).split(), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="eigcourse", description="A course on how eigenvalues are computed."
    )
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
    lab.set_defaults(run=_lab)

    copy = commands.add_parser("copy", help="add missing lessons to a folder; overwrite none")
    copy.add_argument("dir", type=Path, metavar="DIR")
    copy.set_defaults(run=lambda arguments: print(copy_lessons(arguments.dir.expanduser())))

    refresh = commands.add_parser("refresh", help="run notebooks and save them with their outputs")
    refresh.add_argument(
        "paths",
        nargs="*",
        type=Path,
        metavar="PATH",
        help="notebooks or folders; default: the checkout's notebooks/",
    )
    refresh.set_defaults(run=_refresh)
    return parser


def _lab(arguments: argparse.Namespace) -> int:
    folder = arguments.dir.expanduser()
    print(copy_lessons(folder), flush=True)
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
