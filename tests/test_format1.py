"""Files of format 1, and what seeds give, must hold in every release. Never regenerate data/format1."""

import json
import pickle
from hashlib import sha256, shake_256
from itertools import combinations, count

import numpy as np
import pytest
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from sage.coding import codes_catalog as codes
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_hl import HLCode, McElieceCryptosystem, import_complement_free_set, import_public_key, load_key, reference

from . import plain
from .support import keys, needs_all_of_sage

FOLDER = plain.DATA / "format1"
TEXT = b"HL-codes\0\0"


def digest(data):
    return sha256(data if isinstance(data, bytes) else repr(data).encode()).hexdigest()


def seeded_answers(m):
    dhh, pk, sk = keys(m)
    secret, capsule = dhh.encaps(pk, seed=2)
    zeros = np.zeros((300, 2 ** (m - 1)), np.uint8)
    return {
        "Y": digest(HLCode(m, seed=1).complement_free_set()),
        "public key": digest(pk.to_bytes()),
        "private key": digest(sk.to_bytes()),
        "error": [int(i) for i in dhh.encrypt(zeros[0], pk, seed=2).support()],
        "batch errors": digest(dhh.encrypt_batch(zeros, pk, seed=2).tobytes()),
        "capsule": capsule.hex(),
        "secret": secret.hex(),
        "rejection": dhh.decaps(bytes(len(capsule)), sk).hex(),
        "container": digest(dhh.encrypt_bytes(TEXT, pk, seed=3)),
        "long container": digest(dhh.encrypt_bytes(bytes(2**20 + 1), pk, seed=3)),
    }


def mceliece_answer(q):
    field = GF(q, "a")
    points = [(field(3) if q == 7 else field.gen()) ** i for i in range(6)]
    system = McElieceCryptosystem(codes.GeneralizedReedSolomonCode(points, 2))
    return str(system.encrypt([1, 1], system.keygen(seed=1)[0], seed=2))


def known():
    return json.loads((FOLDER / "answers.json").read_text())


@pytest.mark.parametrize("m", [4, 6, 8, 10, 12])
def test_seeded_answers(m):
    assert seeded_answers(m) == known()["dhh"][str(m)]


@pytest.mark.parametrize("q", [7, pytest.param(9, marks=needs_all_of_sage)])
def test_seeded_answers_over_other_fields(q):
    assert mceliece_answer(q) == known()["mceliece"][str(q)]


def test_stored_files_open():
    dhh, pk, sk = keys(6)
    assert (load_key(FOLDER / "m6.pub"), load_key(FOLDER / "m6.key")) == (pk, sk)
    for name in ("m6.key", "m6.recovered"):
        key = load_key(FOLDER / name)
        assert key.public_key() == pk and dhh.decrypt_bytes((FOLDER / "m6.message").read_bytes(), key) == TEXT
    assert reference.load_precomputed(FOLDER / "m6.relations", 6) == reference.precompute(6)
    assert import_public_key(FOLDER / "m6.matrix.txt") == pk
    assert import_complement_free_set(FOLDER / "m6.Y.txt") == sk.code().complement_free_set()
    C = sk.code()
    stored = pickle.loads((FOLDER / "m6.pickle").read_bytes())
    assert stored == [dhh, pk, sk, C, C.encoder(), C.decoder(), C.decoder("Recursive", 4)]


def framed(*parts):
    return b"".join(len(part).to_bytes(8, "little") + part for part in parts)


def stream(prefix):
    requests = count(1)
    return lambda size: np.frombuffer(shake_256(prefix + next(requests).to_bytes(8, "little")).digest(size), np.uint8)


def packed(bits):
    return np.packbits(bits, axis=-1, bitorder="little").tobytes()


def frame(kind, body):
    data = b"\x89SAGEHL\x01" + kind + b"\x06" + len(body).to_bytes(8, "little") + body
    return data + sha256(data).digest()[:16]


def test_the_files_follow_from_the_specification_alone():
    """docs/formats.md, written out for m = 6 without the package."""
    read = stream(framed(b"sage_hl random v1", b"dhh key 6", b"i1"))
    first_half = list(combinations(range(6), 3))[:10]
    order, flips = np.argsort(read(80).view("<u8")), np.unpackbits(read(2), bitorder="little")
    Y = [sum(1 << i for i in first_half[j]) ^ 63 * int(flip) for j, flip in zip(order, flips, strict=False)]
    p = np.argsort(read(512).view("<u8"))
    A = np.unpackbits(read(32 * 12), bitorder="little").reshape(32, 96)
    S = A[:, plain.echelon(A)[1]]
    lower = [sum(1 << i for i in subset) for size in range(3) for subset in combinations(range(6), size)]
    G = plain.product(S, plain.generator(6, lower + Y))[:, p]
    assert frame(b"P", packed(G)) == (FOLDER / "m6.pub").read_bytes()

    h = shake_256(framed(b"sage_hl public key v1", b"\x06") + packed(G)).digest(32)
    inverse = plain.echelon(np.concatenate([S, np.eye(32, dtype=np.uint8)], axis=1))[0][:, 32:]
    body = h + np.array(Y, "<u2").tobytes() + p.astype("<u2").tobytes() + packed(inverse)
    assert frame(b"S", body) == (FOLDER / "m6.key").read_bytes()

    a = stream(framed(b"sage_hl random v1", b"container", b"i3"))(4)
    read = stream(framed(b"sage_hl kem error v1", h, a.tobytes()))
    while len(positions := np.unique(read(6).view("<u2") % 64)) < 3:
        pass
    capsule = packed(plain.product(np.unpackbits(a, bitorder="little"), G) ^ np.isin(np.arange(64), positions))
    secret = shake_256(framed(b"sage_hl kem secret v1", h, a.tobytes(), capsule)).digest(32)
    head, length = frame(b"M", h + capsule), len(TEXT).to_bytes(4, "little")
    cipher = AESGCM(shake_256(framed(b"sage_hl message key v1", secret, head)).digest(32))
    assert head + length + cipher.encrypt(bytes(12), TEXT, length) == (FOLDER / "m6.message").read_bytes()
