"""The linear algebra that the paper leaves to Sage, on rows written as integers with x_0 highest."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb
from typing import Any

from .._checks import even_m

# The relations take 2^m bits each, and there are some 3^m: 300 MB in all at m = 12, and 36 times that at m = 14.
MAX_M = 12

Vector = list[int]
Combination = tuple[int, ...]

_TO_TEXT = bytes.maketrans(b"\0\1", b"01")
_FROM_TEXT = bytes.maketrans(b"01", b"\0\1")


def checked_m(m: Any) -> int:
    return even_m(m, high=MAX_M, purpose=" in sage_hl.reference")


def fixed_rows(m: int) -> int:
    """How many rows of G do not depend on Y."""
    return 2 ** (m - 1) - comb(m, m // 2) // 2


def checked_vector(x: Any, length: int, what: str) -> Vector:
    if len(x) != length:
        raise ValueError(f"{what} must have length {length}, got length {len(x)}")
    if hasattr(x, "base_ring") and x.base_ring().cardinality() != 2:
        raise TypeError(f"{what} must be over GF(2), got one over {x.base_ring()}")
    for i, entry in enumerate(x):
        if entry not in (0, 1):
            raise ValueError(f"{what} must have entries 0 and 1 only, got {entry!r} at position {i}")
    return [int(entry) for entry in x]


def to_integer(x: Sequence[int]) -> int:
    return int(bytes(x).translate(_TO_TEXT), 2)


def to_vector(x: int, length: int) -> Vector:
    return list(format(x, f"0{length}b").encode().translate(_FROM_TEXT))


def add(x: Vector, y: Vector) -> Vector:
    return [a ^ b for a, b in zip(x, y, strict=True)]


def times(x: Vector, rows: Sequence[int]) -> int:
    """A vector times a matrix."""
    total = 0
    for entry, row in zip(x, rows, strict=True):
        if entry:
            total ^= row
    return total


def inverse(rows: Sequence[int]) -> list[int] | None:
    """By Gauss-Jordan elimination beside an identity matrix. None if there is no inverse."""
    k = len(rows)
    work = [row << k | 1 << (k - 1 - i) for i, row in enumerate(rows)]
    for i in range(k):
        bit = 1 << (2 * k - 1 - i)
        found = next((j for j in range(i, k) if work[j] & bit), None)
        if found is None:
            return None
        pivot, work[found] = work[found], work[i]
        work = [row ^ pivot if row & bit else row for row in work]
        work[i] = pivot
    return [row % 2**k for row in work]
