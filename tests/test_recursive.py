import numpy as np
import pytest
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.real_double import RDF

from sage_hl import HLCode

from . import plain

pytestmark = pytest.mark.usefixtures("instructions")
list_sizes = pytest.mark.parametrize("list_size", [1, 4])


def sent(C, count, rng):
    messages = plain.random_bits(rng, count, C.dimension())
    return messages, 1.0 - 2.0 * C.encoder().encode_batch(messages)


@pytest.mark.parametrize("Y", [plain.PAPER_Y, [(2, 3), (3, 4), (2, 4)]])
def test_a_full_list_is_maximum_likelihood(Y, rng):
    C = HLCode(4, Y=Y)
    messages = plain.all_words(8)
    signs = 1.0 - 2.0 * C.encoder().encode_batch(messages)
    llrs = rng.normal(size=(500, 16))
    best = messages[(llrs @ signs.T).argmax(axis=1)]
    agreement = [(C.decoder("Recursive", size).decode_soft(llrs) == best).all(axis=1).mean() for size in (1, 4, 256)]
    assert 0.5 < agreement[0] < agreement[1] <= agreement[2] == 1

    words = plain.all_words(16)[::37]
    found, ok = C.decoder("Recursive", list_size=256).decode_batch(words)
    nearest = (16 - ((1.0 - 2.0 * words) @ signs.T).max(axis=1)) / 2
    assert ok.all() and np.array_equal((C.encoder().encode_batch(found) ^ words).sum(axis=1), nearest)


def test_it_goes_far_past_t(rng):
    C = HLCode(12, seed=1)
    messages = plain.random_bits(rng, 300, 2048)
    words = plain.with_errors(rng, C.encoder().encode_batch(messages), 80)
    failed = (C.decoder("Recursive").decode_batch(words)[0] != messages).any(axis=1)
    assert 0 < failed.sum() < 60
    assert (C.decoder("Recursive", 32).decode_batch(words[failed])[0] != messages[failed]).any(axis=1).mean() <= 0.2


@list_sizes
@pytest.mark.parametrize("size", [1, np.inf])
def test_fewer_than_d_erasures_are_filled(list_size, size, rng):
    C = HLCode(8, seed=1)
    messages, signs = sent(C, 50, rng)
    erased = plain.with_errors(rng, np.zeros((50, 256), np.uint8), 15) == 1
    assert np.array_equal(C.decoder("Recursive", list_size).decode_soft(np.where(erased, 0, size * signs)), messages)


@list_sizes
@pytest.mark.parametrize("certain", [np.inf, 1e300, 1e30])
def test_certainty_outweighs_the_rest_and_does_not_drown_it(list_size, certain, rng):
    C = HLCode(8, seed=1)
    R = C.decoder("Recursive", list_size)
    messages, signs = sent(C, 50, rng)
    wrong = plain.with_errors(rng, np.zeros((50, 256), np.uint8), 15) == 1
    assert np.array_equal(R.decode_soft(np.where(wrong, -1000 * signs, certain * signs)), messages)
    assert np.array_equal(R.decode_soft(np.where(wrong, certain * signs, signs)), messages)


@list_sizes
def test_contradictory_certainties_count_as_errors(list_size, rng):
    C = HLCode(8, seed=1)
    messages, signs = sent(C, 50, rng)
    wrong = plain.with_errors(rng, np.zeros((50, 256), np.uint8), 7) == 1
    assert np.array_equal(
        C.decoder("Recursive", list_size).decode_soft(np.where(wrong, -signs, signs) * np.inf), messages
    )


@list_sizes
def test_scale_type_and_layout_do_not_matter(list_size, rng):
    R = HLCode(6, seed=1).decoder("Recursive", list_size)
    llrs = rng.integers(-1000, 1000, (41, 64))
    expected = R.decode_soft(llrs)
    forms = [llrs * 2.0**power for power in (-1060, -200, -3, 200, 1000)]
    forms += [llrs.astype(np.float16), np.asfortranarray(llrs), llrs.tolist(), matrix(RDF, llrs.tolist())]
    forms += [[[Integer(x) for x in row] for row in llrs.tolist()]]
    for form in forms:
        assert np.array_equal(R.decode_soft(form, threads=2), expected)
    assert R.decode_soft(np.empty((0, 64))).shape == (0, 32)


@list_sizes
def test_bad_likelihoods_are_refused(list_size):
    R = HLCode(4).decoder("Recursive", list_size)
    late = np.ones((5000, 16))
    late[-1, -1] = np.nan
    cases = [
        (late, "NaN"),
        (late[0], r"shape \(N, 16\)"),
        ([[1.0] * 16, [1.0]], "shape"),
        (late[:1] * 1j, "real numbers"),
        (late[:1] > 0, "real numbers"),
        (matrix(GF(2), 1, 16), "real numbers"),
        ([["1"] * 16], "must hold numbers"),
    ]
    for llrs, cause in cases:
        with pytest.raises((TypeError, ValueError), match=cause):
            R.decode_soft(llrs)


@pytest.mark.parametrize("list_size", [0, -1, 2.5, "8", 8193])
def test_a_bad_list_size_is_explained(list_size):
    with pytest.raises(ValueError, match=r"list_size must be (an integer|from 1 to 8192)"):
        HLCode(12).decoder("Recursive", list_size=list_size)
