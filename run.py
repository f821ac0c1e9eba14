"""Start the course on a machine that has only Python.

python3 run.py                  open chapter 00 in JupyterLab; also --no-browser, --port N
python3 run.py --update         the same, after bringing your lessons up to this edition
python3 run.py COMMAND          lab, copy, solve, slides, site, homework or refresh; try --help
python3 run.py install [EXTRA]  only install; the extras are site, homework and test
python3 run.py --rebuild ...    any of these, after making .venv afresh
python3 run.py test             run every check; further arguments go to pytest
python3 run.py benchmark        measure speed, accuracy and memory
python3 run.py pins             renew the pins; further arguments go to uv
"""

# Any Python must be able to read this file, even 2.7, to be told that it is too old.
import os
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        version = sys.version.split()[0]
        sys.exit(
            "eigcourse needs Python 3.11 or later, and this is " + version + ".\n"
            "Install a newer one beside it, and name that one: python3.13 run.py,\n"
            "or on Windows py -3.13 run.py. docs/installing.md has more."
        )
    if sys.argv[1:] in (["-h"], ["--help"]):
        print(__doc__)
        sys.exit()

    here = os.path.dirname(os.path.realpath(__file__))
    if not os.path.isdir(os.path.join(here, "launcher")):
        sys.exit("run.py needs the rest of the course beside it. Unpack the whole archive first.")
    sys.path.insert(0, here)

    from launcher.commands import main

    sys.exit(main(sys.argv[1:]))
