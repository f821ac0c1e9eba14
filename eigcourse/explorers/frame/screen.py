"""The widget that shows an explorer's frames, and reports what the user does to them."""

import anywidget
from traitlets import CInt, Dict, Unicode

from .scripts import widget_script, widget_style


class Screen(anywidget.AnyWidget):
    """`browser/widget.js` is its other half.

    The browser reports through traits, since it then drops all but the latest report while the
    kernel is busy. Messages would pile up behind a quick drag.
    """

    _esm = Unicode(widget_script()).tag(sync=True)
    _css = Unicode(widget_style()).tag(sync=True)

    description = Unicode().tag(sync=True)
    playing = Dict().tag(sync=True)  # how to play the steps; empty if there are none
    # A run is all the steps for one choice of the other settings. Each new run has a new number.
    shown = Dict().tag(sync=True)  # run, step, last, first, frame; and restart, to stop playing
    ready = Dict().tag(sync=True)  # run, and frames by step: the answer to `wanted`

    step = CInt(0).tag(sync=True, echo_update=False)
    wanted = Dict().tag(sync=True, echo_update=False)  # run, and steps, the most urgent first
    pointer = Dict().tag(sync=True, echo_update=False)  # panel, grip, x, y, held
    panel_width = CInt(0).tag(sync=True, echo_update=False)
