"""Helpers for tests that use Sage or start processes."""

import os
import subprocess
import sys
from functools import cache

import pytest

from sage_hl import DHHCryptosystem

needs_all_of_sage = pytest.mark.all_of_sage


@cache
def keys(m, seed=1):
    dhh = DHHCryptosystem(m)
    return dhh, *dhh.keygen(seed=seed)


def python(script, *arguments, **environment):
    """What a new process prints."""
    command = [sys.executable, "-c", script, *map(str, arguments)]
    run = subprocess.run(command, capture_output=True, text=True, env=os.environ | environment, timeout=120)
    assert run.returncode == 0, run.stderr
    return run.stdout.strip()


def flipped(data, bit):
    changed = bytearray(data)
    changed[bit // 8] ^= 1 << bit % 8
    return bytes(changed)
