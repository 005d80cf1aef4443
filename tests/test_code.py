import pickle
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from sage.coding.channel import StaticErrorRateChannel
from sage.coding.encoder import EncodingError
from sage.coding.linear_code import LinearCode
from sage.coding.reed_muller_code import BinaryReedMullerCode
from sage.combinat.subset import Subsets
from sage.misc.latex import latex
from sage.misc.randstate import set_random_seed
from sage.misc.sage_unittest import TestSuite as Suite
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.sets.set import Set

from sage_hl import HLCode
from sage_hl._kernel.monomial_code import MonomialCode

from . import plain
from .plain import PAPER, PAPER_Y
from .support import keys, needs_all_of_sage, python


def test_the_papers_matrix():
    C = HLCode(4, Y=PAPER_Y)
    assert isinstance(C, LinearCode)
    G = C.generator_matrix()
    assert [plain.array(row).tolist() for row in G] == [plain.bits(row) for row in PAPER["example"]["G"]]
    assert [column.support() for column in G.columns()] == PAPER["example"]["coordinates"]
    assert G.is_immutable() and C.encoder("GeneratorMatrix").generator_matrix() == G


@pytest.mark.parametrize("m", [2, 4, 6, 8])
def test_the_closed_forms_are_true(m):
    C = HLCode(m, seed=m)
    G = C.generator_matrix()
    assert G.dimensions() == (C.dimension(), C.length()) == (2 ** (m - 1), 2**m)
    assert G.rank() == G.nrows() and (G * G.transpose()).is_zero()
    assert min(row.hamming_weight() for row in G) == C.minimum_distance()
    assert np.gcd.reduce([C.random_element().hamming_weight() for _ in range(200)]) == C.divisor()
    assert BinaryReedMullerCode(m // 2 - 1, m).is_subcode(C) and C.is_subcode(BinaryReedMullerCode(m // 2, m))
    assert LinearCode(G) == C and not LinearCode(G) != C  # noqa: SIM202


@pytest.mark.parametrize("m", [12, 20])
def test_nothing_builds_a_matrix_until_asked(m, monkeypatch):
    monkeypatch.delattr(MonomialCode, "generator")
    C = HLCode(m, seed=1)
    c = C.random_element()
    assert c in C and C.an_element() in C and C.is_self_dual() and C.is_self_orthogonal()
    assert C.dual_code().decode_to_code(c) == c == C.encode(C.unencode(c))
    assert (C.minimum_distance(), C.rate(), C.rate().parent()) == (2 ** (m // 2), QQ(1) / 2, QQ)
    assert C.relative_distance() == QQ(1) / 2 ** (m // 2)
    assert len({C, pickle.loads(pickle.dumps(C))}) == 1


def test_a_large_matrix_converts_in_bands():
    C = HLCode(12, seed=1)
    a = C.encoder().message_space().random_element()
    assert a * C.parity_check_matrix() == C.encode(a)


def test_limits_are_named():
    C = HLCode(18, seed=1)
    for call in (C.generator_matrix, C.parity_check_matrix, C.gens, C.systematic_generator_matrix):
        with pytest.raises(ValueError, match="up to 16"):
            call()
    with pytest.raises(ValueError, match="to 6 to enumerate"):
        HLCode(8).weight_enumerator()


@needs_all_of_sage
def test_words_come_in_sages_order():
    C = HLCode(4, Y=PAPER_Y)
    assert C.list() == list(LinearCode.__iter__(C)) and C[77] == LinearCode.__getitem__(C, 77)
    with pytest.raises(IndexError, match=r"2\^8 - 1"):
        C[256]


def test_membership():
    C = HLCode(4, Y=PAPER_Y)
    assert sum(word in C for word in plain.all_words(16)[:4096]) == 16
    for stranger in (None, "0" * 16, [0] * 15, [2] * 16, vector(GF(3), 16)):
        assert stranger not in C
    with pytest.raises(EncodingError):
        C.unencode([1] + [0] * 15)


def test_two_orders_of_Y_share_no_encoder_or_decoder():
    first, second = HLCode(4, Y=PAPER_Y), HLCode(4, Y=PAPER_Y[::-1])
    assert first == second and hash(first) == hash(second)
    assert first != HLCode(4, Y=[(2, 3), (1, 3), (1, 2)]) and first != HLCode(6) and first != 4
    a = [0, 0, 0, 0, 0, 1, 0, 0]
    word = first.encode(a)
    for name in ("ReedMajority", "Recursive", "RedundancyRelations"):
        assert first.decoder(name) != second.decoder(name)
        assert first.decode_to_message(word, name).support() == [5]
        assert second.decode_to_message(word, name).support() == [7]
    assert first.encoder() != second.encoder()


def test_our_decoders_do_not_leak_into_other_codes():
    assert "ReedMajority" not in LinearCode(HLCode(4).generator_matrix()).decoders_available()


def test_random_sets_follow_their_seeds():
    drawn = []
    for seed in (5, 5, 6):
        set_random_seed(seed)
        drawn.append((HLCode(8).complement_free_set(), HLCode(8, seed=1).random_element()))
    assert drawn[0] == drawn[1] and drawn[0][0] != drawn[2][0]
    assert len({HLCode(Integer(8), seed=seed).monomials() for seed in (7, Integer(7), np.int8(7))}) == 1
    assert len({HLCode(np.int64(8), seed=seed) for seed in (7, -7, 2**200, b"7")}) == 4


def test_all_sets_and_orders_are_equally_likely():
    counts = Counter(HLCode(4, seed=seed).complement_free_set() for seed in range(2400))
    assert len(counts) == 48 and sum((count - 50) ** 2 / 50 for count in counts.values()) < 85


def test_Y_comes_in_many_forms():
    forms = [
        [[4, 1], {3, 1}, frozenset({1, 2})],
        np.array(PAPER_Y),
        (Set(entry) for entry in PAPER_Y),
        [tuple(map(Integer, entry)) for entry in PAPER_Y],
    ]
    for Y in forms:
        assert HLCode(4, Y).complement_free_set() == tuple(PAPER_Y)
    for Y in (set(PAPER_Y), Set([Set(entry) for entry in PAPER_Y]), [S for S in Subsets(4, 2) if 1 in S]):
        assert HLCode(4, Y).complement_free_set() == ((1, 2), (1, 3), (1, 4))


@pytest.mark.parametrize("m", [3, 0, -2, 22, 10**30])
def test_m_out_of_range(m):
    with pytest.raises(ValueError, match=f"even integer from 2 to 20, got {m}"):
        HLCode(m)


@pytest.mark.parametrize(
    "m", [4.0, 4.5, "4", None, True, np.True_, np.float64(4), QQ(9) / 2, GF(7)(4), np.array([4, 6])]
)
def test_m_that_is_no_integer(m):
    with pytest.raises(TypeError, match="m must be an integer"):
        HLCode(m)


@pytest.mark.parametrize(
    ("Y", "cause"),
    [
        ([(1, 2), (2, 1), (1, 3)], r"duplicate: \(1, 2\)"),
        ([(1, 2), (3, 4), (1, 3)], r"complementary pair: \(1, 2\) and \(3, 4\)"),
        ([(1, 2), (1, 3)], r"3 entries, got 2: one of \(1, 4\) and \(2, 3\) is missing"),
        ([], "3 entries, got 0"),
        (list(combinations(range(1, 5), 2)), "complementary"),
        ([(0, 1), (0, 2), (0, 3)], "from 1 to m = 4, got index 0"),
        ([(1, 5), (1, 2), (1, 3)], "got index 5"),
        ([(1, 1), (1, 2), (1, 3)], "repeats an index"),
        ([(1, 2, 3), (1, 2), (1, 3)], "m/2 = 2 indices"),
        ([(1, 2.0), (1, 4), (1, 3)], "must be an integer"),
        (["12", "13", "14"], "collection of 2 indices"),
        ([1, 2, 3], "collection of 2 indices"),
        (7, "collection of sets"),
    ],
)
def test_a_bad_Y_is_explained(Y, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        HLCode(4, Y=Y)


def test_Y_and_a_seed_conflict():
    with pytest.raises(ValueError, match="not both"):
        HLCode(4, Y=PAPER_Y, seed=1)


def test_sages_tools_work_on_it():
    C = HLCode(6, seed=1)
    c = C.random_element()
    assert C.decode_to_code(StaticErrorRateChannel(C.ambient_space(), 3)(c)) == c
    punctured, shortened = C.punctured([0, 5]), C.shortened([0, 5])
    assert (punctured.length(), punctured.dimension(), shortened.length(), shortened.dimension()) == (62, 32, 62, 30)
    short = vector(GF(2), [entry for i, entry in enumerate(c) if i not in (0, 5)])
    assert punctured.decode_to_code(short + punctured.ambient_space().gen(9)) == short
    assert C.extended_code().length() == 65 and C.encode(C.unencode(c, "Systematic"), "Systematic") == c

    small = HLCode(4, Y=PAPER_Y)
    a = [1, 0, 1, 1, 0, 1, 0, 0]
    word = plain.array(small.encode(a)) ^ (np.arange(16) == 3)
    for name, options in [("Syndrome", {}), ("NearestNeighbor", {}), ("InformationSet", {"number_errors": 1})]:
        assert small.decode_to_message(word, name, **options).list() == a
        assert small.decoder(name, **options).decode_to_message(vector(GF(2), word.tolist())).list() == a


def every_object():
    C = HLCode(4, Y=PAPER_Y)
    decoders = [C.decoder(), C.decoder("Recursive", list_size=3), C.decoder("RedundancyRelations")]
    return [C, C.encoder(), *decoders, BinaryReedMullerCode(1, 3).decoder("Recursive"), *keys(4)[1:]]


@pytest.mark.parametrize("item", [*every_object(), HLCode(12, seed=1)], ids=str)
def test_sages_own_suite(item):
    Suite(item).run(raise_on_failure=True)
    assert latex(item).startswith(("[", r"\textnormal")) and "object at" not in repr(item)


def test_objects_pickle_into_a_new_process(tmp_path):
    items = [*every_object(), keys(4)[0]]
    assert len(set(items)) == len(items)
    (tmp_path / "there").write_bytes(pickle.dumps(items))
    script = "import pickle, sys; open(sys.argv[2], 'wb').write(pickle.dumps(pickle.load(open(sys.argv[1], 'rb'))))"
    python(script, tmp_path / "there", tmp_path / "back")
    returned = pickle.loads((tmp_path / "back").read_bytes())
    assert returned == items and list(map(hash, returned)) == list(map(hash, items))
    assert returned[0].monomials() == items[0].monomials()
