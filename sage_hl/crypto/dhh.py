r"""
The DHH cryptosystem: McEliece's protocol on HL-codes

EXAMPLES::

    sage: from sage_hl import DHHCryptosystem
    sage: dhh = DHHCryptosystem(12)
    sage: pk, sk = dhh.keygen()
    sage: dhh.decrypt_bytes(dhh.encrypt_bytes(b"not a real secret", pk), sk)
    b'not a real secret'
"""

from __future__ import annotations

from io import BytesIO
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._batch import in_chunks
from .._convert import to_bit_matrix, to_bits, to_rows, to_vector
from .._progress import Progress
from .._random import Source
from ..codes import _complement_free
from . import _container, _kem
from ._dhh_base import DHHBase
from ._scheme import checked_permutation, too_far
from ._trapdoor import Private
from .keys import DHHPrivateKey, DHHPublicKey

# Each chunk has its own random source, so this is part of what a seed means.
_CHUNK = 256


class DHHCryptosystem(DHHBase):
    r"""
    DHH on HL-codes of length `2^m`, for even ``m`` from 4 to 16.

    .. WARNING::

        This is for research, not for real secrets. The paper's parameters, `m = 10` and `12`, are
        breakable: :mod:`sage_hl.security` breaks them. No larger `m` is known to be safe, and the code is
        not constant-time.

    Keys and errors come from the operating system's randomness. With ``seed``, an integer or bytes, they
    come from SHAKE-256 and are the same on every Sage and in every release; anyone who knows the seed
    knows them.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem
        sage: dhh = DHHCryptosystem(4)
        sage: pk, sk = dhh.keygen()
        sage: dhh.decrypt(dhh.encrypt([1, 0, 1, 1, 0, 0, 1, 0], pk), sk)
        (1, 0, 1, 1, 0, 0, 1, 0)
    """

    def keygen(self, seed: int | bytes | None = None) -> tuple[DHHPublicKey, DHHPrivateKey]:
        r"""
        Return a public and a private key, with a fresh `Y`, a uniform invertible `S` and a uniform `p`.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(8)
            sage: dhh.keygen(seed=1) == dhh.keygen(seed=1), dhh.keygen() == dhh.keygen()
            (True, False)
        """
        private = Private.generate(self._m, Source.for_purpose(f"dhh key {self._m}", seed))
        return DHHPublicKey(private.public), DHHPrivateKey(private)

    def keys_from(self, Y: Any, S: Any, p: Any) -> tuple[DHHPublicKey, DHHPrivateKey]:
        r"""
        Return the keys with the given parts.

        INPUT:

        - ``Y`` -- a complement-free set, as for :class:`~sage_hl.codes.HLCode`
        - ``S`` -- invertible `k \times k` matrix over `\GF{2}`, or array of 0 and 1
        - ``p`` -- permutation counting from 0: column `i` of `G'` is column ``p[i]`` of `S G`

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: p = [1, 2, 0] + list(range(3, 16))
            sage: pk, sk = DHHCryptosystem(4).keys_from([(1, 4), (1, 3), (1, 2)], identity_matrix(GF(2), 8), p)
            sage: pk.generator_matrix()[1]
            (1, 0, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1)
        """
        rows = _complement_free.hl_rows(self._m, _complement_free.checked(Y, self._m))
        permutation = checked_permutation(p, self._n)
        scrambler = to_bit_matrix(S, self._k, self._k, "S")
        with Progress("Inverting S") as progress:
            unscrambler, pivots = scrambler.reducer(progress)
        if len(pivots) < self._k:
            raise ValueError(f"S must be invertible, but it is singular, of rank {len(pivots)}")
        private = Private(rows, unscrambler, permutation)
        private.public = private.public_from(scrambler.transpose())
        return DHHPublicKey(private.public), DHHPrivateKey(private)

    def encrypt(self, a: Any, pk: DHHPublicKey, seed: int | bytes | None = None) -> Any:
        r"""
        Return `a G' + e`, with `e` uniform among the words of weight `t`.

        This textbook form is malleable, and a message sent twice leaks. :meth:`encaps` has neither fault.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(10)
            sage: dhh.encrypt([0]*512, dhh.keygen()[0]).hamming_weight()
            15
        """
        public = self._public(pk)
        message = to_bits(a, self._k, "the message")
        return to_vector(public.encrypt(message[None], Source.for_purpose("dhh error", seed))[0])

    def decrypt(self, c: Any, sk: DHHPrivateKey) -> Any:
        r"""
        Return the message. Raise ``DecodingError`` unless ``c`` is within `t` of a public codeword.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(6)
            sage: dhh.decrypt([1]*4 + [0]*60, dhh.keygen()[1])
            Traceback (most recent call last):
            ...
            DecodingError: the ciphertext is not within the radius t = 3 of a codeword of the public key
        """
        messages, _, ok = self._private(sk).decrypt(to_bits(c, self._n, "the ciphertext")[None])
        if not ok[0]:
            raise too_far(self._t)
        return to_vector(messages[0])

    def encrypt_batch(
        self, messages: Any, pk: DHHPublicKey, seed: int | bytes | None = None, threads: int | None = 1
    ) -> NDArray[np.uint8]:
        r"""
        Encrypt each row of an `N \times k` array with its own error. The result does not depend on ``threads``.

        EXAMPLES::

            sage: import numpy as np
            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(8)
            sage: dhh.encrypt_batch(np.zeros((3, 128)), dhh.keygen()[0]).sum(axis=1).tolist()
            [7, 7, 7]
        """
        public = self._public(pk)
        source = Source.for_purpose("dhh errors", seed)
        count, read = to_rows(messages, self._k, "the messages")
        words = np.empty((count, self._n), np.uint8)
        in_chunks(
            lambda part: np.copyto(words[part], public.encrypt(read(part), source.part(part.start // _CHUNK))),
            count,
            _CHUNK,
            threads,
            "Encrypting",
        )
        return words

    def decrypt_batch(
        self, ciphertexts: Any, sk: DHHPrivateKey, threads: int | None = 1
    ) -> tuple[NDArray[np.uint8], NDArray[np.bool_]]:
        r"""
        Decrypt each row of an `N \times n` array.

        OUTPUT: the `N \times k` messages, and an array ``ok`` that is ``False`` where :meth:`decrypt` would
        raise; those messages are zero

        EXAMPLES::

            sage: import numpy as np
            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(8)
            sage: pk, sk = dhh.keygen()
            sage: messages, ok = dhh.decrypt_batch(dhh.encrypt_batch(np.ones((3, 128)), pk), sk)
            sage: messages.sum(axis=1).tolist(), ok.tolist()
            ([128, 128, 128], [True, True, True])
        """
        private = self._private(sk)
        count, read = to_rows(ciphertexts, self._n, "the ciphertexts")
        messages, ok = np.empty((count, self._k), np.uint8), np.empty(count, np.bool_)
        in_chunks(
            lambda part: private.decrypt_into(read(part), messages[part], ok[part]),
            count,
            _CHUNK,
            threads,
            "Decrypting",
        )
        return messages, ok

    def encaps(self, pk: DHHPublicKey, seed: int | bytes | None = None) -> tuple[bytes, bytes]:
        r"""
        Return a fresh 32-byte secret, and the capsule of `n/8` bytes from which :meth:`decaps` finds it.

        This is the Fujisaki-Okamoto transform on SHAKE-256, with the public key's hash bound in.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(12)
            sage: secret, capsule = dhh.encaps(dhh.keygen()[0])
            sage: len(secret), len(capsule)
            (32, 512)
        """
        return _kem.encapsulate(self._public(pk), Source.for_purpose("kem message", seed))

    def decaps(self, capsule: bytes, sk: DHHPrivateKey) -> bytes:
        r"""
        Return the secret in ``capsule``.

        Rejection is implicit: a changed capsule, or one for another key, gives an unrelated secret and no error.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(10)
            sage: pk, sk = dhh.keygen()
            sage: secret, capsule = dhh.encaps(pk)
            sage: dhh.decaps(capsule, sk) == secret, dhh.decaps(capsule[::-1], sk) == secret
            (True, False)
        """
        private = self._private(sk)
        capsule = _container.checked_bytes(capsule, "the capsule")
        if len(capsule) != self._n // 8:
            raise ValueError(f"a capsule for m = {self._m} has length {self._n // 8} bytes, got {len(capsule)}")
        return _kem.decapsulate(private, capsule)

    def encrypt_bytes(self, data: bytes, pk: DHHPublicKey, seed: int | bytes | None = None) -> bytes:
        r"""
        Return ``data``, of any length under 64 GiB, encrypted by :meth:`encaps` and AES-256-GCM.

        A ``seed`` is for known-answer tests: two messages under one seed and key give each other away.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(12)
            sage: len(dhh.encrypt_bytes(b"", dhh.keygen()[0]))
            598
        """
        public = self._public(pk)
        data = _container.checked_bytes(data, "the data")
        sink = BytesIO()
        with Progress("Encrypting") as progress:
            source = Source.for_purpose("container", seed)
            _container.seal(BytesIO(data), sink, public, source, lambda done: progress(done / (len(data) + 1)))
        return sink.getvalue()

    def decrypt_bytes(self, blob: bytes, sk: DHHPrivateKey) -> bytes:
        r"""
        Return the data that :meth:`encrypt_bytes` encrypted.

        A wrong key or any change is a ``DecryptionError`` or a ``FormatError``. Both are kinds of ``ValueError``.

        EXAMPLES::

            sage: from sage_hl import DHHCryptosystem
            sage: dhh = DHHCryptosystem(8)
            sage: pk, sk = dhh.keygen()
            sage: blob = dhh.encrypt_bytes(b"hello", pk)
            sage: dhh.decrypt_bytes(blob[:-16] + bytes(int(16)), sk)
            Traceback (most recent call last):
            ...
            DecryptionError: the message is damaged or has been changed: record 0 fails authentication
        """
        private = self._private(sk)
        blob = _container.checked_bytes(blob, "the encrypted message")
        sink = BytesIO()
        with Progress("Decrypting") as progress:
            _container.unseal(BytesIO(blob), sink, private, lambda done: progress(done / len(blob)))
        return sink.getvalue()
