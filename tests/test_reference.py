import ast
from itertools import combinations
from random import Random

import pytest

from sage_hl import DHHCryptosystem, FormatError, HLCode, _format, reference
from sage_hl.reference._vectors import inverse, to_vector

from . import plain
from .plain import PAPER, PAPER_Y
from .support import flipped, keys


def test_it_imports_nothing_of_the_fast_path():
    shared = set()
    for path in (plain.ROOT / "sage_hl" / "reference").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level == 2:
                shared.add(node.module or node.names[0].name)
    assert shared == {"_checks", "_errors", "_files", "_format"}


def test_the_papers_example():
    G = reference.build_hl_generator_matrix(4, reference.build_hl_partial_generator_matrix(4), PAPER_Y)
    assert [plain.bits(row) for row in PAPER["example"]["G"]] == G
    R = reference.redundancy_relations_set(4, PAPER_Y, {}, 1, 7)
    found = {str(j): [sorted(relation) for relation in R_j] for level in R.values() for j, R_j in level}
    assert found == PAPER["example"]["relations"]
    assert reference.redundancy_relations(6, 4, PAPER_Y, {}, as_integers=True)[0][0] == 52224
    assert [reference.relation_to_integer(s, 16) for s in ({0}, {1}, {0, 1})] == [32768, 16384, 49152]


def test_bit_functions():
    for i in range(64):
        for k in range(1, 7):
            assert reference.phi(i, k) == reference.change_bit(i, k) == i ^ 1 << (k - 1)
        assert reference.Phi(i, (1, 3, 6)) == i ^ 0b100101


def test_the_recursion_equals_the_expansion_in_both_forms():
    cache = {}
    for e in (e for size in range(1, 6) for e in combinations(range(1, 6), size)):
        for i in range(32):
            expected = reference.delta_expansion(e, i)
            assert reference.redundancy_relation(e, i, cache) == expected
            assert reference.redundancy_relation(e, i, cache, 32) == reference.relation_to_integer(expected, 32)


@pytest.mark.parametrize("m", [2, 4, 6, 8])
def test_rows_and_relations_agree_with_the_fast_path(m):
    for seed in range(4):
        Y = reference.complement_free_set(m, Random(seed))
        C = HLCode(m, Y=Y)
        G = reference.build_hl_generator_matrix(m, reference.build_hl_partial_generator_matrix(m), Y)
        assert [row.list() for row in C.generator_matrix()] == G
        assert tuple(reference.f(i, m, Y) for i in range(len(G))) == C.monomials()
    for j in range(1, len(G)):
        relations, _ = reference.redundancy_relations(j, m, Y, {})
        assert tuple(tuple(sorted(relation)) for relation in relations) == C.decoder().redundancy_relations(j)


def test_sets_and_integers_decode_alike_and_stop_early(rng):
    Y = reference.complement_free_set(6, Random(1))
    G = reference.build_hl_generator_matrix(6, reference.build_hl_partial_generator_matrix(6), Y)
    as_sets, as_integers = (reference.redundancy_relations_set(6, Y, {}, 1, 31, form) for form in (False, True))
    (word,) = plain.with_errors(rng, plain.array(G[-1])[None], 3).tolist()
    assert reference.decode(word, G, as_sets) == reference.decode(word, G, as_integers) == (G[-1], [0] * 31 + [1])
    # Five equal votes of eight settle it, so the rest are never read.
    cut = {3: [(j, [*R_j[:5], None, None, None]) for j, R_j in as_sets[3]]}
    assert reference.decode_level_r(cut, 3, G[-1], G) == (G[-1], [0] * 31 + [1])


@pytest.mark.parametrize("m", [4, 6, 8])
def test_the_protocols_interoperate_with_the_fast_path(m, tmp_path, rng):
    reference.save_precomputed(reference.precompute(m), tmp_path / "table")
    public, private = reference.key_gen(m, tmp_path / "table", Random(m))
    assert (public, private) == reference.key_gen(m, rng=Random(m))
    k, dhh = 2 ** (m - 1), DHHCryptosystem(m)
    S = [to_vector(row, k) for row in inverse(private.S_inverse)]
    p = sorted(range(2 * k), key=private.rho_inverse.__getitem__)
    pk, sk = dhh.keys_from(reference.complement_free_set(m, Random(m)), S, p)
    assert [row.list() for row in pk.generator_matrix()] == [to_vector(row, 2 * k) for row in public.G_prime]
    a = plain.random_bits(rng, k).tolist()
    assert dhh.decrypt(reference.encrypt(public, a), sk).list() == a == reference.decrypt(private, dhh.encrypt(a, pk))


def test_a_bad_precomputed_file_is_explained(tmp_path):
    good, path = (plain.DATA / "format1" / "m6.relations").read_bytes(), tmp_path / "table"
    cases = [(good[:size], "truncated") for size in range(len(good))]
    cases += [
        (flipped(good, bit), "damaged|truncated|not a sage_hl file|wrong kind|for m =")
        for bit in range(0, 8 * len(good), 3)
    ]
    cases += [
        (good + b"\n", "extra bytes"),
        (keys(6)[1].to_bytes(), "expected a table of precomputed relations, got a public key"),
        (_format.pack(_format.PRECOMPUTED, 4, [good[18:-16]]), "for m = 4, not for m = 6"),
        (_format.pack(_format.PRECOMPUTED, 6, [b"no zlib"]), "damaged"),
        (_format.pack(_format.PRECOMPUTED, 6, [good[18:-99]]), "does not hold"),
    ]
    for data, cause in cases:
        path.write_bytes(data)
        with pytest.raises(FormatError, match=cause):
            reference.key_gen(6, path)


def test_bad_arguments_are_explained():
    public, private = reference.key_gen(4)
    partial = reference.build_hl_partial_generator_matrix(4)
    cases = [
        (lambda: reference.key_gen(5), "even"),
        (lambda: reference.precompute(14), "from 2 to 12"),
        (lambda: HLCode(14).decoder("RedundancyRelations"), "from 2 to 12"),
        (lambda: reference.encrypt(public, [0] * 7), "length 8"),
        (lambda: reference.encrypt(public, [2] * 8), "0 and 1"),
        (lambda: reference.encrypt(private, [0] * 8), "public key"),
        (lambda: reference.decrypt(public, [0] * 16), "private key"),
        (lambda: reference.build_hl_generator_matrix(4, partial, [(1, 2), (3, 4), (1, 3)]), "complementary"),
        (lambda: reference.build_hl_generator_matrix(4, partial, [(0, 1), (0, 2), (0, 3)]), "from 1 to 4"),
        (lambda: reference.build_hl_generator_matrix(4, partial, [(1, 2)]), "only 1 entries"),
        (lambda: reference.decode([0] * 16, private.G, {1: private.R[1]}), "each of the rows"),
        (lambda: reference.redundancy_relations(0, 4, PAPER_Y, {}), "from 1 to 7"),
        (lambda: reference.build_v_vector(2, 12), "multiple"),
        (lambda: reference.psi(3, 0), "from 1"),
    ]
    for call, cause in cases:
        with pytest.raises((TypeError, ValueError), match=cause):
            call()
