"""What both DHH keys can do."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any, Generic, TypeVar

from .._files import PathLike, new_file
from .._sage import Integer
from . import _key_format
from ._scheme import Key
from ._trapdoor import Private, Public

State = TypeVar("State", Public, Private)


def fingerprint(key_hash: bytes) -> str:
    return key_hash[:8].hex()


class StoredKey(Key, Generic[State]):
    def __init__(self, state: State) -> None:
        if not isinstance(state, Public | Private):
            raise TypeError("keys are made by DHHCryptosystem.keygen and keys_from, and read by load_key")
        self._state: State = state

    def __reduce__(self) -> tuple[Any, ...]:
        from .keys import key_from_bytes

        return key_from_bytes, (self.to_bytes(),)

    def _identity(self) -> Hashable:
        return self._state.secret_hash if isinstance(self._state, Private) else self._state.key_hash

    def _description(self) -> str:
        return f"{self._role} with m = {self._state.m}"

    def number_of_variables(self) -> Integer:
        r"""
        Return `m`.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: DHHCryptosystem(6).keygen()[0].number_of_variables()
            6
        """
        return Integer(self._state.m)

    def fingerprint(self) -> str:
        r"""
        Return the start of the public key's hash, by which both keys of a pair are known.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: pk, sk = DHHCryptosystem(6).keygen()
            sage: pk.fingerprint() == sk.fingerprint()
            True
        """
        return fingerprint(self._state.key_hash)

    def to_bytes(self) -> bytes:
        r"""
        Return what :meth:`save` writes.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: len(DHHCryptosystem(10).keygen()[0].to_bytes()) - 512 * 1024 // 8
            34
        """
        return _key_format.write(self._state)

    def save(self, path: PathLike, overwrite: bool = False) -> None:
        r"""
        Write the key to ``path``, whole or not at all. A private key gets mode 0600, and is not encrypted.

        An existing file is a ``FileExistsError``, unless ``overwrite`` is set.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: path = os.path.join(tmp_dir(), "alice.key")
            sage: DHHCryptosystem(6).keygen()[1].save(path)
            sage: oct(os.stat(path).st_mode)
            '0o100600'
        """
        with new_file(path, overwrite, private=isinstance(self._state, Private)) as file:
            file.write(self.to_bytes())
