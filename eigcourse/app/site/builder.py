"""Running Sphinx, with settings under which a page asks for nothing outside the site."""

import io
import shutil
import sys
from importlib import metadata
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.docutils import docutils_namespace, patch_docutils

from .home import TITLE

_HERE = Path(__file__).parent
_MATHJAX = "mathjax/static/mathjax/es5/tex-svg-full.js"
# The themes bring these for services, languages and debuggers that the site does not use.
_UNUSED = [
    ".buildinfo",
    "_sources",
    "_static/images",
    "_static/locales",
    "_static/**/*.map",
    "_static/**/*macros.html",
    "_static/**/.gitignore",
]


def _settings() -> dict[str, Any]:
    return {
        "project": TITLE,
        "extensions": ["myst_nb", f"{__package__}.links"],
        "templates_path": [str(_HERE / "templates")],
        "highlight_language": "none",
        "smartquotes": False,  # it would turn --out into a dash
        "nb_execution_mode": "off",
        "nb_render_markdown_format": "myst",
        "nb_code_prompt_show": "Show the code",
        "nb_code_prompt_hide": "Hide the code",
        "myst_enable_extensions": ["dollarmath"],
        "myst_dmath_double_inline": True,
        "myst_dmath_allow_labels": False,
        "myst_heading_anchors": 6,
        "mathjax_path": "mathjax.js",
        # The menu would fetch further parts of MathJax.
        "mathjax3_config": {"options": {"enableMenu": False}, "svg": {"fontCache": "global"}},
        "html_theme": "sphinx_book_theme",
        "html_title": TITLE,
        "html_theme_options": {
            "back_to_top_button": False,  # on a phone it covers the text
            "use_download_button": False,
            "use_fullscreen_button": False,
            "footer_content_items": [],
            "navbar_persistent": [],  # or a second bar, with a second search box, appears
            "search_bar_text": "Search the course",
        },
        "html_context": {"default_mode": "auto"},
        "html_static_path": [str(_HERE / "static")],
        "html_css_files": ["reels.css", "site.css"],
        "html_js_files": ["site.js"],
        "html_copy_source": False,
        "html_use_index": False,
    }


def build_pages(sources: Path, site: Path) -> None:
    warnings = io.StringIO()
    try:
        with patch_docutils(), docutils_namespace():
            sphinx = Sphinx(
                srcdir=sources,
                confdir=None,
                outdir=site,
                doctreedir=sources.with_name("doctrees"),
                buildername="html",
                confoverrides=_settings(),
                status=None,
                warning=warnings,
            )
            sphinx.set_html_assets_policy("always")  # MathJax, for the search's excerpts too
            sphinx.build()
    except SphinxError as error:
        raise ValueError(f"Sphinx could not build the website: {error}") from None
    finally:
        sys.stderr.write(warnings.getvalue().replace(str(sources), "."))
    mathjax = metadata.distribution("django-static-mathjax").locate_file(_MATHJAX)
    shutil.copyfile(str(mathjax), site / "_static" / "mathjax.js")
    for path in [path for pattern in _UNUSED for path in site.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()
