"""The contract that every decoder keeps."""

import tracemalloc

import numpy as np
import pytest
from sage.coding.decoder import Decoder
from sage.coding.reed_muller_code import BinaryReedMullerCode
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_hl import DecodingError, HLCode

from . import plain
from .support import python

FAST = [("ReedMajority",), ("Recursive",), ("Recursive", 4)]
every_fast_decoder = pytest.mark.parametrize("kind", FAST, ids=str)
every_decoder = pytest.mark.parametrize("kind", [*FAST, ("RedundancyRelations",)], ids=str)


def hard_errors(C, weight, rng):
    """Errors at random, packed into one subcube, and spread one to a coset of it."""
    x, monomials = np.arange(C.length()), C.complement_free_set()
    mask = sum(1 << (i - 1) for i in monomials[rng.integers(len(monomials))])
    subcube, cosets = x[x & ~mask == 0], x[x & mask == 0]
    supports = [
        rng.choice(x, weight, replace=False),
        rng.choice(subcube, weight, replace=False) ^ rng.choice(cosets),
        rng.choice(cosets, weight, replace=False) ^ rng.choice(subcube, weight),
        rng.choice(cosets, weight, replace=False) ^ mask,
    ]
    return [np.isin(x, support) for support in supports]


@every_fast_decoder
@pytest.mark.parametrize("m", [2, 4, 6, 8, 10, 12, 14])
def test_every_weight_up_to_t_decodes(m, kind, instructions, rng):
    C = HLCode(m, seed=m)
    D = C.decoder(*kind)
    assert isinstance(D, Decoder) and D.decoding_radius() == 2 ** (m // 2 - 1) - 1
    errors = np.array([e for weight in range(D.decoding_radius() + 1) for e in hard_errors(C, weight, rng)])
    messages = plain.random_bits(rng, len(errors), C.dimension())
    words = C.encoder().encode_batch(messages) ^ errors
    found, ok = D.decode_batch(words)
    assert ok.all() and np.array_equal(found, messages)
    for i in range(len(words) - 1, -1, -1 if kind == FAST[0] else -17):
        assert np.array_equal(D.decode_batch(words[i : i + 1])[0][0], messages[i])
    assert D.decode_to_code(words[-1]) == D.connected_encoder().encode(messages[-1])


@pytest.mark.parametrize("m", [16, 18, 20])
@pytest.mark.parametrize("name", ["ReedMajority", "Recursive"])
def test_the_largest_codes_decode(m, name, rng):
    C = HLCode(m, seed=1)
    messages = plain.random_bits(rng, 24 if m == 16 else 1, C.dimension())
    words = plain.with_errors(rng, C.encoder().encode_batch(messages), 2 ** (m // 2 - 1) - 1)
    assert np.array_equal(C.decoder(name).decode_batch(words)[0], messages)


@every_decoder
@pytest.mark.parametrize("count", [0, 1, 255, 257])
def test_batches_equal_single_words(kind, count, instructions, rng):
    C = HLCode(6, seed=3)
    D = C.decoder(*kind)
    sent = plain.random_bits(rng, count, 32)
    codewords = C.encoder().encode_batch(sent)
    words = plain.with_errors(rng, codewords, rng.integers(0, 9, count))
    messages, ok = D.decode_batch(words)
    assert (messages.shape, messages.dtype, ok.shape, ok.dtype) == ((count, 32), np.uint8, (count,), bool)
    for i, word in enumerate(words):
        assert C.encode(sent[i]).list() == codewords[i].tolist()
        if ok[i]:
            assert D.decode_to_message(word).list() == messages[i].tolist()
        else:
            assert not messages[i].any()
            with pytest.raises(DecodingError):
                D.decode_to_message(word)


@every_fast_decoder
def test_types_layouts_and_threads_do_not_matter(kind, rng):
    C = HLCode(10, seed=3)
    D = C.decoder(*kind)
    words = plain.with_errors(rng, np.zeros((2100, 1024), np.uint8), rng.integers(10, 30, 2100))
    expected = D.decode_batch(words)
    forms = [words.astype(dtype) for dtype in (bool, np.int8, ">u2", np.float16, np.int64)]
    forms += [np.asfortranarray(words), words[::-1].copy()[::-1], words.repeat(2, axis=1)[:, ::2]]
    for form, threads in zip(forms, [1, 2, 3, None] * 2, strict=True):
        before = form.copy()
        for found, wanted in zip(D.decode_batch(form, threads=threads), expected, strict=True):
            assert np.array_equal(found, wanted)
        assert np.array_equal(form, before)
    few = words[:5].tolist()
    for form in (few, matrix(GF(2), few), matrix(GF(2), few).rows(), np.array(few, object)):
        assert np.array_equal(D.decode_batch(form)[0], expected[0][:5])


@pytest.mark.parametrize("threads", [1, 2])
def test_bad_batches_are_explained(threads):
    C = HLCode(6, seed=1)
    late = np.zeros((20_000, 64), np.uint8)
    late[17_000, 9] = 3
    cases = [
        (late, "got 3 at row 17000, position 9"),
        (late[0], r"shape \(N, 64\), got shape \(64,\)"),
        (late[:, 1:], r"got shape \(20000, 63\)"),
        ([[0] * 64, [0] * 63], "row 1 of the words must have length 64"),
        (matrix(GF(3), 2, 64), r"over GF\(2\)"),
        (None, "must be a NumPy array"),
    ]
    for words, cause in cases:
        with pytest.raises((TypeError, ValueError), match=cause):
            C.decoder().decode_batch(words, threads=threads)
    with pytest.raises(ValueError, match="threads must be from 1"):
        C.encoder().encode_batch(late[:, :32], threads=0)


def test_working_memory_does_not_grow_with_the_batch():
    D, extra = HLCode(10, seed=1).decoder(), []
    for count in (2048, 32768):
        words = np.broadcast_to(np.zeros(1024), (count, 1024))
        tracemalloc.start()
        messages, ok = D.decode_batch(words)
        extra.append(tracemalloc.get_traced_memory()[1] - messages.nbytes - ok.nbytes)
        tracemalloc.stop()
    assert extra[1] < 1.1 * extra[0]


def test_threads_work_after_a_fork():
    script = """
import os, numpy, sage_hl
D, words = sage_hl.HLCode(10).decoder(), numpy.zeros((9000, 1024), bool)
D.decode_batch(words, threads=2)
if not os.fork():
    os._exit(7 * int(D.decode_batch(words, threads=2)[1].all()))
print(os.waitstatus_to_exitcode(os.wait()[1]))
"""
    assert python(script) == "7"


@pytest.mark.parametrize("name", ["ReedMajority", "Recursive"])
@pytest.mark.parametrize(("r", "m"), [(r, m) for m in range(8) for r in range(m + 1)])
def test_sages_reed_muller_codes(r, m, name, rng):
    C = BinaryReedMullerCode(r, m)
    D = C.decoder(name)
    assert C._default_decoder_name == "Syndrome" and D.decoding_radius() == (C.minimum_distance() - 1) // 2
    a = D.message_space()(plain.random_bits(rng, C.dimension()).tolist())
    (word,) = plain.with_errors(rng, plain.array(C.encode(a))[None], D.decoding_radius())
    assert D.decode_to_message(word) == a == C.decode_to_message(word, name)


def test_other_codes_are_refused():
    with pytest.raises(ValueError, match="m at most 20"):
        BinaryReedMullerCode(1, 21).decoder("ReedMajority")
    with pytest.raises(ValueError, match="HL-code or a binary Reed-Muller code"):
        type(HLCode(4).decoder())(HLCode(4).punctured([0]))
