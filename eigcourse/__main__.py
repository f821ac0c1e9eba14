"""`python -m eigcourse` is the `eigcourse` command."""

import sys

from .app.cli import main

sys.exit(main())
