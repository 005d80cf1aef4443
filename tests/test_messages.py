"""The KEM, and byte messages."""

import numpy as np
import pytest

from sage_hl import DecryptionError, FormatError, _format
from sage_hl.crypto import _container

from .support import flipped, keys

dhh, pk, sk = keys(8)
RECORD = _container.RECORD_BYTES
HEAD = 18 + 32 + 32 + 16


@pytest.mark.parametrize("m", [4, 6, 10, 12])
def test_capsules_open(m, instructions):
    dhh, pk, sk = keys(m)
    for seed in range(30):
        secret, capsule = dhh.encaps(pk, seed=seed)
        assert (len(secret), len(capsule)) == (32, 2**m // 8)
        assert dhh.decaps(capsule, sk) == dhh.decaps(bytearray(capsule), sk) == secret


def test_rejection_is_implicit_repeatable_and_secret():
    secret, capsule = dhh.encaps(pk, seed=1)
    changed = [flipped(capsule, bit) for bit in range(256)]
    secrets = [dhh.decaps(c, sk) for c in changed]
    assert secrets == [dhh.decaps(c, sk) for c in changed]
    assert len({secret, *secrets, *(dhh.decaps(c, keys(8, 2)[2]) for c in changed)}) == 513


def test_a_valid_ciphertext_with_another_error_is_rejected():
    _, capsule = dhh.encaps(pk, seed=1)
    a = dhh.decrypt(np.unpackbits(np.frombuffer(capsule, np.uint8), bitorder="little"), sk)
    forged = np.packbits(np.array(dhh.encrypt(a, pk, seed=2).list(), np.uint8), bitorder="little").tobytes()
    # Two private keys for one public key agree on what they accept, and on nothing else.
    Y, S = list(sk.code().complement_free_set()), sk.scrambler()
    Y[-2:] = Y[:-3:-1]
    twin_pk, twin = dhh.keys_from(Y, S.matrix_from_columns([*range(126), 127, 126]), sk.permutation())
    assert twin_pk == pk
    assert dhh.decaps(capsule, twin) == dhh.decaps(capsule, sk)
    assert dhh.decaps(forged, twin) != dhh.decaps(forged, sk)


@pytest.mark.parametrize("size", [0, 1, 17, RECORD - 1, RECORD, RECORD + 1, 2 * RECORD])
def test_any_length_comes_back(size, rng):
    for data in (bytes(size), rng.bytes(size // 2) + bytes(size - size // 2)):
        blob = dhh.encrypt_bytes(data, pk)
        assert dhh.decrypt_bytes(blob, sk) == data and blob != dhh.encrypt_bytes(data, pk)
    assert dhh.decrypt_bytes(memoryview(dhh.encrypt_bytes(bytearray(data), pk)), sk) == data


def test_every_flipped_bit_and_every_truncation():
    blob = dhh.encrypt_bytes(b"attack at dawn", pk)
    for bit in range(8 * len(blob)):
        with pytest.raises((FormatError, DecryptionError), match=r"damaged|signature|kind|truncated"):
            dhh.decrypt_bytes(flipped(blob, bit), sk)
    for size in range(len(blob)):
        with pytest.raises(FormatError, match="truncated"):
            dhh.decrypt_bytes(blob[:size], sk)


def test_records_cannot_be_moved_dropped_or_added(rng):
    blob = dhh.encrypt_bytes(rng.bytes(2 * RECORD + 5), pk)
    full = RECORD + 20
    head, first, second, last = blob[:HEAD], blob[HEAD : HEAD + full], blob[HEAD + full : -25], blob[-25:]
    new_capsule = _format.pack(_format.MESSAGE, 8, [head[18:50], dhh.encaps(pk)[1]])
    cases = [
        (head + second + first + last, "record 0 fails"),
        (head + first + last, "record 1 fails"),
        (head + first + second, "truncated"),
        (blob + last, "extra bytes"),
        (new_capsule + blob[HEAD:], "record 0 fails"),
        (head + b"\xff" * 4 + blob[HEAD + 4 :], "size field of record 0 says 4294967295"),
        (blob[:7] + b"\x09" + blob[8:], "unknown format version 9"),
        (pk.to_bytes(), "expected an encrypted message, got a public key"),
    ]
    for damaged, cause in cases:
        with pytest.raises(ValueError, match=cause):
            dhh.decrypt_bytes(damaged, sk)


def test_the_limit_on_length(monkeypatch):
    monkeypatch.setattr(_container, "MAX_RECORDS", 2)
    assert len(dhh.decrypt_bytes(dhh.encrypt_bytes(bytes(2 * RECORD - 1), pk), sk)) == 2 * RECORD - 1
    with pytest.raises(ValueError, match=f"shorter than {2 * RECORD} bytes"):
        dhh.encrypt_bytes(bytes(2 * RECORD), pk)


def test_bad_input_is_explained():
    blob = dhh.encrypt_bytes(b"", pk)
    cases = [
        (lambda: dhh.decrypt_bytes(blob, keys(8, 2)[2]), f"wrong key: the message is for key {pk.fingerprint()}"),
        (lambda: keys(6)[0].decrypt_bytes(blob, keys(6)[2]), "wrong key.*m = 8.*m = 6"),
        (lambda: dhh.decrypt_bytes(blob, pk), "expected a DHH private key"),
        (lambda: dhh.encrypt_bytes("text", pk), "must be bytes.*encode it first"),
        (lambda: dhh.encrypt_bytes(5, pk), "must be bytes"),
        (lambda: dhh.decaps(bytes(31), sk), "length 32 bytes, got 31"),
        (lambda: dhh.decaps([0] * 32, sk), "must be bytes"),
        (lambda: dhh.encaps(sk), "expected a DHH public key"),
    ]
    for call, cause in cases:
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
