import random
from collections import Counter

import numpy as np
import pytest
from sage.combinat.permutation import Permutation
from sage.crypto.cryptosystem import PublicKeyCryptosystem
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.misc.latex import latex
from sage.misc.randstate import set_random_seed
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer

from sage_hl import DecodingError, DHHCryptosystem, HLCode, McElieceCryptosystem
from sage_hl._random import Source

from . import plain
from .plain import PAPER_Y
from .support import keys


def chi_squared(counts, cells):
    mean = sum(counts.values()) / cells
    return sum((count - mean) ** 2 / mean for count in counts.values()) + (cells - len(counts)) * mean


@pytest.mark.parametrize("m", [4, 6, 8, 10, 12])
def test_keys_and_ciphertexts_are_what_the_paper_says(m, instructions):
    dhh = DHHCryptosystem(m)
    pk, sk = dhh.keygen(seed=1)
    assert isinstance(dhh, PublicKeyCryptosystem) and (pk, sk) == keys(m)[1:]
    G = pk.generator_matrix()
    assert (sk.scrambler() * sk.code().generator_matrix()).matrix_from_columns(sk.permutation()) == G
    assert dhh.keys_from(sk.code().complement_free_set(), sk.scrambler(), sk.permutation()) == (pk, sk)
    a = dhh.plaintext_space().random_element()
    c = dhh.encrypt(a, pk)
    assert (c - a * G).hamming_weight() == 2 ** (m // 2 - 1) - 1 and dhh.decrypt(c, sk) == a


def test_ten_thousand_round_trips(rng):
    dhh, pk, sk = keys(12)
    for message in plain.random_bits(rng, 10_000, 2048):
        assert dhh.decrypt(dhh.encrypt(message, pk), sk) == dhh.plaintext_space()(message.tolist())


def test_a_round_trip_at_m_14(rng):
    dhh, pk, sk = keys(14)
    message = plain.random_bits(rng, 8192)
    assert dhh.decrypt(dhh.encrypt(message, pk), sk).list() == message.tolist()


def test_a_three_cycle_fixes_the_permutations_direction():
    p, S = [1, 2, 0, *range(3, 16)], identity_matrix(GF(2), 8)
    C = HLCode(4, Y=PAPER_Y)
    pk, sk = DHHCryptosystem(4).keys_from(PAPER_Y, S, p)
    assert pk.generator_matrix().columns() == [C.generator_matrix().column(i) for i in p]
    assert pk.generator_matrix() == McElieceCryptosystem(C).keys_from(S, p)[0].generator_matrix()
    assert sk.permutation() == tuple(p)


def test_exactly_the_words_within_t_decrypt():
    dhh, pk, sk = keys(4)
    words, messages = plain.all_words(16), plain.all_words(8)
    codewords = plain.product(messages, np.array([plain.array(row) for row in pk.generator_matrix()]))
    distances = words.astype(np.float32) @ (1 - 2.0 * codewords).T + codewords.sum(axis=1)
    found, ok = dhh.decrypt_batch(words, sk)
    assert np.array_equal(ok, distances.min(axis=1) <= 1) and not found[~ok].any()
    assert np.array_equal(found[ok], messages[distances.argmin(axis=1)[ok]])


def test_one_error_too_many_is_refused_although_the_votes_would_correct_it(rng):
    dhh, _, sk = keys(12)
    (c,) = plain.with_errors(rng, np.zeros((1, 4096), np.uint8), 32)
    assert sk.code().decode_to_code(c[np.argsort(sk.permutation())]) == 0
    with pytest.raises(DecodingError, match="t = 31"):
        dhh.decrypt(c, sk)


@pytest.mark.parametrize("count", [0, 1, 255, 257, 1000])
def test_batches(count, instructions, rng):
    dhh, pk, sk = keys(8)
    messages = plain.random_bits(rng, count, 128)
    words = dhh.encrypt_batch(messages, pk, seed=1)
    assert np.array_equal(words, dhh.encrypt_batch(np.asfortranarray(messages, float), pk, seed=1, threads=3))
    errors = words ^ plain.product(messages, pk._state.matrix.to_bits())
    assert (errors.sum(axis=1) == 7).all() and len({error.tobytes() for error in errors}) == count
    found, ok = dhh.decrypt_batch(words, sk, threads=2)
    assert ok.all() and np.array_equal(found, messages)


def test_global_seeds_touch_no_secret():
    dhh, pk, _ = keys(8)
    drawn = []
    for _ in range(2):
        set_random_seed(0)
        random.seed(0)
        np.random.seed(0)
        _, sk = dhh.keygen()
        drawn.append((sk.code(), sk.scrambler(), sk.permutation(), dhh.encrypt([0] * 128, pk), dhh.encaps(pk)))
    assert all(first != second for first, second in zip(*drawn, strict=True))
    assert dhh.keygen(seed=5) == dhh.keygen(seed=Integer(5)) == dhh.keygen(seed=np.uint8(5)) != dhh.keygen(seed=6)
    assert dhh.keygen(seed=0) == dhh.keygen(seed=0)


def test_the_choices_are_uniform():
    dhh = DHHCryptosystem(4)
    states = [dhh.keygen(seed=seed)[1]._state for seed in range(2550)]
    for line in (lambda S: S[0], lambda S: S[:, -1]):
        assert chi_squared(Counter(line(state.scrambler().to_bits()).tobytes() for state in states), 255) < 340
    source = Source.for_purpose("test", 1)
    assert chi_squared(Counter(tuple(source.permutation(4)) for _ in range(2400)), 24) < 50
    assert chi_squared(Counter(map(tuple, source.error_positions(5600, 8, 3).tolist())), 56) < 95
    assert chi_squared(Counter(source.below(6, 6000)), 6) < 21


def test_a_key_prints_no_secret():
    first, second = keys(6, 1)[2], keys(6, 2)[2]
    assert repr(first) == str(second) == "DHH private key with m = 6" and latex(first) == latex(second)


def test_bad_input_is_explained():
    dhh, pk, sk = keys(4)
    S, p = identity_matrix(GF(2), 8), list(range(16))
    cases = [
        (lambda: DHHCryptosystem(2), "from 4 to 16 for keys, got 2"),
        (lambda: DHHCryptosystem(18), "from 4 to 16 for keys, got 18"),
        (lambda: DHHCryptosystem(7), "even"),
        (lambda: dhh.keygen(seed=1.5), "seed must be an integer"),
        (lambda: dhh.keys_from(PAPER_Y, matrix(GF(2), 8, 8, [1] * 64), p), "singular, of rank 1"),
        (lambda: dhh.keys_from(PAPER_Y, identity_matrix(GF(2), 7), p), "8 x 8"),
        (lambda: dhh.keys_from(PAPER_Y, identity_matrix(GF(3), 8), p), r"over GF\(2\)"),
        (lambda: dhh.keys_from(PAPER_Y, S, [0] * 16), r"permutation of 0..15, but it lacks 1"),
        (lambda: dhh.keys_from(PAPER_Y, S, [-1, *p[:-1]]), "lacks 15"),
        (lambda: dhh.keys_from(PAPER_Y, S, Permutation(list(range(1, 17)))), "counts from 1"),
        (lambda: dhh.keys_from(PAPER_Y, S, p[1:]), "got 15 entries"),
        (lambda: dhh.keys_from(PAPER_Y, S, np.arange(16.0)), "must be an integer"),
        (lambda: dhh.keys_from(PAPER_Y, S, set(p)), "as a list"),
        (lambda: dhh.keys_from(PAPER_Y[1:], S, p), "missing"),
        (lambda: dhh.decrypt([0] * 16, pk), "expected a DHH private key, got a DHH public key"),
        (lambda: dhh.encrypt([0] * 8, sk), "expected a DHH public key, got a DHH private key"),
        (lambda: dhh.encrypt([0] * 8, S), "expected a DHH public key"),
        (lambda: dhh.encrypt([0] * 8, keys(6)[1]), "key is for m = 6, but this cryptosystem has m = 4"),
        (lambda: dhh.decrypt([0] * 16, keys(6)[2]), "key is for m = 6"),
        (lambda: type(pk)(S), "made by"),
    ]
    for call, cause in cases:
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
