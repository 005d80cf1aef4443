"""The Fujisaki-Okamoto transform with implicit rejection. docs/formats.md specifies it."""

from __future__ import annotations

from hashlib import shake_256

import numpy as np

from .._kernel.bitmatrix import Bits
from .._random import Source, framed
from ._trapdoor import Private, Public

SECRET_BYTES = 32


def _bytes(bits: Bits) -> bytes:
    return np.packbits(bits, bitorder="little").tobytes()


def _error_source(key_hash: bytes, message: bytes) -> Source:
    return Source(framed(b"sage_hl kem error v1", key_hash, message))


def _secret(label: bytes, key_hash: bytes, material: bytes, capsule: bytes) -> bytes:
    return shake_256(framed(label, key_hash, material, capsule)).digest(SECRET_BYTES)


def _accepted(key_hash: bytes, message: bytes, capsule: bytes) -> bytes:
    return _secret(b"sage_hl kem secret v1", key_hash, message, capsule)


def encapsulate(key: Public, source: Source) -> tuple[bytes, bytes]:
    a = source.bits(key.k)
    message = _bytes(a)
    capsule = _bytes(key.encrypt(a[None], _error_source(key.key_hash, message))[0])
    return _accepted(key.key_hash, message, capsule), capsule


def decapsulate(key: Private, capsule: bytes) -> bytes:
    (a,), (error,), (ok,) = key.decrypt(np.unpackbits(np.frombuffer(capsule, np.uint8), bitorder="little")[None])
    message = _bytes(a)
    # Encrypting the message again gives the capsule exactly if it gives the same error. As that has at
    # most t ones, it is enough to find a one at each of the t positions.
    (positions,) = _error_source(key.key_hash, message).error_positions(1, key.n, key.t)
    accepted = _accepted(key.key_hash, message, capsule)
    rejected = _secret(b"sage_hl kem rejection v1", key.key_hash, key.secret_hash, capsule)
    return accepted if ok & error[key.permutation[positions]].all() else rejected
