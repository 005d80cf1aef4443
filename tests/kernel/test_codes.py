"""The kernel on arbitrary sets of monomials, against plain NumPy. These run without Sage."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_hl._kernel import core
from sage_hl._kernel.engines import RecursiveEngine
from sage_hl._kernel.monomial_code import MonomialCode, masks_of_degree, reed_muller, variables

from .. import plain

pytestmark = pytest.mark.usefixtures("instructions")

seeds = st.integers(0, 2**32).map(np.random.default_rng)
counts = st.sampled_from([0, 1, 7, 23, 24, 33, 255, 256, 257, 290])


@st.composite
def codes(draw, largest=8):
    m, rng = draw(st.integers(0, largest)), draw(seeds)
    pool = masks_of_degree(m, 0, draw(st.integers(0, m)))
    return MonomialCode(m, rng.permutation(pool)[: draw(st.integers(1, len(pool)) | st.just(len(pool)))])


def recursive(code, words, list_size=1, renaming=None):
    engine, messages = RecursiveEngine(code, list_size, renaming), np.empty((len(words), code.k), np.uint8)
    if words.dtype == np.uint8:
        engine.decode(words, messages, np.empty(len(words), bool))
    else:
        engine.decode_soft(words, messages)
    return messages


def test_monomials_come_by_degree_and_then_lexicographically():
    listed = [variables(mask) for mask in masks_of_degree(7, 0, 7).tolist()]
    assert listed == sorted(map(variables, range(128)), key=lambda S: (len(S), S))


@given(codes(), counts, seeds)
def test_encoding(code, count, rng):
    messages, G = plain.random_bits(rng, count, code.k), plain.generator(code.m, code.masks)
    words = code.encode(messages)
    assert np.array_equal(words, plain.product(messages, G))
    assert np.array_equal(code.generator().to_bits(), G)
    for message, word in zip(messages[:3], words, strict=False):
        found, is_codeword = code.unencode(word)
        assert is_codeword and np.array_equal(found, message)
    word = plain.random_bits(rng, 1, code.n)
    assert code.unencode(word[0])[1] == (len(plain.echelon(np.concatenate([G, word]))[1]) == code.k)


@given(codes(), counts, seeds, st.sampled_from([1, 2, 4, 1000]))
def test_reed(code, count, rng, noise):
    weights = rng.integers(0, min(code.n, noise * (code.radius + 1)) + 1, count)
    words = plain.with_errors(rng, code.encode(plain.random_bits(rng, count, code.k)), weights)
    for found, expected in zip(code.reed(words), plain.reed(code.m, code.masks, words), strict=True):
        assert np.array_equal(found, expected)


@pytest.mark.parametrize(("order", "m"), [(1, 10), (2, 10), (4, 10), (5, 10), (3, 11)])
def test_counts_that_end_early_are_right_at_every_noise_level(order, m, rng):
    code = reed_muller(order, m)
    for share in (0.1, 0.9, 1.5, 2.5):
        words = code.encode(plain.random_bits(rng, 32, code.k))
        words = plain.with_errors(rng, words, rng.integers(0, int(share * code.radius) + 1, 32))
        expected = plain.reed(m, code.masks, words)
        for rows in (slice(None), slice(5)):
            for found, wanted in zip(code.reed(words[rows]), expected, strict=True):
                assert np.array_equal(found, wanted[rows])


@given(codes(largest=6), seeds, st.sampled_from([1, 2, 3, 8]))
def test_recursive_decoder_matches_plain_list_decoding(code, rng, list_size):
    renaming = tuple(rng.permutation(code.m).tolist())
    place = sum(((np.arange(code.n) >> i & 1) << target for i, target in enumerate(renaming)), np.zeros(code.n, int))
    present = np.isin(np.arange(code.n), place[code.masks])
    # Sums of these are exact in single precision, and all but never tie.
    llrs = rng.integers(-(2**17), 2**17, (9, code.n)) * 1.0
    for llr, word in zip(llrs, code.encode(recursive(code, llrs, list_size, renaming)), strict=True):
        _, penalty = min(plain.list_decode(present, llr[np.argsort(place)], list_size), key=lambda path: path[1])
        assert abs(llr)[(llr < 0) != word].sum() == penalty


@given(codes(), counts, seeds, st.sampled_from([1, 4]))
def test_hard_input_decodes_as_likelihoods_of_one(code, count, rng, list_size):
    words = plain.random_bits(rng, count, code.n)
    assert np.array_equal(recursive(code, words, list_size), recursive(code, 1.0 - 2.0 * words, list_size))


@pytest.mark.parametrize("m", [14, 15])
def test_the_largest_sums_do_not_overflow(m):
    code = reed_muller(0, m)
    assert recursive(code, np.array([[0], [1]], np.uint8).repeat(code.n, axis=1)).tolist() == [[0], [1]]


@pytest.mark.parametrize("count", [1, 40])
def test_entries_other_than_bits_are_refused(count):
    code = reed_muller(2, 6)
    words = np.zeros((count, 64), np.uint8)
    words[-1, -1] = 2
    for call in (code.reed, lambda w: recursive(code, w), lambda w: code.encode(w[:, -code.k :].copy())):
        with pytest.raises(ValueError, match="0 and 1"):
            call(words)


def test_every_size_is_checked():
    code, tree = core.Code(3, [0, 1, 2]), core.Tree(3, [0, 1, 2], (0, 1, 2), 2)

    def zeros(*shape, dtype=np.uint8):
        return np.zeros(shape, dtype)

    calls = [
        lambda: code.encode(zeros(1, 4), zeros(1, 8)),
        lambda: code.encode(zeros(1, 3), zeros(1, 7)),
        lambda: code.encode(zeros(1, 3), zeros(2, 8)),
        lambda: code.unencode(zeros(7), zeros(3)),
        lambda: code.unencode(zeros(8), zeros(2)),
        lambda: code.reed(zeros(2, 8), zeros(2, 3), zeros(1, dtype=np.int32)),
        lambda: tree.hard(zeros(1, 4), zeros(1, 3)),
        lambda: tree.soft(zeros(2, 8, dtype=float), zeros(1, 3)),
        lambda: core.read_identical([0, 1], 0, 1, zeros(1)),
        lambda: core.Code(21, [0]),
        lambda: core.Code(3, [8]),
        lambda: core.Code(3, [-1]),
        lambda: core.Code(3, [1, 1]),
        lambda: core.Code(3, []),
        lambda: core.Tree(3, [0], (0, 1, 1), 1),
        lambda: core.Tree(3, [0], (0, 1, 2), 0),
        lambda: core.Tree(3, [0], (0, 1, 2), 2**23),
        lambda: core.use_instruction_set("mmx"),
    ]
    for call in calls:
        with pytest.raises(ValueError, match=r"expected|must be"):
            call()
