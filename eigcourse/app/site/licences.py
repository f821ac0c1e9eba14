"""The licences of the libraries whose code, styles or fonts the website carries."""

from importlib import metadata
from pathlib import Path

from ..slides import assets

_PACKAGES = {
    "Sphinx": "sphinx",
    "Sphinx Book Theme": "sphinx-book-theme",
    "PyData Sphinx Theme": "pydata-sphinx-theme",
    "MyST-NB": "myst-nb",
    "Snowball": "snowballstemmer",
    "Pygments": "pygments",
    "Accessible Pygments": "accessible-pygments",
}


def licences_page() -> str:
    texts = {name: _texts(package, "*.dist-info/licenses/*") for name, package in _PACKAGES.items()}
    texts["Bootstrap and Font Awesome"] = _texts("pydata-sphinx-theme", "*.js.LICENSE.txt")
    texts["reveal.js and MathJax"] = assets.licences()
    blocks = [
        "---\nnosearch: true\n---",
        "# Licences",
        "This website carries code, styles and fonts from these libraries, each on its own terms. "
        "Where a notice only names the MIT licence, its terms are those given for reveal.js.",
        *(f"## {name}\n\n~~~~~~~~text\n{text}\n~~~~~~~~" for name, text in texts.items()),
    ]
    return "\n\n".join(blocks) + "\n"


def _texts(package: str, pattern: str) -> str:
    files = [file for file in metadata.files(package) or [] if file.match(pattern)]
    notices = [Path(file.locate()).read_text("utf-8") for file in files if file.name != "AUTHORS"]
    if not notices:
        raise ValueError(f"The licence of {package} is missing. Install that package again.")
    return "\n\n".join(notice.strip("\n") for notice in notices)
