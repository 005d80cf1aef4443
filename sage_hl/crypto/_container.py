"""Messages of any length: a capsule, then records under AES-256-GCM. docs/formats.md specifies them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from hashlib import shake_256
from typing import IO, Any

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM

from .. import _format
from .._checks import describe
from .._errors import DecryptionError, FormatError
from .._random import Source, framed
from . import _kem
from ._stored_key import fingerprint
from ._trapdoor import HASH_BYTES, Private, Public

RECORD_BYTES = 1 << 20
MAX_RECORDS = 1 << 16
TAG_BYTES = 16

# Told how many bytes of the message are done.
Report = Callable[[int], None]


def checked_bytes(data: Any, what: str) -> bytes:
    if not isinstance(data, bytes | bytearray | memoryview):
        hint = ": encode it first" if isinstance(data, str) else ""
        raise TypeError(f"{what} must be bytes, got {describe(data)}{hint}")
    return bytes(data)


def _cipher(secret: bytes, head: bytes) -> AESGCM:
    return AESGCM(shake_256(framed(b"sage_hl message key v1", secret, head)).digest(32))


def _nonce(index: int) -> bytes:
    return index.to_bytes(12, "little")


def seal(source: IO[bytes], sink: IO[bytes], key: Public, randomness: Source, report: Report) -> None:
    secret, capsule = _kem.encapsulate(key, randomness)
    head = _format.pack(_format.MESSAGE, key.m, [key.key_hash, capsule])
    cipher = _cipher(secret, head)
    sink.write(head)
    for index in range(MAX_RECORDS):
        data = _format.read_up_to(source, RECORD_BYTES)
        length = len(data).to_bytes(4, "little")
        sink.write(length)
        sink.write(cipher.encrypt(_nonce(index), data, length))
        report(index * RECORD_BYTES + len(data))
        if len(data) < RECORD_BYTES:
            return
    raise ValueError(f"a message must be shorter than {MAX_RECORDS * RECORD_BYTES} bytes")


def read_head(source: IO[bytes], header: _format.Header) -> tuple[bytes, bytes]:
    """The hash of the recipient's key, and the capsule."""
    body = _format.read_body(source, header, [HASH_BYTES + (1 << header.m) // 8], last=False)
    return body[:HASH_BYTES], body[HASH_BYTES:]


def records(source: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    """Each record's length of message, and its ciphertext. The first that is not full is the last."""
    for index in range(MAX_RECORDS):
        length = int.from_bytes(_format.read_exactly(source, 4, f"the size field of record {index}"), "little")
        if length > RECORD_BYTES:
            raise FormatError(f"the file is damaged: the size field of record {index} says {length} bytes")
        yield length, _format.read_exactly(source, length + TAG_BYTES, f"record {index}")
        if length < RECORD_BYTES:
            _format.require_end(source)
            return
    raise FormatError(f"the file is damaged: it has more than {MAX_RECORDS} records")


def unseal(source: IO[bytes], sink: IO[bytes], key: Private, report: Report) -> None:
    """If this raises, the caller must discard what the sink has received."""
    header = _format.read_header(source, [_format.MESSAGE])
    key_hash, capsule = read_head(source, header)
    if (header.m, key_hash) != (key.m, key.key_hash):
        raise DecryptionError(
            f"wrong key: the message is for key {fingerprint(key_hash)} with m = {header.m}, "
            f"and this is key {fingerprint(key.key_hash)} with m = {key.m}"
        )
    cipher = _cipher(_kem.decapsulate(key, capsule), _format.pack(header.kind, header.m, [key_hash, capsule]))
    for index, (length, data) in enumerate(records(source)):
        try:
            sink.write(cipher.decrypt(_nonce(index), data, length.to_bytes(4, "little")))
        except InvalidTag:
            raise DecryptionError(
                f"the message is damaged or has been changed: record {index} fails authentication"
            ) from None
        report(index * RECORD_BYTES + length)
