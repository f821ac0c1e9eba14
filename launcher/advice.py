"""What to do about a failure, judged by what the installer or the system said."""

import re

from .machines import ELSEWHERE, PYTHONS, dotted

# The first match wins. The missing wheel comes last, since without a network all are missing.
_REMEDIES = {
    r"No space left|not enough space|quota exceeded": (
        "The disk is full. Free 2 GB, and run this again."
    ),
    r"No module named '?(ensurepip|venv)|ensurepip is (not available|disabled)": (
        "This Python cannot set up pip. On Debian or Ubuntu: sudo apt install python3-venv\n"
        "Elsewhere, install uv. Then run this again."
    ),
    r"Long Path|name too long|WinError 206|PATH separator": (
        "The path to this folder is too long, or has a colon in it. Move the course to a short\n"
        "and plain one, such as C:\\eigcourse or ~/eigcourse, and run this again."
    ),
    r"CERTIFICATE_VERIFY_FAILED|invalid peer certificate|SSLError|ssl module": (
        "A secure connection was refused. Check this computer's clock, and log in to the network\n"
        "if it has a login page. If the network inspects traffic, set PIP_CERT to the file of\n"
        "its certificate, or try another network. Then run this again."
    ),
    r"ConnectionError|ProxyError|connection broken|Connection (reset|refused)|timed out": (
        "The packages could not be downloaded. Connect to the internet, and run this again.\n"
        "Behind a proxy, set HTTPS_PROXY first."
    ),
    r"used by another process|Access is denied|WinError (5|32)\b": (
        "A file is in use, or protected. Close JupyterLab and any editor that uses this folder,\n"
        "type deactivate if the environment is active, and run this again."
    ),
    r"Permission denied|Read-only file system|Operation not permitted": (
        "You may not write here, or the drive takes no links. Copy the course to a folder of\n"
        "your own on this computer's disk, and run this again there."
    ),
    r"No matching distribution found for (?P<pin>[^\s;]+)": (
        "No wheel of {pin} was found for this computer and this Python.\n"
        f"Use Python {dotted(PYTHONS[0])} to {dotted(PYTHONS[-1])} on a machine that "
        "docs/installing.md lists, and run this again.\n"
        "If you do, your package index may be out of reach or out of date: try another network.\n"
        f"{ELSEWHERE}"
    ),
}
_OTHERWISE = (
    "Run this again. If it fails again, try python3 run.py --rebuild,\n"
    "and then show this message and the log to your lecturer."
)


def remedy(output: str) -> str:
    for pattern, text in _REMEDIES.items():
        if found := re.search(pattern, output, re.IGNORECASE):
            return text.format(**found.groupdict())
    return _OTHERWISE
