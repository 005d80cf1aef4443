import errno
import os
import pickle
import stat

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sage_hl import DecryptionError, FormatError, _files, _format, key_from_bytes, load_key, reference

from .plain import DATA
from .support import flipped, keys

dhh, pk, sk = keys(6)
both_keys = pytest.mark.parametrize("key", [pk, sk], ids=["public", "private"])


@pytest.mark.parametrize("m", [4, 6, 8, 10, 12])
def test_keys_come_back_whole(m, tmp_path):
    dhh, pk, sk = keys(m)
    pk.save(tmp_path / "pub")
    sk.save(str(tmp_path / "key"))
    public, private = load_key(str(tmp_path / "pub")), load_key(tmp_path / "key")
    assert (public, private, private.public_key()) == (pk, sk, pk)
    assert (private.scrambler(), private.code().monomials()) == (sk.scrambler(), sk.code().monomials())
    assert dhh.decrypt_bytes(dhh.encrypt_bytes(b"x", public), private) == b"x"
    assert sorted(os.listdir(tmp_path)) == ["key", "pub"]
    assert m < 8 or (tmp_path / "pub").stat().st_size <= 1.01 * 4**m / 16


def test_modes(tmp_path):
    (tmp_path / "key").write_text("open to all")
    previous = os.umask(0)
    try:
        pk.save(tmp_path / "pub")
        sk.save(tmp_path / "key", overwrite=True)
    finally:
        os.umask(previous)
    assert [stat.S_IMODE((tmp_path / name).stat().st_mode) for name in ("pub", "key")] == [0o666, 0o600]


def test_nothing_is_overwritten_unless_asked(tmp_path):
    path = tmp_path / "key"
    path.write_text("precious")
    (tmp_path / "link").symlink_to(path)
    (tmp_path / "dangling").symlink_to(tmp_path / "nowhere")
    os.mkfifo(tmp_path / "pipe")
    for name in ("key", "link", "dangling"):
        with pytest.raises(FileExistsError):
            sk.save(tmp_path / name)
    for name, cause in (("pipe", "regular file"), (".", "directory"), ("no/folder", "No such file.*no/folder")):
        with pytest.raises(OSError, match=cause):
            sk.save(tmp_path / name, overwrite=True)
    assert path.read_text() == "precious"
    sk.save(tmp_path / "link", overwrite=True)
    assert load_key(path) == sk and len(os.listdir(tmp_path)) == 4


@pytest.mark.parametrize("hard_links", [True, False])
def test_a_file_that_appears_meanwhile_survives(hard_links, tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError(errno.EPERM, "no hard links here")

    if not hard_links:
        monkeypatch.setattr(os, "link", refuse)
    paths = [(tmp_path / "first", False), (tmp_path / "second", True)]
    with pytest.raises(FileExistsError), _files.new_files(paths, overwrite=False):
        (tmp_path / "second").write_text("theirs")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"second": "theirs"}
    pk.save(tmp_path / "first")
    assert load_key(tmp_path / "first") == pk


@pytest.mark.parametrize("failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
@pytest.mark.parametrize("step", ["fsync", "replace"])
def test_a_failure_with_the_second_file_leaves_both_as_they_were(failure, step, tmp_path, monkeypatch):
    paths = [tmp_path / "first", tmp_path / "second"]
    for path in paths:
        path.write_text("old")
    real, calls = getattr(os, step), []

    def fail_once(*arguments):
        calls.append(arguments)
        if len(calls) == 2:
            raise failure
        real(*arguments)

    monkeypatch.setattr(os, step, fail_once)
    with pytest.raises(type(failure)), _files.new_files([(path, False) for path in paths], overwrite=True) as files:
        for file in files:
            file.write(b"new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old", "old"]


@both_keys
def test_truncation_at_every_byte(key):
    data = key.to_bytes()
    for size in range(len(data)):
        with pytest.raises(FormatError, match="truncated"):
            key_from_bytes(data[:size])


@both_keys
def test_every_flipped_bit(key):
    data = key.to_bytes()
    causes = ["signature"] * 7 + ["version", "kind|size", "m ="] + ["size field"] * 8 + ["checksum"] * len(data)
    for bit in range(8 * len(data)):
        with pytest.raises(FormatError, match=causes[bit // 8]):
            key_from_bytes(flipped(data, bit))


def test_other_damage_is_named(tmp_path):
    data, body = pk.to_bytes(), sk.to_bytes()[18:-16]

    def private(start, patch):
        return _format.pack(_format.PRIVATE_KEY, 6, [body[:start], patch, body[start + len(patch) :]])

    cases = [
        (data[:7] + b"\x02" + data[8:], "unknown format version 2"),
        (data[:10] + b"\xff" * 8 + data[18:], f"size field says {2**64 - 1}"),
        (_format.Header(_format.PUBLIC_KEY, 16, 2**28).to_bytes(), "truncated"),
        (_format.Header(_format.PUBLIC_KEY, 40, 2**76 % 2**64).to_bytes(), "unsupported m = 40"),
        (data + b"\0", "extra bytes"),
        (pickle.dumps(pk), "not a sage_hl file"),
        (dhh.encrypt_bytes(b"", pk), "got an encrypted message"),
        (private(32, b"\xff\xff"), "inconsistent: indices in Y"),
        (private(52, bytes(4)), "inconsistent: p must be a permutation"),
        (private(180, bytes(4)), "inconsistent: its matrix is singular"),
        (private(0, bytes(4)), "does not give the public key"),
    ]
    for damaged, cause in cases:
        with pytest.raises(FormatError, match=cause):
            key_from_bytes(damaged).public_key()
    with pytest.raises(FileNotFoundError):
        load_key(tmp_path / "absent")
    with pytest.raises(TypeError, match="path"):
        load_key(0)


@settings(max_examples=600)
@given(
    st.sampled_from(["m6.pub", "m6.key", "m6.recovered", "m6.message", "m6.relations"]),
    st.lists(st.tuples(st.integers(0, 30) | st.integers(0, 700), st.integers(0, 9), st.binary(max_size=9)), min_size=1),
)
def test_no_mutation_of_any_format_is_accepted(tmp_path, name, edits):
    original = data = (DATA / "format1" / name).read_bytes()
    for start, removed, added in edits:
        data = data[:start] + added + data[start + removed :]
    (path := tmp_path / name).write_bytes(data)
    readers = {
        "m6.message": lambda: dhh.decrypt_bytes(data, sk),
        "m6.relations": lambda: reference.load_precomputed(path, 6),
    }
    read = readers.get(name, lambda: load_key(path))
    if data == original:
        assert read()
    else:
        with pytest.raises((FormatError, DecryptionError)):
            read()
