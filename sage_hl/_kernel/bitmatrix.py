"""Dense matrices over GF(2), 64 columns to a word.

Sage's M4RI matrices are not used for keys, because converting to and from them takes longer than the
whole computation does here (docs/performance.md), and because workers run without Sage.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import core

Bits = NDArray[np.uint8]
Indices = NDArray[np.intp]

# Told the fraction of a long computation that is done. It may raise, to stop it.
Report = Callable[[float], None]


def _words_for(columns: int) -> int:
    return -(-columns // 64)


class BitMatrix:
    """Column j of a row is bit j % 64 of its word j // 64. Bits past the last column are zero."""

    __slots__ = ("ncols", "words")

    def __init__(self, words: NDArray[np.uint64], ncols: int) -> None:
        self.words = np.ascontiguousarray(words)
        self.ncols = ncols

    @classmethod
    def zeros(cls, nrows: int, ncols: int) -> BitMatrix:
        return cls(np.zeros((nrows, _words_for(ncols)), np.uint64), ncols)

    @classmethod
    def unit_rows(cls, columns: NDArray[Any], ncols: int) -> BitMatrix:
        """The matrix whose row i has a single 1, in column ``columns[i]``."""
        result = cls.zeros(len(columns), ncols)
        result.words[np.arange(len(columns)), columns // 64] = np.uint64(1) << (columns % 64).astype(np.uint64)
        return result

    @classmethod
    def identity(cls, size: int) -> BitMatrix:
        return cls.unit_rows(np.arange(size), size)

    @classmethod
    def from_bits(cls, bits: NDArray[Any]) -> BitMatrix:
        return cls.from_bytes(np.packbits(bits, axis=1, bitorder="little"), bits.shape[1])

    @classmethod
    def from_bytes(cls, rows: Bits, ncols: int) -> BitMatrix:
        """From rows of whole bytes, lowest bit first. Bits past the last column are dropped."""
        if rows.shape[1] % 8:
            rows = np.concatenate([rows, np.zeros((len(rows), -rows.shape[1] % 8), np.uint8)], axis=1)
        words = np.ascontiguousarray(rows).view(np.uint64)
        if ncols % 64:
            words = words.copy()
            words[:, -1] &= np.uint64((1 << ncols % 64) - 1)
        return cls(words, ncols)

    @property
    def nrows(self) -> int:
        return len(self.words)

    def to_bits(self) -> Bits:
        return np.unpackbits(self.words.view(np.uint8), axis=1, count=self.ncols, bitorder="little")

    def to_bytes(self) -> Bits:
        return np.ascontiguousarray(self.words.view(np.uint8)[:, : -(-self.ncols // 8)])

    def __reduce__(self) -> tuple[Any, ...]:
        # Plain bytes, as a pickled array of NumPy 2 does not load in NumPy 1.24.
        return _restore, (self.words.tobytes(), self.nrows, self.ncols)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BitMatrix) and self.ncols == other.ncols and np.array_equal(self.words, other.words)

    def __hash__(self) -> int:
        return hash((self.ncols, np.bitwise_xor.reduce(self.words, axis=1).tobytes()))

    def __getitem__(self, rows: slice | NDArray[Any]) -> BitMatrix:
        return BitMatrix(self.words[rows], self.ncols)

    def columns(self, indices: slice | NDArray[Any]) -> BitMatrix:
        return self.transpose()[indices].transpose()

    def stack(self, other: BitMatrix) -> BitMatrix:
        return BitMatrix(np.concatenate([self.words, other.words]), self.ncols)

    def transpose(self) -> BitMatrix:
        result = BitMatrix.zeros(self.ncols, self.nrows)
        core.transpose(self.words, result.words)
        return result

    def __matmul__(self, other: BitMatrix) -> BitMatrix:
        if self.ncols != other.nrows:
            raise ValueError(f"cannot multiply {self.ncols} columns by {other.nrows} rows")
        result = np.empty((self.nrows, other.words.shape[1]), np.uint64)
        band = max(256, (1 << 29) // max(other.words.size, 1))
        for i in range(0, self.nrows, band):
            core.multiply(self.words[i : i + band], other.words, result[i : i + band])
        return BitMatrix(result, other.ncols)

    def combine(self, choices: Bits) -> Bits:
        """``choices`` times this matrix, with one byte an entry on both sides."""
        result = np.empty((len(choices), self.ncols), np.uint8)
        core.combine(choices, self.words, result)
        return result

    def echelon(self, report: Report | None = None) -> tuple[BitMatrix, Indices]:
        """The nonzero rows of the reduced echelon form, and its pivot columns."""
        words = self.words.copy()
        pivots = _eliminate(words, words.shape[1], report)
        return BitMatrix(words[: len(pivots)], self.ncols), pivots

    def reducer(self, report: Report | None = None) -> tuple[BitMatrix, Indices]:
        """An invertible T that makes T times this matrix reduced echelon, and the pivot columns."""
        stripes = self.words.shape[1]
        words = np.concatenate([self.words, BitMatrix.identity(self.nrows).words], axis=1)
        pivots = _eliminate(words, stripes, report)
        return BitMatrix(words[:, stripes:], self.nrows), pivots

    def inverse(self, report: Report | None = None) -> BitMatrix:
        inverse, pivots = self.reducer(report)
        if not len(pivots) == self.nrows == self.ncols:
            raise ZeroDivisionError(f"a {self.nrows} x {self.ncols} matrix of rank {len(pivots)} is singular")
        return inverse

    def left_kernel(self, report: Report | None = None) -> BitMatrix:
        reducer, pivots = self.reducer(report)
        return reducer[len(pivots) :]


def _restore(data: bytes, nrows: int, ncols: int) -> BitMatrix:
    return BitMatrix(np.frombuffer(data, np.uint64).reshape(nrows, _words_for(ncols)), ncols)


def _eliminate(words: NDArray[np.uint64], stripes: int, report: Report | None) -> Indices:
    found = np.zeros(stripes, np.uint64)
    rank = 0
    for stripe in range(stripes):
        if rank == len(words):
            break
        found[stripe] = pivots = core.eliminate(words, stripe, rank)
        rank += pivots.bit_count()
        if report:
            report(rank / len(words))
    return np.flatnonzero(np.unpackbits(found.view(np.uint8), bitorder="little"))
