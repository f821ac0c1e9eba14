"""A course on how eigenvalues are computed. __init__.pyi lists the public names."""

import lazy_loader

from .views.notebook import register_displays

# Each name loads on first use, so nobody waits for SymPy or Matplotlib without needing them.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

register_displays()
