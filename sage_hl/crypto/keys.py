r"""
DHH keys, and reading them from files

EXAMPLES::

    sage: from sage_hl import DHHCryptosystem
    sage: DHHCryptosystem(10).keygen()
    (DHH public key with m = 10, DHH private key with m = 10)
"""

from __future__ import annotations

from io import BytesIO
from typing import IO, Any

from .._convert import to_matrix
from .._files import PathLike, as_path
from .._sage import BinaryReedMullerCode
from ..codes import HLCode, _complement_free
from . import _key_format
from ._container import checked_bytes
from ._stored_key import StoredKey
from ._trapdoor import Private, Public


class DHHPublicKey(StoredKey[Public]):
    r"""
    A DHH public key, from :meth:`DHHCryptosystem.keygen` or :func:`load_key`.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem
        sage: TestSuite(DHHCryptosystem(6).keygen()[0]).run()
    """

    _role = "DHH public key"
    _matrix = None

    def generator_matrix(self) -> Any:
        r"""
        Return `G'`, whose column `i` is column `p_i` of `S G`.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: pk, sk = DHHCryptosystem(6).keygen()
            sage: SG = sk.scrambler() * sk.code().generator_matrix()
            sage: pk.generator_matrix() == SG.matrix_from_columns(sk.permutation())
            True
        """
        if self._matrix is None:
            self._matrix = to_matrix(self._state.matrix)
        return self._matrix


class DHHPrivateKey(StoredKey[Private]):
    r"""
    A DHH private key, from :meth:`DHHCryptosystem.keygen`, :func:`load_key` or ``security.recover_key``.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem
        sage: TestSuite(DHHCryptosystem(6).keygen()[1]).run()
    """

    _role = "DHH private key"
    _scrambler = None

    def public_key(self) -> DHHPublicKey:
        r"""
        Return the public key.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: pk, sk = DHHCryptosystem(6).keygen()
            sage: sk.public_key() == pk
            True
        """
        return DHHPublicKey(self._state.public)

    def code(self) -> Any:
        r"""
        Return the secret code: an HL-code or, for a recovered key, `RM(m/2, m)`.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: DHHCryptosystem(6).keygen()[1].code()
            [64, 32, 8] HL-code over GF(2)
        """
        rows = self._state.rows
        if rows.k > self._state.k:
            return BinaryReedMullerCode(rows.m // 2, rows.m)
        return HLCode(rows.m, _complement_free.as_tuples(rows))

    def scrambler(self) -> Any:
        r"""
        Return `S`. It has `k` rows, and a column for each row of the matrix of :meth:`code`.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: DHHCryptosystem(6).keygen()[1].scrambler().is_invertible()
            True
        """
        if self._scrambler is None:
            self._scrambler = to_matrix(self._state.scrambler())
        return self._scrambler

    def permutation(self) -> tuple[int, ...]:
        r"""
        Return `p`, counting from 0.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: sorted(DHHCryptosystem(4).keygen()[1].permutation()) == list(range(16))
            True
        """
        return tuple(self._state.permutation.tolist())


def _read_key(source: IO[bytes]) -> DHHPublicKey | DHHPrivateKey:
    r"""
    TESTS::

        sage: from io import BytesIO
        sage: from sage_hl.crypto.keys import _read_key
        sage: _read_key(BytesIO())
        Traceback (most recent call last):
        ...
        FormatError: the file is empty, or truncated to nothing
    """
    state = _key_format.read(source)
    return DHHPublicKey(state) if isinstance(state, Public) else DHHPrivateKey(state)


def load_key(path: PathLike) -> DHHPublicKey | DHHPrivateKey:
    r"""
    Return the key in a file written by ``save``. Any other file is a ``FormatError`` that says what is wrong.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem, load_key
        sage: pk, sk = DHHCryptosystem(6).keygen()
        sage: path = os.path.join(tmp_dir(), "alice.pub")
        sage: pk.save(path)
        sage: load_key(path) == pk
        True
    """
    with open(as_path(path), "rb") as file:
        return _read_key(file)


def key_from_bytes(data: bytes) -> DHHPublicKey | DHHPrivateKey:
    r"""
    Return the key whose ``to_bytes()`` is ``data``.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem, key_from_bytes
        sage: pk, sk = DHHCryptosystem(6).keygen()
        sage: key_from_bytes(sk.to_bytes()) == sk
        True
    """
    return _read_key(BytesIO(checked_bytes(data, "the key")))
