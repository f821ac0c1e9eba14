"""What git knows about a folder of originals. Without git, or outside a repository, nothing."""

import io
import subprocess
import tarfile
from pathlib import Path

UPSTREAM = "@{upstream}"
_LAST_COMMIT = ["log", "-1", "--no-show-signature", "--format=%ct"]


def commit_time(folder: Path, revision: str = "HEAD") -> int | None:
    """When the folder last changed, in seconds since 1970."""
    seconds = _git(folder, *_LAST_COMMIT, "--first-parent", revision, "--", ".").strip()
    return int(seconds) if seconds.isdigit() else None


def files_as_pushed(folder: Path) -> dict[str, bytes] | None:
    """The lecturer's own files, if this is a student's clone from nbgitpuller.

    Its merge keeps the student's side of each conflict, so the files on disk may lack corrections.
    """
    if not _is_from_nbgitpuller(folder):
        return None
    archive = _git(folder, "archive", "--format=tar", UPSTREAM)
    if not archive:
        return None
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        files = {member.name: tar.extractfile(member) for member in tar if member.isfile()}
        return {name: file.read() for name, file in files.items() if file}


def _is_from_nbgitpuller(folder: Path) -> bool:
    """It makes shallow clones, and commits a student's changes under its own name."""
    if _git(folder, "rev-parse", "--is-shallow-repository").strip() == b"true":
        return True
    return bool(_git(folder, *_LAST_COMMIT, "--author=nbgitpuller", f"{UPSTREAM}..HEAD"))


def _git(folder: Path, *arguments: str) -> bytes:
    # On a Mac without git, calling it opens an installer.
    if not any((place / ".git").exists() for place in (folder, *folder.parents)):
        return b""
    try:
        run = subprocess.run(["git", *arguments], cwd=folder, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return b""
    return run.stdout
