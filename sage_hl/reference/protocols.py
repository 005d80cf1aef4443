r"""
Key-Gen, Encrypt and Decrypt: protocols 1 to 3

The keys' dense matrices are lists of integers, one for each row, with the first column in the highest bit.

EXAMPLES::

    sage: from sage_hl.reference import decrypt, encrypt, key_gen
    sage: public, private = key_gen(4)
    sage: decrypt(private, encrypt(public, [1, 0, 1, 1, 0, 0, 1, 0]))
    [1, 0, 1, 1, 0, 0, 1, 0]
"""

from __future__ import annotations

from dataclasses import dataclass, field
from operator import itemgetter
from random import Random, SystemRandom

from .._files import PathLike
from ._vectors import Vector, checked_m, checked_vector, fixed_rows, inverse, times, to_integer, to_vector
from .decoding import decode
from .matrices import build_hl_generator_matrix, complement_free_set
from .precomputed import load_precomputed, precompute
from .relations import RelationsByDegree, redundancy_relations_set


@dataclass(frozen=True)
class PublicKey:
    r"""
    The paper's public key `G' = \rho(S G)`.

    EXAMPLES::

        sage: from sage_hl.reference import key_gen
        sage: public = key_gen(4)[0]
        sage: public, len(public.G_prime)
        (PublicKey(m=4), 8)
    """

    m: int
    G_prime: list[int] = field(repr=False)


@dataclass(frozen=True)
class PrivateKey:
    r"""
    The paper's private key `(S^{-1}, \rho^{-1}, G, R)`.

    EXAMPLES::

        sage: from sage_hl.reference import key_gen
        sage: private = key_gen(4)[1]
        sage: private, sorted(private.rho_inverse) == list(range(16))
        (PrivateKey(m=4), True)
    """

    m: int
    S_inverse: list[int] = field(repr=False)
    rho_inverse: list[int] = field(repr=False)
    G: list[Vector] = field(repr=False)
    R: RelationsByDegree = field(repr=False)


def key_gen(m: int, path: PathLike | None = None, rng: Random | None = None) -> tuple[PublicKey, PrivateKey]:
    r"""
    Protocol 1, Key-Gen: return a public and a private key.

    INPUT:

    - ``m`` -- even integer up to 12
    - ``path`` -- a file from :func:`~sage_hl.reference.save_precomputed`; without one, that work is done anew
    - ``rng`` -- (default: the operating system's) a ``random.Random``

    EXAMPLES::

        sage: from random import Random
        sage: from sage_hl.reference import key_gen
        sage: key_gen(4, rng=Random("a")) == key_gen(4, rng=Random("a"))
        True
    """
    m = checked_m(m)
    rng = rng or SystemRandom()
    n, k = 2**m, 2 ** (m - 1)
    fixed = precompute(m) if path is None else load_precomputed(path, m)

    Y = complement_free_set(m, rng)
    G = build_hl_generator_matrix(m, fixed.G, Y)
    R = fixed.R | redundancy_relations_set(m, Y, fixed.cache, fixed_rows(m), k - 1, as_integers=True)

    S_inverse = None
    while S_inverse is None:
        S = [rng.getrandbits(k) for _ in range(k)]
        S_inverse = inverse(S)

    rho = rng.sample(range(n), n)
    rho_inverse = sorted(range(n), key=rho.__getitem__)

    permute = itemgetter(*rho)
    permuted_G = [to_integer(permute(row)) for row in G]
    G_prime = [times(to_vector(row, k), permuted_G) for row in S]
    return PublicKey(m, G_prime), PrivateKey(m, S_inverse, rho_inverse, G, R)


def encrypt(public_key: PublicKey, message: Vector, rng: Random | None = None) -> Vector:
    r"""
    Protocol 2, Encrypt: return ``message`` times `G'`, plus a random error of weight `t`.

    EXAMPLES::

        sage: from sage_hl.reference import encrypt, key_gen
        sage: sum(encrypt(key_gen(6)[0], [0]*32))
        3
    """
    if not isinstance(public_key, PublicKey):
        raise TypeError(f"expected the public key from key_gen, got an object of type {type(public_key).__name__}")
    n, d = 2**public_key.m, 2 ** (public_key.m // 2)
    c = to_vector(times(checked_vector(message, n // 2, "the message"), public_key.G_prime), n)
    for i in (rng or SystemRandom()).sample(range(n), (d - 1) // 2):
        c[i] ^= 1
    return c


def decrypt(private_key: PrivateKey, c: Vector) -> Vector:
    r"""
    Protocol 3, Decrypt: decode `\rho^{-1}(c)` to the message times `S`, and return the message.

    As in the paper, and unlike ``DHHCryptosystem.decrypt``, it does not check the weight of the error.

    EXAMPLES::

        sage: from sage_hl.reference import decrypt, key_gen
        sage: decrypt(key_gen(4)[1], [1] + [0]*15)
        [0, 0, 0, 0, 0, 0, 0, 0]
    """
    if not isinstance(private_key, PrivateKey):
        raise TypeError(f"expected the private key from key_gen, got an object of type {type(private_key).__name__}")
    c = checked_vector(c, 2**private_key.m, "the ciphertext")
    _, scrambled = decode([c[i] for i in private_key.rho_inverse], private_key.G, private_key.R)
    return to_vector(times(scrambled, private_key.S_inverse), len(scrambled))
