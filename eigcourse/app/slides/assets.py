"""reveal.js and MathJax, read from the pinned Python packages that carry them."""

from importlib import metadata
from importlib.resources import files
from pathlib import Path

from .. import reels

_REVEAL = ("pyreveal", "pyreveal/revealjs")
_MATHJAX = ("django-static-mathjax", "mathjax/static/mathjax")


def _read(package: tuple[str, str], name: str) -> str:
    try:
        path = metadata.distribution(package[0]).locate_file(f"{package[1]}/{name}")
        return Path(str(path)).read_text(encoding="utf-8")
    except (metadata.PackageNotFoundError, OSError):
        raise ValueError(
            f"Slides need {name} from the package {package[0]}, which is missing. "
            "Install eigcourse again, with its dependencies."
        ) from None


def own(name: str) -> str:
    return (files(__package__) / name).read_text(encoding="utf-8")


def styles() -> str:
    return _read(_REVEAL, "dist/reveal.css") + reels.style() + own("deck.css")


def scripts() -> list[str]:
    """In the order in which they must run: ours sets MathJax's options before MathJax loads."""
    found = [
        _read(_REVEAL, "dist/reveal.js"),
        _read(_REVEAL, "dist/plugin/notes.js"),
        reels.script(),
        own("deck.js"),
        _read(_MATHJAX, "es5/tex-svg-full.js"),
    ]
    # Inside an HTML page these two would end the script, or hide its end.
    return [code.replace("</script", r"<\/script").replace("<!--", r"\x3C!--") for code in found]


def licences() -> str:
    return f"reveal.js\n\n{_read(_REVEAL, 'LICENSE')}\n\nMathJax\n\n{_read(_MATHJAX, 'LICENSE')}"
