import json
import re

import numpy as np
import pytest
from sage.coding.reed_muller_code import BinaryReedMullerCode
from sage.misc.latex import latex

from sage_hl import DecodingError, HLCode

from . import plain
from .plain import PAPER, PAPER_Y

KNOWN = json.loads((plain.DATA / "reed.json").read_text())["codes"]


def outcome(decoder, word):
    try:
        return decoder.decode_to_message(word).list()
    except DecodingError as error:
        return str(error)


def test_the_papers_relations():
    D = HLCode(4, Y=PAPER_Y).decoder()
    for j, relations in PAPER["example"]["relations"].items():
        assert D.redundancy_relations(int(j)) == tuple(map(tuple, relations))
    assert D.redundancy_relations(0) == tuple((i,) for i in range(16))
    for j in (-1, 8):
        with pytest.raises(ValueError, match="from 0 to 7"):
            D.redundancy_relations(j)


@pytest.mark.parametrize("known", KNOWN, ids=lambda known: f"m={known['m']}")
def test_known_answers(known, instructions):
    C = HLCode(known["m"], Y=known["Y"])
    for case in known["cases"]:
        word = np.array(plain.bits(case["codeword"]))
        assert C.encode(plain.bits(case["message"])).list() == word.tolist()
        word[case["errors"]] ^= 1
        messages, ok = C.decoder().decode_batch(np.tile(word, (32, 1)))
        if case["decoded"] is None:
            assert "is tied" in outcome(C, word) and not ok.any()
        else:
            assert outcome(C, word) == plain.bits(case["decoded"]) == messages[-1].tolist() and ok.all()


@pytest.mark.parametrize("Y", [PAPER_Y, [(2, 3), (3, 4), (2, 4)]])
def test_all_words_at_m_4(Y, instructions):
    rows, words = HLCode(4, Y=Y)._rows, plain.all_words(16)
    expected = plain.reed(4, rows.masks, words)
    singly = map(np.concatenate, zip(*(rows.reed(few) for few in np.split(words, 4096)), strict=True))
    for one_by_one, sliced, wanted in zip(singly, rows.reed(words), expected, strict=True):
        assert np.array_equal(one_by_one, wanted) and np.array_equal(sliced, wanted)


def test_a_tie_names_the_coefficient_and_the_radius():
    with pytest.raises(DecodingError, match=r"a_5 \(of v_1 v_4\) is tied.*radius t = 1"):
        HLCode(4, Y=PAPER_Y).decode_to_message([1, 0, 1] + [0] * 13)


@pytest.mark.parametrize("m", [2, 4, 6, 8, 10])
def test_the_kernel_the_reference_and_the_trace_agree(m, rng):
    C = HLCode(m, seed=m)
    d, count = C.minimum_distance(), 24 if m == 10 else 80
    codewords = C.encoder().encode_batch(plain.random_bits(rng, count, C.dimension()))
    ties = 0
    for word in plain.with_errors(rng, codewords, rng.integers(0, d + 1, count)):
        expected, trace = outcome(C.decoder("RedundancyRelations"), word), C.decoder().trace(word)
        assert outcome(C.decoder(), word) == expected
        if tie := trace.tie():
            assert f"a_{tie.row} " in expected and trace.message() is trace.error() is None
            ties += 1
        else:
            assert trace.message().list() == expected
            assert (C.encode(expected) + trace.error()).list() == word.tolist()
    assert 0 < ties < count


def test_a_traces_ballots_are_the_relations_in_order(rng):
    D, word = HLCode(6, seed=2).decoder(), plain.random_bits(rng, 64)
    votes = D.trace(word).votes(degree=3)
    assert len(votes) == 10
    for vote in votes:
        assert vote.ballots == tuple(word[list(relation)].sum() % 2 for relation in D.redundancy_relations(vote.row))


def test_a_trace_displays():
    trace = HLCode(4, Y=PAPER_Y).decoder().trace([1, 0, 1] + [0] * 13)
    assert re.findall("<code>(.*?)</code>", trace._repr_html_()) == ["1100", "1100", "0000"]
    assert latex(trace).count("{tie}") == 2
    assert len(str(HLCode(12).decoder().trace([0] * 4096)).splitlines()) < 130


def test_the_picture_numbers_each_coordinates_relation():
    figure = HLCode(4, Y=PAPER_Y).decoder().plot_relations([6])
    assert "".join(text.get_text() for text in figure.axes[0].texts) == "1122112233443344"
    assert figure._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(("r", "m"), [(1, 5), (2, 5), (2, 6), (3, 7), (4, 8)])
def test_against_komm(r, m, rng):
    komm = pytest.importorskip("komm")
    theirs, C = komm.ReedMullerCode(r, m), BinaryReedMullerCode(r, m)
    codewords = theirs.encode(plain.random_bits(rng, 200, theirs.dimension)).astype(np.uint8)
    weights = rng.integers(0, C.minimum_distance(), 200)
    words = plain.with_errors(rng, codewords, weights)
    expected = theirs.encode(komm.ReedDecoder(theirs).decode(words))
    encode, within = C.encoder("Monomial").encode_batch, 2 * weights < C.minimum_distance()
    # komm settles a tie silently, so compare where there is none.
    messages, ok = C.decoder("ReedMajority").decode_batch(words)
    assert ok[within].all() and ok[~within].any() and np.array_equal(encode(messages)[ok], expected[ok])
    assert np.array_equal(encode(C.decoder("Recursive").decode_batch(words[within])[0]), expected[within])
