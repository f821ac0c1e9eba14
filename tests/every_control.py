"""Show each explorer and move its controls, as a script for `test_old_ipywidgets.py`."""

import ipywidgets as widgets
from IPython.core.formatters import DisplayFormatter
from test_explorers import parts

from eigcourse import explorers

for name in explorers.__all__:
    explorer = getattr(explorers, name)()
    data, _ = DisplayFormatter().format(explorer)
    assert data["image/png"]
    assert data["application/vnd.jupyter.widget-view+json"]["model_id"] == explorer._widget.model_id
    before = explorer._screen.shown["frame"]
    parts(explorer._widget, widgets.IntSlider)[-1].value -= 1
    explorer._presets.index = 1
    assert explorer._screen.shown["frame"] != before
    explorer._close()

explorers.discs([[i + j for j in range(8)] for i in range(8)])
bench = explorers.workbench()
(upload,) = parts(bench._widget, widgets.FileUpload)
upload.set_trait("value", {"K.csv": {"metadata": {}, "content": b"5,0\n0,7"}})
assert "λ = 5, 7" in repr(bench)
print(widgets.__version__)
