"""The machines that the pins have wheels for, and what to say on any other."""

import platform
import sys
import sysconfig
from typing import NamedTuple

Version = tuple[int, ...]

PYTHONS: list[Version] = [(3, 11), (3, 12), (3, 13), (3, 14), (3, 15)]
ELSEWHERE = "Or use the course in a browser: ask your lecturer for a Binder or JupyterHub link."


class Support(NamedTuple):
    """uv's name for a kind of machine, and the oldest Python and system that have every wheel."""

    target: str
    python: Version = PYTHONS[0]
    release: Version = ()


SUPPORTED = {
    ("linux", "x86_64"): Support("x86_64-manylinux_2_28", release=(2, 28)),
    ("linux", "aarch64"): Support("aarch64-manylinux_2_28", release=(2, 28)),
    ("win32", "amd64"): Support("x86_64-pc-windows-msvc"),
    ("win32", "arm64"): Support("aarch64-pc-windows-msvc", python=(3, 12)),
    ("darwin", "x86_64"): Support("x86_64-apple-darwin", release=(10, 15)),
    ("darwin", "arm64"): Support("aarch64-apple-darwin", release=(12, 0)),
}


class Machine(NamedTuple):
    system: str
    processor: str
    python: Version
    release: Version = ()  # of macOS, or of Linux's glibc
    build: str = ""  # what is unusual about this Python


def this_machine() -> Machine:
    processor, release = platform.machine(), ""
    if platform.system() == "Windows":  # an Intel Python also runs on ARM, and takes Intel wheels
        processor = sysconfig.get_platform().removeprefix("win-")
    elif platform.system() == "Darwin":
        release = platform.mac_ver()[0]
    elif platform.libc_ver()[0] == "glibc":
        release = platform.libc_ver()[1]
    numbers = tuple(int(part) for part in release.split(".") if part.isdigit())
    return Machine(sys.platform, processor.lower(), sys.version_info[:2], numbers, _build())


def _build() -> str:
    if sys.maxsize < 2**32:
        return "32-bit"
    if platform.python_implementation() != "CPython":
        return platform.python_implementation()
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "free-threaded"
    return ""


def obstacle(machine: Machine) -> str | None:
    """Why the pins cannot be installed here, and what to do, if that is known beforehand."""
    support = SUPPORTED.get((machine.system, machine.processor), Support(""))
    wanted = f"Python {dotted(support.python)} to {dotted(PYTHONS[-1])}"
    if machine.build == "32-bit":
        return (
            "This is a 32-bit Python, and several packages have no wheels for it.\n"
            f"Install a 64-bit {wanted}, and run this again with that one."
        )
    if machine.python < support.python:
        return (
            f"PyYAML, which Jupyter needs, has no wheel for Python {dotted(machine.python)} "
            f"on this machine.\nInstall {wanted}, and run this again with that one."
        )
    # A Python built for an old macOS is told that every later one is 10.16.
    if machine.release not in ((), (10, 16)) and machine.release < support.release:
        name = "macOS" if machine.system == "darwin" else "glibc"
        return (
            f"The packages have wheels for {name} {dotted(support.release)} and later, "
            f"and this is {dotted(machine.release)}.\nUpdate the system, and run this again."
        )
    return None


def doubt(machine: Machine) -> str | None:
    """A warning for a machine that the pins were not checked for, but that may have wheels."""
    if machine.python > PYTHONS[-1]:
        unchecked = f"Python {dotted(machine.python)}"
    elif machine.build:
        unchecked = f"a {machine.build} build of Python"
    elif (machine.system, machine.processor) not in SUPPORTED:
        unchecked = f"{machine.system} on {machine.processor}"
    elif machine.system == "linux" and not machine.release:
        unchecked = "a Linux without glibc"
    else:
        return None
    return f"The pins were not checked for {unchecked}. If a package has no wheel, this will stop."


def dotted(version: Version) -> str:
    return ".".join(map(str, version))
