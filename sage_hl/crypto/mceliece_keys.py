r"""
Keys of McEliece's protocol on any code

They are made by :class:`~sage_hl.crypto.McElieceCryptosystem`. They pickle, but have no file format.

EXAMPLES::

    sage: from sage_hl import McElieceCryptosystem
    sage: McElieceCryptosystem(codes.HammingCode(GF(2), 3)).keygen()
    (McEliece public key for a [7, 4] code over GF(2), McEliece private key for a [7, 4] code over GF(2))
"""

from __future__ import annotations

from typing import Any

from ._generic_keys import GenericPrivateKey, GenericPublicKey


class McEliecePublicKey(GenericPublicKey):
    r"""
    The matrix `G'`.

    EXAMPLES::

        sage: from sage_hl import McElieceCryptosystem
        sage: pk, sk = McElieceCryptosystem(codes.HammingCode(GF(2), 3)).keygen()
        sage: TestSuite(pk).run()
    """

    def generator_matrix(self) -> Any:
        r"""
        Return `G'`, whose column `i` is column `p_i` of `S G`.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: pk, sk = McElieceCryptosystem(codes.HammingCode(GF(2), 3)).keygen()
            sage: pk.generator_matrix().dimensions()
            (4, 7)
        """
        return self._matrix


class McEliecePrivateKey(GenericPrivateKey):
    r"""
    A code, an invertible matrix `S` and a permutation `p`.

    EXAMPLES::

        sage: from sage_hl import McElieceCryptosystem
        sage: pk, sk = McElieceCryptosystem(codes.HammingCode(GF(2), 3)).keygen()
        sage: TestSuite(sk).run()
    """

    def public_key(self) -> McEliecePublicKey:
        r"""
        Return the public key.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: pk, sk = McElieceCryptosystem(codes.HammingCode(GF(2), 3)).keygen()
            sage: sk.public_key() == pk
            True
        """
        return McEliecePublicKey(self._scrambled.matrix_from_columns(self._permutation))

    def code(self) -> Any:
        r"""
        Return the code.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: McElieceCryptosystem(codes.HammingCode(GF(2), 3)).keygen()[1].code()
            [7, 4] Hamming Code over GF(2)
        """
        return self._code

    def scrambler(self) -> Any:
        r"""
        Return `S`.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: McElieceCryptosystem(codes.HammingCode(GF(2), 3)).keygen()[1].scrambler().rank()
            4
        """
        return self._scrambler

    def permutation(self) -> tuple[int, ...]:
        r"""
        Return `p`, counting from 0.

        EXAMPLES::

            sage: from sage_hl import McElieceCryptosystem
            sage: sorted(McElieceCryptosystem(codes.HammingCode(GF(2), 3)).keygen()[1].permutation())
            [0, 1, 2, 3, 4, 5, 6]
        """
        return self._permutation
