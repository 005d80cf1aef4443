import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from sage_hl import __version__, _demo, load_key
from sage_hl.cli import main

from .plain import PAPER
from .support import flipped, keys

COMMAND = [sys.executable, "-m", "sage_hl"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    _, pk, sk = keys(8)
    pk.save("a.pub")
    sk.save("a.key")
    Path("plain").write_bytes(os.urandom(3 << 19) + bytes(9))


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir()}


def test_files_round_trip(capsys):
    assert main(["keygen", "-m", "6", "--seed", "1", "b"]) == 0
    assert (load_key("b.pub"), load_key("b.key")) == keys(6)[1:] and os.stat("b.key").st_mode & 0o777 == 0o600
    assert main(["encrypt", "-k", "b.pub", "plain", "-o", "sealed"]) == 0
    out, err = capsys.readouterr()
    assert out == "" and [line.count("research") for line in err.splitlines()] == [1, 1]
    assert main(["decrypt", "--key", "b.key", "sealed", "--output", "sealed", "--force"]) == 0
    assert capsys.readouterr() == ("", "") and Path("sealed").read_bytes() == Path("plain").read_bytes()


def test_pipes():
    data = Path("plain").read_bytes()
    sealed = subprocess.run([*COMMAND, "encrypt", "-k", "a.pub"], input=data, capture_output=True, check=True).stdout
    decrypt = [*COMMAND, "decrypt", "-k", "a.key", "-", "-o", "-"]
    assert subprocess.run(decrypt, input=sealed, capture_output=True, check=True).stdout == data
    # The first record is sound, and must not come out either.
    run = subprocess.run(decrypt, input=flipped(sealed, 8 * len(sealed) - 1), capture_output=True)
    assert (run.returncode, run.stdout, run.stderr.count(b"\n")) == (1, b"", 1)


def test_info_estimate_and_demo(capsys):
    dhh, pk, _ = keys(8)
    Path("sealed").write_bytes(dhh.encrypt_bytes(b"12345", pk))
    for name, facts in (("a.pub", ["public key"]), ("a.key", ["private key"]), ("sealed", ["message", "5 bytes"])):
        assert main(["info", name]) == 0
        out = capsys.readouterr().out
        assert all(fact in out for fact in (*facts, "m = 8, n = 256", pk.fingerprint()))
    assert main(["estimate", "10", "16"]) == 0
    assert capsys.readouterr().out.count("Upper bounds on the security") == 2
    assert main(["demo", "-m", "4", "10"]) == 0
    out = capsys.readouterr().out
    assert out.count("round trips gave the message back") == 2 and "175.8" in out
    assert {int(m): tuple(row.values()) for m, row in PAPER["mean_seconds"].items()} == _demo.PAPER_SECONDS


def test_the_demo_notices_a_wrong_message(monkeypatch, capsys):
    monkeypatch.setattr(type(keys(4)[0]), "decrypt", lambda *_: None)
    assert main(["demo", "-m", "4"]) == 1 and "round trip failed" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("keygen -m 4 a", "a.pub: the file exists (--force"),
        ("keygen -m 4 half", "half.key: the file exists"),
        ("keygen -m 4 nowhere/a", "nowhere/a.pub: No such file"),
        ("keygen -m 4 -", "needs a name"),
        ("encrypt -k a.pub plain -o sealed", "sealed: the file exists"),
        ("encrypt -k a.pub absent -o out", "absent: No such file"),
        ("encrypt -k a.pub . -o out", "Is a directory"),
        ("encrypt -k a.key plain -o out", "a.key: wrong kind of file: expected a public key, got a private key"),
        ("encrypt -k - -o out", "cannot both come from standard input"),
        ("decrypt -k a.pub sealed -o out", "got a public key"),
        ("decrypt -k half.key sealed -o out", "sealed: wrong key"),
        ("decrypt -k a.key plain -o out", "plain: not a sage_hl file"),
        ("decrypt -k a.key damaged -o plain -f", "damaged: the message is damaged"),
        ("decrypt -k a.key sealed -o ./a.key -f", "would replace the key"),
        ("info plain", "not a sage_hl file"),
    ],
)
def test_a_failure_is_one_line_and_changes_no_file(line, cause, capsys):
    dhh, pk, _ = keys(8)
    sealed = dhh.encrypt_bytes(Path("plain").read_bytes(), pk)
    Path("sealed").write_bytes(sealed)
    Path("damaged").write_bytes(flipped(sealed, 8 * len(sealed) - 1))
    keys(8, 2)[2].save("half.key")
    before = contents()
    assert main(line.split()) == 1
    out, err = capsys.readouterr()
    assert out == "" and err.count("\n") == 1 and cause in err and contents() == before


@pytest.mark.parametrize(
    "line", ["", "frobnicate", "keygen", "keygen -m 7 b", "keygen -m x b", "encrypt", "estimate 22"]
)
def test_wrong_usage(line, capsys):
    with pytest.raises(SystemExit) as stop:
        main(line.split())
    assert stop.value.code == 2 and capsys.readouterr().err.count("\n") == 1


@pytest.mark.parametrize(("line", "text"), [("--help", "keygen"), ("encrypt -h", "--key"), ("--version", __version__)])
def test_help_does_not_import_sage(line, text):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *line.split()]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {entry.split("|")[-1].strip().split(".")[0] for entry in run.stderr.splitlines()}
    assert text in run.stdout and "sage_hl" in imported and not imported & {"sage", "numpy"}


def test_a_full_disk():
    before = contents()
    run = subprocess.run(
        [*COMMAND, "encrypt", "-k", "a.pub", "plain", "-o", "plain", "-f"],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20)),
    )
    assert (run.returncode, run.stderr.count(b"\n")) == (1, 1) and contents() == before


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    run = subprocess.run([*COMMAND, "info", "a.pub"], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (run.returncode, run.stderr) == (141, b"")


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_interrupted_key_generation_leaves_nothing(number, status):
    before = contents()
    with subprocess.Popen([*COMMAND, "keygen", "-m", "16", "-f", "a"], stderr=subprocess.PIPE) as process:
        while len(os.listdir()) < len(before) + 2 and process.poll() is None:
            time.sleep(0.05)
        time.sleep(0.3)
        process.send_signal(number)
        assert process.wait(60) == status and b"Traceback" not in process.stderr.read()
    assert contents() == before
