from itertools import combinations, product
from math import comb, log2

import numpy as np
import pytest
from sage.misc.latex import latex

from sage_hl import DecodingError, DHHPublicKey, HLCode, key_from_bytes, load_key
from sage_hl._kernel.bitmatrix import BitMatrix
from sage_hl.crypto._trapdoor import Public
from sage_hl.security import estimate, recover_key, recover_message
from sage_hl.security._costs import expected_flats
from sage_hl.security._flat_count import count_flats
from sage_hl.security._key import equivalent_key

from . import plain
from .support import keys


def public_key(m, Y):
    dhh, _, sk = keys(m)
    return dhh.keys_from(Y, sk.scrambler(), sk.permutation())[0]


def assert_decrypts(m, pk, sk, rng):
    dhh = keys(m)[0]
    messages = plain.random_bits(rng, 40, 2 ** (m - 1))
    found, ok = dhh.decrypt_batch(dhh.encrypt_batch(messages, pk), sk)
    assert ok.all() and np.array_equal(found, messages)


def every_Y(m):
    first_half = list(combinations(range(1, m + 1), m // 2))[: comb(m, m // 2) // 2]
    return product(*((S, plain.complement(S, m)) for S in first_half))


@pytest.mark.parametrize(("m", "bits"), [(10, 33.4), (12, 50.7), (14, 84.3), (16, 150.1)])
def test_sterns_cost_agrees_with_cryptographic_estimators(m, bits):
    costs = estimate(m).costs()
    assert costs["Stern"] == pytest.approx(bits, abs=2)
    assert costs["Stern"] < costs["Lee-Brickell"] < costs["Prange"] > costs["Grover-Prange"]
    n, k, t = 2**m, 2 ** (m - 1), 2 ** (m // 2 - 1) - 1
    assert costs["Prange"] == pytest.approx(log2(comb(n, t) / comb(n - k, t) * n * k * k / (m - 1)))


@pytest.mark.parametrize("m", range(2, 21, 2))
def test_the_table_for_every_m(m):
    table = estimate(m)
    assert np.isfinite(list(table.costs().values())).all()
    for text in (str(table), table._repr_html_()):
        assert all(word in text for word in ("upper bounds", "mceliece348864", "261,120", *table.costs()))
    assert latex(table).startswith(r"\begin{array}")


def test_the_count_of_flats(rng):
    for Y in every_Y(4):
        C = HLCode(4, Y)
        assert count_flats(C._rows) == C.weight_distribution()[4]
    # Two copies of RM(2, 5), each with 620 words of weight 8.
    assert count_flats(HLCode(6, plain.weighted_Y(6, [1]))._rows) == 1240
    assert count_flats(HLCode(6, seed=1)._rows) == flats_by_brute_force(HLCode(6, seed=1))
    mean = np.mean([count_flats(HLCode(8, seed=seed)._rows) for seed in range(40)])
    assert mean / 3 < expected_flats(8) < mean


def flats_by_brute_force(C):
    subspaces = {frozenset((0, a, b, c, a ^ b, a ^ c, b ^ c, a ^ b ^ c)) for a, b, c in combinations(range(1, 64), 3)}
    return 8 * sum(np.isin(np.arange(64), list(W)) in C for W in subspaces if len(W) == 8)


@pytest.mark.parametrize("m", [4, 6, 8, 10])
def test_both_attacks_from_a_public_key_file(m, instructions, tmp_path, rng):
    dhh, original, _ = keys(m, seed=9)
    original.save(tmp_path / "pub")
    pk = load_key(tmp_path / "pub")
    a = plain.random_bits(rng, 2 ** (m - 1))
    c = dhh.encrypt(a, pk, seed=1)
    assert recover_message(pk, c, seed=1).list() == a.tolist()

    sk = key_from_bytes(recover_key(pk, seed=1).to_bytes())
    assert_decrypts(m, pk, sk, rng)
    secret, capsule = dhh.encaps(pk)
    assert dhh.decrypt(c, sk).list() == a.tolist() and dhh.decaps(capsule, sk) == secret and sk.public_key() == pk
    G = sk.code().encoder("Monomial").generator_matrix()
    assert (sk.scrambler() * G).matrix_from_columns(sk.permutation()) == pk.generator_matrix()


def test_a_recovered_key_accepts_what_the_true_one_does():
    dhh, pk, sk = keys(4)
    words = plain.all_words(16)
    for ours, theirs in zip(
        dhh.decrypt_batch(words, recover_key(pk, seed=1)), dhh.decrypt_batch(words, sk), strict=True
    ):
        assert np.array_equal(ours, theirs)


@pytest.mark.parametrize("weight", range(8))
def test_messages_with_fewer_errors(weight, rng):
    _, pk, _ = keys(8)
    a = plain.random_bits(rng, 1, 128)
    (c,) = plain.with_errors(rng, pk._state.matrix.combine(a), weight)
    assert recover_message(pk, c, seed=1).list() == a[0].tolist()


def test_a_word_that_is_no_ciphertext_ends_in_an_error(rng):
    (c,) = plain.with_errors(rng, np.zeros((1, 256), np.uint8), 8)
    with pytest.raises(DecodingError, match="t = 7"):
        recover_message(keys(8)[1], c, seed=1)


def test_keys_for_every_Y_at_m_4_and_many_at_m_6(rng):
    for m, step in ((4, 1), (6, 23)):
        for Y in list(every_Y(m))[::step]:
            pk = public_key(m, Y)
            assert_decrypts(m, pk, recover_key(pk, seed=1, time_limit=60), rng)


@pytest.mark.parametrize("complemented", [False, True])
@pytest.mark.parametrize(
    ("m", "weights", "changes"),
    [
        *((m, [1], 0) for m in (6, 8, 10)),
        *((8, [1], changes) for changes in (1, 2, 3, 6)),
        *((8, weights, changes) for weights in ([1] * 3, [1] * 5, [2, 1, 1, 1]) for changes in (0, 1)),
    ],
)
def test_degenerate_sets(m, weights, changes, complemented, rng):
    """With one weight, the direct sum of two Reed-Muller codes, or its complement, in which points are twins."""
    Y = plain.weighted_Y(m, weights)
    changed = rng.choice(len(Y), changes, replace=False)
    pk = public_key(m, [plain.complement(S, m) if (i in changed) != complemented else S for i, S in enumerate(Y)])
    assert_decrypts(m, pk, recover_key(pk, seed=1, time_limit=120), rng)


def test_a_key_with_no_scrambling_at_all(rng):
    dhh = keys(8)[0]
    pk, _ = dhh.keys_from(plain.weighted_Y(8, [1]), np.eye(128), range(256))
    assert_decrypts(8, pk, recover_key(pk, seed=1, time_limit=60), rng)
    assert recover_message(pk, dhh.encrypt([1] * 128, pk), time_limit=60).hamming_weight() == 128


def test_a_wrong_permutation_gives_no_key():
    _, pk, sk = keys(6)
    p = np.array(sk.permutation())
    assert equivalent_key(pk._state, p) is not None
    p[[0, 1]] = p[[1, 0]]
    assert equivalent_key(pk._state, p) is None


@pytest.mark.parametrize("threads", [1, 2])
def test_the_time_limit(threads):
    dhh, pk, _ = keys(14)
    with pytest.raises(TimeoutError, match=r"message was not recovered within the time limit of 1.5 s: expected time"):
        recover_message(pk, dhh.encrypt([0] * 8192, pk), time_limit=1.5, threads=threads)
    with pytest.raises(TimeoutError, match="key was not recovered"):
        recover_key(keys(12)[1], seed=1, time_limit=0.3, threads=threads)


def test_bad_input_is_explained():
    _, pk, sk = keys(6)
    pairs = DHHPublicKey(Public(BitMatrix.from_bits(np.eye(32, dtype=np.uint8).repeat(2, axis=1))))
    zero = DHHPublicKey(Public(BitMatrix.zeros(32, 64)))
    cases = [
        (lambda: recover_key(sk), "expected a DHH public key"),
        (lambda: recover_key(pk, time_limit=0), "positive"),
        (lambda: recover_key(pk, time_limit="1"), "real number"),
        (lambda: recover_key(pk, threads=0), "threads"),
        (lambda: recover_key(pairs), "too small a minimum distance"),
        (lambda: recover_key(zero), "rank 0"),
        (lambda: recover_message(zero, [0] * 64), "rank 0"),
        (lambda: estimate(11), "even"),
    ]
    for call, cause in cases:
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
