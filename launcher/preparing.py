"""Bringing the environment to the state that a command needs, from whatever state it is in."""

from pathlib import Path

from . import LaunchError, pins, say
from .advice import remedy
from .clearing import clear
from .environment import FOLDER_NAMES, LOG, Environment, find_environment
from .installer import Installer
from .machines import ELSEWHERE, doubt, obstacle, this_machine
from .progress import StepError
from .record import CHECKOUT, Record, digest, fault, members, place_of, stale_groups

_LINES_QUOTED = 8


def prepare(root: Path, extras: list[str], rebuild: bool = False) -> Environment:
    groups = ["course", "build", *extras, CHECKOUT]
    environment = find_environment(root)
    record = Record.read(environment)
    sound = bool(record.packages) and not rebuild and not fault(environment, record)
    if sound and not stale_groups(environment, record, groups):
        return environment
    if not sound:
        _check_machine()
    _check_course(root)
    is_new = not environment.is_ours()
    if is_new and environment.folder.name != FOLDER_NAMES[0]:
        say(f"{FOLDER_NAMES[0]} was not made by run.py, and is left alone.")
    with environment.locked():
        (environment.folder / LOG).write_bytes(b"")
        try:
            _mend(environment, groups, rebuild, is_new)
        except StepError as error:
            raise LaunchError(_explain(environment, str(error))) from None
    return environment


def _check_machine() -> None:
    machine = this_machine()
    if reason := obstacle(machine):
        raise LaunchError(f"Nothing was installed. {reason}\n{ELSEWHERE}")
    if warning := doubt(machine):
        say(warning)


def _check_course(root: Path) -> None:
    """A file that is missing should stop the work before anything is deleted."""
    for group in (*pins.FILES, CHECKOUT):
        digest(root, group)


def _mend(environment: Environment, groups: list[str], rebuild: bool, is_new: bool) -> None:
    record = Record.read(environment)  # another run.py may have finished meanwhile
    reason = fault(environment, record)
    if reason and not is_new:
        say(f"{environment.folder.name} {reason}, so it is made afresh. Your lessons are safe.")
    # If an attempt got no package in, this Python may be the student's remedy for that.
    if reason or rebuild or not record.packages:
        clear(environment, record)
        Installer(environment).create()
        record = Record(place_of(environment), environment.interpreter() or "")
    if stale := stale_groups(environment, record, groups):
        _install(environment, record, stale)


def _install(environment: Environment, record: Record, stale: list[str]) -> None:
    root, installer = environment.folder.parent, Installer(environment)
    lists = [group for group in stale if group != CHECKOUT]
    still_wanted = pins.names(root) | members(root, CHECKOUT)
    dropped = sorted(record.packages.keys() - still_wanted)
    if lists:
        say("This needs the network, and may take a few minutes. It is done only once.")
        _begin(environment, record)
        installer.install_pins(lists)
        if dropped:
            installer.remove(dropped)
        record.packages = {k: v for k, v in record.packages.items() if k in still_wanted}
        _finish(environment, record, lists)
        installer.write_bytecode()
    if CHECKOUT in stale:
        _begin(environment, record)
        installer.install_checkout()
        _finish(environment, record, [CHECKOUT])
    say("Ready.")


def _begin(environment: Environment, record: Record) -> None:
    """With this the next run can tell a failed download, which harms nothing, from a wreck."""
    record.contents_before = environment.contents()
    record.write(environment)


def _finish(environment: Environment, record: Record, groups: list[str]) -> None:
    root, present = environment.folder.parent, environment.packages()
    for group in groups:
        record.digests[group] = digest(root, group)
        record.packages |= {n: present[n].name for n in members(root, group) & present.keys()}
    record.contents_before = None
    record.write(environment)


def _explain(environment: Environment, output: str) -> str:
    quoted = [f"  {line[:200]}" for line in output.splitlines()[-_LINES_QUOTED:]]
    lines = ["That step failed:", *quoted, f"The whole log is in {environment.folder / LOG}.", ""]
    lines.append(remedy(output))
    record = Record.read(environment)
    if CHECKOUT in record.digests and not fault(environment, record):
        lines.append("Until then, what was installed before is unharmed, and this starts it:")
        lines.append(f'  "{environment.python}" -m eigcourse lab')
    return "\n".join(lines)
