r"""
The command ``sage-hl``

It exits with 0 on success, 1 on failure, 2 on wrong usage, 130 on Ctrl-C and 141 on a closed pipe.

EXAMPLES::

    sage: from sage_hl.cli import main
    sage: main(["estimate", "10"])
    Upper bounds on the security of DHH with m = 10
    ...
    0
"""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence

from ._arguments import parse


def _fail(message: str, status: int = 1) -> int:
    r"""
    Report an error on one line, and return the exit status.

    TESTS::

        sage: from sage_hl.cli import _fail
        sage: _fail("no\nluck")
        sage-hl: error: no luck
        1
    """
    print(f"sage-hl: error: {' '.join(message.split())}", file=sys.stderr)
    return status


def main(argv: Sequence[str] | None = None) -> int:
    r"""
    Run the command line ``argv``, by default the program's own, and return the exit status.

    EXAMPLES::

        sage: from sage_hl.cli import main
        sage: main(["info", "no such file"])
        sage-hl: error: no such file: No such file or directory
        1
    """
    arguments = parse(argv)
    try:
        # Only now, as this starts Sage.
        from ._commands import run

        run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    except OSError as error:
        try:
            sys.stdout.flush()
        except OSError:
            # Python would try again on leaving, and complain.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return 141
        reason = "the file exists (--force replaces it)" if isinstance(error, FileExistsError) else error.strerror
        return _fail(f"{error.filename}: {reason}" if error.filename else reason or str(error))
    except MemoryError:
        return _fail("out of memory")
    except (ValueError, ImportError) as error:
        return _fail(str(error))
    return 0
