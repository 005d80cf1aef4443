import sage_hl  # noqa: F401 (it starts Sage when a test first imports part of it)
