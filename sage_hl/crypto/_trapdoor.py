"""DHH on bits: the state of its keys, and how they are made and used."""

from __future__ import annotations

from functools import cached_property
from hashlib import shake_256

import numpy as np

from .._errors import FormatError
from .._kernel.bitmatrix import BitMatrix, Bits, Indices, Report
from .._kernel.engines import Flags
from .._kernel.monomial_code import MonomialCode
from .._progress import Progress
from .._random import Source, framed
from ..codes import _complement_free

HASH_BYTES = 32


def _hash(label: bytes, m: int, *arrays: np.ndarray) -> bytes:
    digest = shake_256(framed(label, bytes([m])))
    for array in arrays:
        digest.update(array.data)
    return digest.digest(HASH_BYTES)


class Sizes:
    def __init__(self, m: int) -> None:
        self.m, self.n, self.k, self.t = m, 1 << m, 1 << (m - 1), (1 << (m // 2 - 1)) - 1


class Public(Sizes):
    def __init__(self, matrix: BitMatrix) -> None:
        super().__init__(matrix.ncols.bit_length() - 1)
        self.matrix = matrix

    @cached_property
    def key_hash(self) -> bytes:
        return _hash(b"sage_hl public key v1", self.m, self.matrix.to_bytes())

    def fault(self, report: Report) -> str | None:
        """Why the matrix does not generate a self-dual code, if it does not."""
        if (rank := len(self.matrix.echelon(lambda done: report(done / 3))[1])) < self.k:
            return f"it has rank {rank}, not {self.k}"
        transpose = self.matrix.transpose()
        clashes = np.zeros(self.k, np.intp)
        for i in range(0, self.k, 512):
            clashes[i : i + 512] = (self.matrix[i : i + 512] @ transpose).to_bits().sum(axis=1)
            report((1 + 2 * i / self.k) / 3)
        if clashes.any():
            return f"its code is not self-dual; look first at row {clashes.argmax() + 1}, counting from 1"
        return None

    def encrypt(self, messages: Bits, source: Source) -> Bits:
        words = self.matrix.combine(messages)
        words[np.arange(len(words))[:, None], source.error_positions(len(words), self.n, self.t)] ^= 1
        return words


class Private(Sizes):
    """Column i of the public matrix is column permutation[i] of S*G, and the unscrambler is S's inverse.

    A recovered key has the rows of RM(m/2, m) for G. Its S is square all the same: the first k rows give
    the public matrix, and a word that needs any of the others is not a public codeword.
    """

    def __init__(self, rows: MonomialCode, unscrambler: BitMatrix, permutation: Indices) -> None:
        super().__init__(rows.m)
        self.rows, self.unscrambler, self.permutation = rows, unscrambler, permutation
        self.inverse_permutation = np.argsort(permutation)
        self.stored_hash: bytes | None = None

    @classmethod
    def generate(cls, m: int, source: Source) -> Private:
        rows = _complement_free.hl_rows(m, _complement_free.random(m, source))
        permutation = source.permutation(rows.n)
        with Progress("Generating a key") as progress:
            # S is the first k independent columns of a random matrix, so each is uniform outside the span
            # of those before. The one elimination that finds them also gives the inverse.
            while True:
                candidates = source.matrix(rows.k, rows.k + 64)
                unscrambler, pivots = candidates.reducer(progress)
                if len(pivots) == rows.k:
                    break
        private = cls(rows, unscrambler, permutation)
        private.public = private.public_from(candidates.transpose()[pivots])
        return private

    def public_from(self, transposed_scrambler: BitMatrix) -> Public:
        return Public(self.rows.encode_columns(transposed_scrambler)[self.permutation].transpose())

    def scrambler(self) -> BitMatrix:
        try:
            with Progress("Inverting a matrix") as progress:
                return self.unscrambler.inverse(progress)[: self.k]
        except ZeroDivisionError:
            raise FormatError("the private key is inconsistent: its matrix is singular") from None

    @cached_property
    def public(self) -> Public:
        public = self.public_from(self.scrambler().transpose())
        if self.stored_hash not in (None, public.key_hash):
            raise FormatError("the private key is inconsistent: it does not give the public key that it names")
        return public

    @property
    def key_hash(self) -> bytes:
        # Files carry the hash, as finding it takes an inversion.
        return self.stored_hash or self.public.key_hash

    @cached_property
    def secret_hash(self) -> bytes:
        parts = self.rows.masks.astype("<u2"), self.permutation.astype("<u2"), self.unscrambler.to_bytes()
        return _hash(b"sage_hl private key v1", self.m, *parts)

    def decrypt(self, ciphertexts: Bits) -> tuple[Bits, Bits, Flags]:
        """The messages, the errors in the secret order of coordinates, and which words were within t."""
        words = ciphertexts.take(self.inverse_permutation, axis=1)
        scrambled, _ = self.rows.reed(words)
        errors = words ^ self.rows.encode(scrambled)
        # A tie needs no test of its own, as no codeword at all is within t of such a word.
        ok = errors.sum(axis=1, dtype=np.uint32) <= self.t
        messages = self.unscrambler.combine(scrambled)
        if self.rows.k > self.k:
            ok &= ~messages[:, self.k :].any(axis=1)
        return messages[:, : self.k], errors, ok

    def decrypt_into(self, ciphertexts: Bits, messages: Bits, ok: Flags) -> None:
        messages[:], _, ok[:] = self.decrypt(ciphertexts)
        messages[~ok] = 0
