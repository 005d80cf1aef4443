"""Random choices for keys and errors.

What a seed gives is promised to stay the same, so nothing here may change: docs/formats.md specifies it.
"""

from __future__ import annotations

import os
from hashlib import shake_256
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._checks import integer
from ._kernel.bitmatrix import BitMatrix, Indices


def framed(*parts: bytes) -> bytes:
    """The parts, each behind its length, so that no two lists of parts give the same bytes."""
    return b"".join(len(part).to_bytes(8, "little") + part for part in parts)


class Source:
    """The operating system's random bytes or, given a seed, SHAKE-256's."""

    def __init__(self, prefix: bytes | None) -> None:
        self._prefix = prefix
        self._requests = 0

    @classmethod
    def for_purpose(cls, purpose: str, seed: Any) -> Source:
        if seed is None:
            return cls(None)
        material = b"b" + seed if isinstance(seed, bytes) else b"i%x" % integer(seed, "seed")
        return cls(framed(b"sage_hl random v1", purpose.encode(), material))

    def part(self, *index: int) -> Source:
        """An independent source for one piece of the work, whenever and wherever that is done."""
        return Source(self._prefix and self._prefix + framed(*(b"%d" % i for i in index), b"part"))

    def read(self, count: int) -> bytes:
        if self._prefix is None:
            return os.urandom(count)
        self._requests += 1
        return shake_256(self._prefix + self._requests.to_bytes(8, "little")).digest(count)

    def bits(self, count: int) -> NDArray[np.uint8]:
        return np.unpackbits(np.frombuffer(self.read(-(-count // 8)), np.uint8), count=count, bitorder="little")

    def matrix(self, nrows: int, ncols: int) -> BitMatrix:
        width = -(-ncols // 8)
        return BitMatrix.from_bytes(np.frombuffer(self.read(nrows * width), np.uint8).reshape(nrows, width), ncols)

    def below(self, bound: int, count: int) -> list[int]:
        """Uniform integers in ``range(bound)``, by rejection."""
        length = (bound - 1).bit_length()
        width = length // 8 + 1
        result: list[int] = []
        while missing := count - len(result):
            data = self.read(missing * width)
            draws = (int.from_bytes(data[i : i + width], "little") for i in range(0, len(data), width))
            result += (low for draw in draws if (low := draw % (1 << length)) < bound)
        return result

    def permutation(self, size: int) -> Indices:
        """The order of distinct random keys, which is exactly uniform."""
        while True:
            keys = np.frombuffer(self.read(8 * size), "<u8")
            order = np.argsort(keys)
            if np.diff(keys[order]).all():
                return order

    def error_positions(self, count: int, n: int, t: int) -> NDArray[np.uint16]:
        """Rows of t distinct positions below n, a power of two. With t^2 <= n/4, few rows are drawn again."""
        draws = np.frombuffer(self.read(2 * count * t), "<u2").reshape(count, t) & np.uint16(n - 1)
        draws.sort()
        repeats = draws[:, 1:] == draws[:, :-1]
        if repeats.any():
            again = repeats.any(axis=1)
            draws[again] = self.error_positions(int(again.sum()), n, t)
        return draws
