"""Start-up, progress and Ctrl-C, each in a process of its own."""

import os
import pty
import select
import signal
import subprocess
import sys
import termios

import pytest

from .support import python

DECODERS = (
    "print(' '.join(sorted(set(BinaryReedMullerCode(1, 3).decoders_available()) & {'Recursive', 'ReedMajority'})))"
)
RM = "from sage.coding.reed_muller_code import BinaryReedMullerCode"
START_SAGE = "try:\n import sage.all\nexcept ImportError:\n import sage.all__sagemath_modules"


@pytest.mark.parametrize(
    "imports",
    [
        "import sage_hl",
        f"import sage_hl\n{START_SAGE}",
        f"{START_SAGE}\nimport sage_hl",
        "import importlib.util, sage_hl; importlib.util.find_spec('sage')",
        "from sage_hl import *",
        "from sage_hl import DecodingError",
        "from sage_hl.decoders.recursive import RecursiveDecoder",
        "from sage_hl.security import estimate",
        "import sage_hl; sage_hl.simulation.failure_rate",
    ],
)
def test_any_first_import_registers_the_decoders(imports):
    assert python(f"{imports}\n{RM}\n{DECODERS}") == "Recursive ReedMajority"


def test_the_kernel_and_the_workers_need_no_sage():
    modules = "sage_hl._trials, sage_hl._jobs, sage_hl._kernel.stern, sage_hl._reference_engine"
    assert python(f"import sys, {modules}; print('sage' in sys.modules)") == "False"


def test_the_portable_path_can_be_chosen():
    script = "from sage_hl._kernel import core; print(core.instruction_set())"
    assert python(script, SAGE_HL_INSTRUCTIONS="portable") == "portable"


@pytest.mark.parametrize(
    ("work", "shown"),
    [
        ("DHHCryptosystem(16).keygen()", b"Generating a key"),
        ("HLCode(14).decoder('Recursive', 8).decode_batch(np.zeros((50000, 2**14), bool), threads=2)", b"Decoding"),
        ("failure_rate(HLCode(12), weight=3, trials=10**9, threads=2)", b"Simulating"),
        ("recover_key(DHHCryptosystem(12).keygen(1)[0], seed=1, threads=2)", b"expected time about"),
        ("recover_message(DHHCryptosystem(12).keygen(1)[0], [1] * 999 + [0] * 3097)", b"expected time about"),
    ],
)
def test_long_work_shows_progress_on_a_terminal_and_stops_on_ctrl_c(work, shown):
    script = f"""
import sys, numpy as np
from sage_hl import *
from sage_hl.security import *
from sage_hl.simulation import *
try:
    {work}
except KeyboardInterrupt:
    sys.exit(77)
"""
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 120))
    with subprocess.Popen([sys.executable, "-c", script], stderr=terminal) as process:
        try:
            text = b""
            while shown not in text and select.select([screen], [], [], 60)[0]:
                text += os.read(screen, 4096)
            process.send_signal(signal.SIGINT)
            assert shown in text and process.wait(60) == 77
        finally:
            process.kill()
            os.close(screen)
            os.close(terminal)


def test_no_progress_goes_to_a_pipe(capfd, monkeypatch):
    from sage_hl import _progress

    monkeypatch.setattr(_progress, "DELAY", 0)
    for setting, expected in (("", False), ("1", True), ("0", False)):
        monkeypatch.setenv("SAGE_HL_PROGRESS", setting)
        with _progress.Progress("Working") as progress:
            progress(0.5)
        assert ("Working" in capfd.readouterr().err) == expected
