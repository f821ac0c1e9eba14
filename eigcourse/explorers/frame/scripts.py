"""The JavaScript and CSS that show frames, in a notebook or on a page with no kernel."""

from importlib.resources import files

from ...views.html import STYLE


def _read(*names: str) -> str:
    folder = files(__package__) / "browser"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


def widget_script() -> str:
    return _read("picture.js", "player.js", "pointer.js", "speech.js", "widget.js")


def widget_style() -> str:
    return STYLE + _read("picture.css", "widget.css")


def reel_script() -> str:
    return f"(() => {{\n{_read('picture.js', 'player.js', 'reel.js')}}})();"


def reel_style() -> str:
    return STYLE + _read("picture.css", "reel.css")
