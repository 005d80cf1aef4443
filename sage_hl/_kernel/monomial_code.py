"""The binary code spanned by a list of monomials: an HL-code, a Reed-Muller code or any other."""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import core
from .bitmatrix import BitMatrix, Bits

Masks = NDArray[np.int64]


def variables(mask: int) -> tuple[int, ...]:
    """The variables of a monomial, counted from 1."""
    return tuple(i + 1 for i in range(mask.bit_length()) if mask >> i & 1)


@lru_cache(maxsize=2)
def _all_masks(m: int) -> tuple[Masks, Masks]:
    # Lexicographic order on sets of one size is falling order on their masks read backwards.
    masks = np.zeros(1, np.int64)
    degrees = np.zeros(1, np.int8)
    for i in reversed(range(m)):
        masks = np.concatenate([masks | 1 << i, masks])
        degrees = np.concatenate([degrees + 1, degrees])
    masks = masks[np.argsort(degrees, kind="stable")]
    masks.flags.writeable = False
    return masks, np.concatenate([[0], np.bincount(degrees).cumsum()])


def masks_of_degree(m: int, lowest: int, highest: int) -> Masks:
    """The monomials of the given degrees, by degree and then lexicographically."""
    masks, starts = _all_masks(m)
    return masks[starts[lowest] : starts[highest + 1]]


class MonomialCode:
    """Row j is the monomial whose variables are the bits of ``masks[j]``."""

    def __init__(self, m: int, masks: ArrayLike) -> None:
        self.compiled = core.Code(m, masks)
        self.m = m
        self.masks: Masks = np.array(masks, np.int64)
        self.n = 1 << m
        self.k = len(self.masks)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.m, self.masks.tobytes())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, MonomialCode) and self.m == other.m and np.array_equal(self.masks, other.masks)

    def __hash__(self) -> int:
        return hash((self.m, self.masks.tobytes()))

    @cached_property
    def degrees(self) -> Masks:
        return sum((self.masks >> i & 1 for i in range(self.m)), np.zeros_like(self.masks))

    @cached_property
    def radius(self) -> int:
        return ((self.n >> int(self.degrees.max())) - 1) // 2

    def encode(self, messages: Bits) -> Bits:
        words = np.empty((len(messages), self.n), np.uint8)
        self.compiled.encode(messages, words)
        return words

    def unencode(self, word: Bits) -> tuple[Bits, bool]:
        """The word's coefficients on the monomials, and whether it has no others."""
        message = np.empty(self.k, np.uint8)
        return message, self.compiled.unencode(word, message)

    def reed(self, words: Bits) -> tuple[Bits, NDArray[np.int32]]:
        """The messages, and for each word the row whose vote tied, or -1."""
        messages = np.empty((len(words), self.k), np.uint8)
        ties = np.empty(len(words), np.int32)
        self.compiled.reed(words, messages, ties)
        return messages, ties

    def encode_columns(self, messages: BitMatrix) -> BitMatrix:
        """The matrix whose columns are the codewords of the columns of ``messages``."""
        words = BitMatrix.zeros(self.n, messages.ncols)
        words.words[self.masks] = messages.words
        core.moebius_rows(words.words)
        return words

    def generator(self) -> BitMatrix:
        return self.encode_columns(BitMatrix.identity(self.k)).transpose()


def _restore(m: int, masks: bytes) -> MonomialCode:
    return MonomialCode(m, np.frombuffer(masks, np.int64))


@lru_cache(maxsize=8)
def reed_muller(order: int, m: int) -> MonomialCode:
    return MonomialCode(m, masks_of_degree(m, 0, order))
