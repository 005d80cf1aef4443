r"""
Attacks that need only the public key

Both show their progress and expected time on a terminal and in a notebook, stop on Ctrl-C, and check
their answer before they return it. They take these arguments:

- ``seed`` -- integer or bytes, to repeat a run
- ``time_limit`` -- seconds, after which ``TimeoutError`` is raised
- ``threads`` -- (default: 1) number of threads, or ``None`` for one on each processor
- ``executor`` -- a ``concurrent.futures`` executor or a Dask client to do the work

EXAMPLES::

    sage: from sage_hl import DHHCryptosystem
    sage: from sage_hl.security import recover_key
    sage: recover_key(DHHCryptosystem(12).keygen(seed=1)[0], seed=1, time_limit=0.2)
    Traceback (most recent call last):
    ...
    TimeoutError: the key was not recovered within the time limit of 0.2 s: expected time about ...
"""

from __future__ import annotations

from concurrent.futures import Executor
from typing import Any

from .._convert import to_bits, to_vector
from ..crypto import DHHPrivateKey, DHHPublicKey
from ..crypto._scheme import require_key
from ._attack import Attack
from ._key import find_key
from ._message import find_message


def recover_message(
    pk: DHHPublicKey,
    c: Any,
    seed: int | bytes | None = None,
    time_limit: float | None = None,
    threads: int | None = 1,
    executor: Executor | None = None,
) -> Any:
    r"""
    Return the message of the ciphertext ``c``, by Stern's information-set decoding.

    It takes hundredths of a second at `m = 10` and minutes at `m = 12`. If ``c`` is not within `t` of a
    codeword, it raises ``DecodingError`` after fifty times the expected work. The other arguments are
    described in :mod:`sage_hl.security.attacks`.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem
        sage: from sage_hl.security import recover_message
        sage: dhh = DHHCryptosystem(10)
        sage: pk, _ = dhh.keygen()
        sage: a = dhh.plaintext_space().random_element()
        sage: recover_message(pk, dhh.encrypt(a, pk)) == a
        True
    """
    public = require_key(pk, DHHPublicKey)._state
    ciphertext = to_bits(c, public.n, "the ciphertext")
    with Attack("message", seed, time_limit, threads, executor) as attack:
        return to_vector(find_message(public, ciphertext, attack))


def recover_key(
    pk: DHHPublicKey,
    seed: int | bytes | None = None,
    time_limit: float | None = None,
    threads: int | None = 1,
    executor: Executor | None = None,
) -> DHHPrivateKey:
    r"""
    Return a private key that decrypts everything encrypted with ``pk``, at the usual speed.

    It is not the owner's key: its code is `RM(m/2, m)`, which contains the secret code. It decrypts,
    decapsulates and saves like any other. Finding it takes about a second or less up to `m = 10`, and is expected to
    take a day or two at `m = 12`. The other arguments are described in :mod:`sage_hl.security.attacks`.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem
        sage: from sage_hl.security import recover_key
        sage: dhh = DHHCryptosystem(10)
        sage: pk, _ = dhh.keygen()
        sage: dhh.decrypt_bytes(dhh.encrypt_bytes(b"attack at dawn", pk), recover_key(pk))
        b'attack at dawn'
    """
    public = require_key(pk, DHHPublicKey)._state
    with Attack("key", seed, time_limit, threads, executor) as attack:
        return DHHPrivateKey(find_key(public, attack))
