"""Monomial codes and binary matrices on packed words. Nothing here knows of Sage.

The compiled calls are short, and the Python loops around them make the long work, so Ctrl-C and
progress need no help from C.
"""

import os

from . import core

if requested := os.environ.get("SAGE_HL_INSTRUCTIONS"):
    core.use_instruction_set(requested)
