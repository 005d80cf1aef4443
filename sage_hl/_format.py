"""The frame that all binary files share. docs/formats.md specifies it."""

from __future__ import annotations

from collections.abc import Container, Sequence
from hashlib import sha256
from typing import IO, NamedTuple

from ._checks import MAX_MATRIX_M, MIN_KEY_M
from ._errors import FormatError

SIGNATURE = b"\x89SAGEHL"
VERSION = 1
CHECKSUM_BYTES = 16

PUBLIC_KEY, PRIVATE_KEY, RECOVERED_KEY, MESSAGE, PRECOMPUTED = b"PSRMT"
KINDS = {
    PUBLIC_KEY: "a public key",
    PRIVATE_KEY: "a private key",
    RECOVERED_KEY: "a recovered private key",
    MESSAGE: "an encrypted message",
    PRECOMPUTED: "a table of precomputed relations",
}


class Header(NamedTuple):
    kind: int
    m: int
    size: int
    version: int = VERSION

    def to_bytes(self) -> bytes:
        return SIGNATURE + bytes([self.version, self.kind, self.m]) + self.size.to_bytes(8, "little")


HEADER_BYTES = len(Header(0, 0, 0).to_bytes())


def read_up_to(source: IO[bytes], count: int) -> bytes:
    """Fewer bytes only at the end. Memory grows with what is there, not with what a header claims."""
    pieces = []
    while count and (piece := source.read(min(count, 1 << 24))):
        pieces.append(piece)
        count -= len(piece)
    return b"".join(pieces)


def read_exactly(source: IO[bytes], count: int, what: str) -> bytes:
    data = read_up_to(source, count)
    if len(data) < count:
        raise FormatError(f"the file is truncated: {what} should have {count} bytes, and has {len(data)}")
    return data


def require_end(source: IO[bytes]) -> None:
    if source.read(1):
        raise FormatError("the file is damaged: there are extra bytes after its end")


def read_header(source: IO[bytes], kinds: Sequence[int]) -> Header:
    data = read_up_to(source, HEADER_BYTES)
    if not SIGNATURE.startswith(data[: len(SIGNATURE)]):
        raise FormatError("not a sage_hl file: it does not start with the signature of one")
    if len(data) < HEADER_BYTES:
        raise FormatError(f"the file is {'truncated in its header' if data else 'empty, or truncated to nothing'}")
    version, kind, m = data[len(SIGNATURE) : -8]
    if version != VERSION:
        raise FormatError(
            f"unknown format version {version}: this release reads version {VERSION}, "
            "so the file is damaged or needs a newer sage_hl"
        )
    if kind not in kinds:
        got = KINDS.get(kind, f"the unknown kind {kind}")
        raise FormatError(f"wrong kind of file: expected {' or '.join(KINDS[k] for k in kinds)}, got {got}")
    if m % 2 or not (2 if kind == PRECOMPUTED else MIN_KEY_M) <= m <= MAX_MATRIX_M:
        raise FormatError(f"the file is damaged: its header gives the unsupported m = {m}")
    return Header(kind, m, int.from_bytes(data[-8:], "little"), version)


def _checksum(parts: Sequence[bytes]) -> bytes:
    digest = sha256()
    for part in parts:
        digest.update(part)
    return digest.digest()[:CHECKSUM_BYTES]


def pack(kind: int, m: int, body: Sequence[bytes]) -> bytes:
    parts = [Header(kind, m, sum(map(len, body))).to_bytes(), *body]
    return b"".join([*parts, _checksum(parts)])


def read_body(source: IO[bytes], header: Header, sizes: Container[int], last: bool = True) -> bytes:
    """The checked body, whose size must be one of ``sizes``. If ``last``, nothing may follow it."""
    if header.size not in sizes:
        raise FormatError(
            f"the file is damaged: its size field says {header.size} bytes, "
            f"which is wrong for {KINDS[header.kind]} with m = {header.m}"
        )
    body = read_exactly(source, header.size, "its body")
    if read_exactly(source, CHECKSUM_BYTES, "its checksum") != _checksum([header.to_bytes(), body]):
        raise FormatError("the file is damaged: its checksum does not match")
    if last:
        require_end(source)
    return body
