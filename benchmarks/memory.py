"""Peak memory above that of importing the package and Sage, each in a new process."""

import subprocess
import sys

from .common import Row

# Linux resets its record of the peak when 5 is written to clear_refs.
SCRIPT = """
import os, pathlib, re, tempfile
import numpy as np
import sage_hl._commands
from sage_hl import DHHCryptosystem, HLCode
from sage_hl.cli import main

def kilobytes(field):
    return int(re.search(field + r":\\s*(\\d+)", pathlib.Path("/proc/self/status").read_text())[1])

def start():
    global before
    pathlib.Path("/proc/self/clear_refs").write_text("5")
    before = kilobytes("VmRSS")

with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    start()
    exec({work!r})
    print(kilobytes("VmHWM") - before)
"""

ROUND_TRIP = """
dhh = DHHCryptosystem(14)
pk, sk = dhh.keygen()
a = dhh.plaintext_space().random_element()
assert dhh.decrypt(dhh.encrypt(a, pk), sk) == a
"""

DECODE = """
C = HLCode(20)
c = C.random_element()
x = c.__copy__()
for i in range(511):
    x[2003 * i] += 1
assert C.decode_to_code(x) == c
"""

BYTES = """
dhh = DHHCryptosystem(12)
pk, sk = dhh.keygen()
data = os.urandom(10**8)
start()
assert dhh.decrypt_bytes(dhh.encrypt_bytes(data, pk), sk) == data
"""

FILE = """
import filecmp
pathlib.Path("a").write_bytes(os.urandom(10**8))
start()
for command in ("keygen k", "encrypt -k k.pub a -o b", "decrypt -k k.key b -o c"):
    assert main(command.split()) == 0
assert filecmp.cmp("a", "c", shallow=False)
"""


def megabytes(work: str) -> float:
    run = subprocess.run([sys.executable, "-c", SCRIPT.format(work=work)], capture_output=True, text=True)
    if run.returncode:
        raise RuntimeError(run.stderr)
    return int(run.stdout) * 1024 / 1e6


def measure() -> list[Row]:
    cases = [
        ("key generation and a round trip at m = 14", ROUND_TRIP, 300),
        ("decoding at m = 20", DECODE, 200),
        ("100 MB through `encrypt_bytes` and `decrypt_bytes`", BYTES, 300),
        ("a 100 MB file through `sage-hl encrypt` and `decrypt`", FILE, 300),
    ]
    return [
        Row(what, f"{(peak := megabytes(work)):.0f} MB", target=f"under {most} MB", met=peak < most)
        for what, work, most in cases
    ]
