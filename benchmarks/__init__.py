"""Speed and memory, each beside a peer measured in the same run. Run them with nothing else running."""

import sage_hl  # noqa: F401 (it starts Sage when a benchmark first imports part of it)
