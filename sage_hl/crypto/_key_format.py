"""Keys to and from the bytes of a key file. docs/formats.md specifies them."""

from __future__ import annotations

from math import comb
from typing import IO

import numpy as np

from .. import _format
from .._errors import FormatError
from .._format import PRIVATE_KEY, PUBLIC_KEY, RECOVERED_KEY, Header
from .._kernel.bitmatrix import BitMatrix
from .._kernel.monomial_code import reed_muller, variables
from ..codes import _complement_free
from ._scheme import checked_permutation
from ._trapdoor import HASH_BYTES, Private, Public

KEY_KINDS = (PUBLIC_KEY, PRIVATE_KEY, RECOVERED_KEY)


def _layout(kind: int, m: int) -> tuple[int, int, int, int, int]:
    """The bytes of the hash, of Y and of the permutation, and the matrix's rows and columns."""
    n, k, top = 1 << m, 1 << (m - 1), comb(m, m // 2) // 2
    if kind == PUBLIC_KEY:
        return 0, 0, 0, k, n
    if kind == PRIVATE_KEY:
        return HASH_BYTES, 2 * top, 2 * n, k, k
    return HASH_BYTES, 0, 2 * n, k + top, k + top


def _body_size(kind: int, m: int) -> int:
    *fields, nrows, ncols = _layout(kind, m)
    return sum(fields) + nrows * -(-ncols // 8)


def write(key: Public | Private) -> bytes:
    if isinstance(key, Public):
        return _format.pack(PUBLIC_KEY, key.m, [key.matrix.to_bytes().tobytes()])
    kind = PRIVATE_KEY if key.rows.k == key.k else RECOVERED_KEY
    Y = _complement_free.top_masks(key.rows).astype("<u2").tobytes() if kind == PRIVATE_KEY else b""
    body = [key.key_hash, Y, key.permutation.astype("<u2").tobytes(), key.unscrambler.to_bytes().tobytes()]
    return _format.pack(kind, key.m, body)


def read(source: IO[bytes], header: Header | None = None) -> Public | Private:
    header = header or _format.read_header(source, KEY_KINDS)
    kind, m = header.kind, header.m
    body = np.frombuffer(_format.read_body(source, header, [_body_size(kind, m)]), np.uint8)
    *fields, nrows, ncols = _layout(kind, m)
    key_hash, Y, p, entries = np.split(body, np.cumsum(fields))
    # The copy aligns the words.
    matrix = BitMatrix.from_bytes(entries.reshape(nrows, -1).copy(), ncols)
    if kind == PUBLIC_KEY:
        return Public(matrix)
    try:
        permutation = checked_permutation(p.view("<u2").tolist(), 1 << m)
        if kind == RECOVERED_KEY:
            rows = reed_muller(m // 2, m)
        else:
            rows = _complement_free.hl_rows(m, _complement_free.checked(map(variables, Y.view("<u2").tolist()), m))
    except ValueError as error:
        raise FormatError(f"the private key is inconsistent: {error}") from None
    private = Private(rows, matrix, permutation)
    private.stored_hash = key_hash.tobytes()
    return private
