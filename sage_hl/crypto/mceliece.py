r"""
McEliece's protocol on any linear code with a decoder

EXAMPLES::

    sage: from sage_hl import McElieceCryptosystem
    sage: system = McElieceCryptosystem(codes.GeneralizedReedSolomonCode(GF(13).list()[1:], 6))
    sage: pk, sk = system.keygen()
    sage: system.decrypt(system.encrypt([3, 1, 4, 1, 5, 9], pk), sk)
    (3, 1, 4, 1, 5, 9)
"""

from __future__ import annotations

from collections.abc import Hashable
from functools import partial
from typing import Any, TypeVar

from .._checks import describe, integer
from .._random import Source
from .._sage import AbstractLinearCode, DecodingError, EncodingError
from . import _fields
from ._generic_keys import GenericKey
from ._scheme import Scheme, checked_permutation, require_key, too_far
from .mceliece_keys import McEliecePrivateKey, McEliecePublicKey

_K = TypeVar("_K", bound=GenericKey)


class McElieceCryptosystem(Scheme):
    r"""
    Textbook McEliece, for research and teaching. On most of Sage's codes it is easily broken.

    INPUT:

    - ``code`` -- a Sage linear code over a finite field
    - ``decoder_name`` -- (default: the code's default) one of ``code.decoders_available()``
    - ``errors`` -- (default: the most that the decoder is sure to correct) the weight `t` of the errors
    - further keyword arguments go to the decoder

    EXAMPLES:

    This code's decoder has radius 3, but only 2 errors are always undone::

        sage: from sage_hl import McElieceCryptosystem
        sage: McElieceCryptosystem(codes.GolayCode(GF(3)))
        McEliece cryptosystem with t = 2 on [12, 6, 6] Extended Golay code over GF(3)
    """

    def __init__(
        self, code: Any, decoder_name: str | None = None, errors: int | None = None, **decoder_options: Any
    ) -> None:
        r"""
        TESTS::

            sage: from sage_hl import McElieceCryptosystem
            sage: McElieceCryptosystem(12)
            Traceback (most recent call last):
            ...
            TypeError: the code must be a Sage linear code, got 12 (Integer)
        """
        if not isinstance(code, AbstractLinearCode):
            raise TypeError(f"the code must be a Sage linear code, got {describe(code)}")
        self._code, self._field = code, code.base_field()
        self._options = (decoder_name or code._default_decoder_name, tuple(sorted(decoder_options.items())))
        self._decoder = code.decoder(decoder_name, **decoder_options)
        k, n = integer(code.dimension(), "the code's dimension", 1), code.length()
        t = _fields.unique_radius(self._decoder) if errors is None else integer(errors, "errors", 0, (n - k) // 2)
        super().__init__(self._field, k, n, t)

    def __reduce__(self) -> tuple[Any, ...]:
        r"""
        TESTS::

            sage: from sage_hl import McElieceCryptosystem
            sage: system = McElieceCryptosystem(codes.HammingCode(GF(3), 2))
            sage: loads(dumps(system)) == system
            True
        """
        name, options = self._options
        return partial(type(self), **dict(options)), (self._code, name, self._t)

    def _identity(self) -> Hashable:
        r"""
        TESTS::

            sage: from sage_hl import McElieceCryptosystem
            sage: C = codes.HammingCode(GF(2), 3)
            sage: len({McElieceCryptosystem(C), McElieceCryptosystem(C, errors=1)})  # indirect doctest
            1
        """
        return self._field, self._t, self._options, tuple(self._code.generator_matrix().list())

    def _description(self) -> str:
        r"""
        TESTS::

            sage: from sage_hl import McElieceCryptosystem
            sage: McElieceCryptosystem(codes.HammingCode(GF(2), 3))  # indirect doctest
            McEliece cryptosystem with t = 1 on [7, 4] Hamming Code over GF(2)
        """
        return f"McEliece cryptosystem with t = {self._t} on {self._code}"

    def _own_key(self, key: Any, kind: type[_K]) -> _K:
        r"""
        Return ``key`` if it is of this kind and fits this code.

        TESTS::

            sage: from sage_hl import McElieceCryptosystem
            sage: pk, sk = McElieceCryptosystem(codes.HammingCode(GF(3), 2)).keygen()
            sage: McElieceCryptosystem(codes.HammingCode(GF(2), 3)).encrypt([0]*4, pk)  # indirect doctest
            Traceback (most recent call last):
            ...
            ValueError: the key is not for [7, 4] Hamming Code over GF(2): it is a McEliece public key ...
        """
        own = require_key(key, kind)
        fits = own._matrix.dimensions() == (self._k, self._n) and own._matrix.base_ring() is self._field
        if not fits or (
            isinstance(own, McEliecePrivateKey) and own._code is not self._code and own._code != self._code
        ):
            raise ValueError(f"the key is not for {self._code}: it is a {own}")
        return own

    def code(self) -> Any:
        r"""
        Return the code that the keys hide.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: McElieceCryptosystem(codes.HammingCode(GF(2), 3)).code()
            [7, 4] Hamming Code over GF(2)
        """
        return self._code

    def keygen(self, seed: int | bytes | None = None) -> tuple[McEliecePublicKey, McEliecePrivateKey]:
        r"""
        Return a public and a private key, with a uniform invertible `S` and a uniform permutation.

        They come from the operating system's randomness or, given a ``seed``, from SHAKE-256.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: system = McElieceCryptosystem(codes.HammingCode(GF(3), 3))
            sage: system.keygen(seed=1) == system.keygen(seed=1)
            True
        """
        source = Source.for_purpose("mceliece key", seed)
        S = _fields.random_invertible(self._field, self._k, source)
        private = McEliecePrivateKey(self._code, S, source.permutation(self._n).tolist())
        return private.public_key(), private

    def keys_from(self, S: Any, p: Any) -> tuple[McEliecePublicKey, McEliecePrivateKey]:
        r"""
        Return the keys for which column `i` of `G'` is column ``p[i]`` of `S G`, counting from 0.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: system = McElieceCryptosystem(codes.HammingCode(GF(3), 2))
            sage: pk, sk = system.keys_from(identity_matrix(GF(3), 2), [1, 2, 0, 3])
            sage: pk.generator_matrix().column(0) == system.code().generator_matrix().column(1)
            True
        """
        S = _fields.checked_square(S, self._field, self._k)
        if S.rank() < self._k:
            raise ValueError(f"S must be invertible, but it is singular, of rank {S.rank()}")
        private = McEliecePrivateKey(self._code, S, checked_permutation(p, self._n).tolist())
        return private.public_key(), private

    def encrypt(self, a: Any, pk: McEliecePublicKey, seed: int | bytes | None = None) -> Any:
        r"""
        Return `a G' + e`, with `e` uniform among the words of weight `t`.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: system = McElieceCryptosystem(codes.GolayCode(GF(3)))
            sage: system.encrypt([0]*6, system.keygen()[0]).hamming_weight()
            2
        """
        pk = self._own_key(pk, McEliecePublicKey)
        c = _fields.checked_word(a, self._field, self._k, "the message") * pk.generator_matrix()
        source = Source.for_purpose("mceliece error", seed)
        positions = source.permutation(self._n)[: self._t].tolist()
        for i, value in zip(positions, source.below(int(self._field.cardinality()) - 1, self._t), strict=True):
            c[i] += _fields.numbered(self._field, 1 + value)
        return c

    def decrypt(self, c: Any, sk: McEliecePrivateKey) -> Any:
        r"""
        Return the message. Raise ``DecodingError`` unless ``c`` is within `t` of a public codeword.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: system = McElieceCryptosystem(codes.GolayCode(GF(3)))
            sage: system.decrypt([1]*3 + [0]*9, system.keygen()[1])
            Traceback (most recent call last):
            ...
            DecodingError: the ciphertext is not within the radius t = 2 of a codeword of the public key
        """
        sk = self._own_key(sk, McEliecePrivateKey)
        entries = _fields.checked_word(c, self._field, self._n, "the ciphertext").list()
        word = self.ciphertext_space()([entry for _, entry in sorted(zip(sk.permutation(), entries, strict=True))])
        try:
            found = self._decoder.decode_to_code(word)
        except (DecodingError, EncodingError, ArithmeticError, KeyError, ValueError) as error:
            # Sage's decoders do not all report a word that is too far as a DecodingError.
            raise too_far(self._t) from error
        for codeword in found if isinstance(found, list) else [found]:
            if (codeword - word).hamming_weight() <= self._t and (a := sk._message_of(codeword)) is not None:
                return a
        raise too_far(self._t)
