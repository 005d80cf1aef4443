import pickle

import pytest
from sage.coding import codes_catalog as codes
from sage.crypto.cryptosystem import PublicKeyCryptosystem
from sage.matrix.constructor import matrix
from sage.matrix.special import identity_matrix
from sage.misc.latex import latex
from sage.misc.randstate import set_random_seed
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF

from sage_hl import DecodingError, HLCode, McElieceCryptosystem

from .support import keys, needs_all_of_sage

pytestmark = pytest.mark.filterwarnings("ignore::FutureWarning")


def reed_solomon(field, k):
    return codes.GeneralizedReedSolomonCode(field.list()[1:], k)


SYSTEMS = [
    pytest.param(lambda: (codes.GolayCode(GF(2)),), 3, id="extended Golay"),
    pytest.param(lambda: (codes.GolayCode(GF(2), extended=False),), 3, id="Golay"),
    pytest.param(lambda: (codes.GolayCode(GF(3)),), 2, id="ternary Golay"),
    pytest.param(lambda: (reed_solomon(GF(13), 6),), 3, id="RS over GF(13)"),
    pytest.param(lambda: (reed_solomon(GF(13), 4), "BerlekampWelch"), 4, id="Berlekamp-Welch"),
    pytest.param(lambda: (codes.BinaryReedMullerCode(2, 6), "Recursive"), 7, id="Reed-Muller"),
    pytest.param(lambda: (HLCode(8, seed=1),), 7, id="HL"),
    pytest.param(lambda: (codes.BCHCode(GF(2), 31, 7),), 3, id="BCH", marks=needs_all_of_sage),
    pytest.param(lambda: (reed_solomon(GF(16, "a"), 7),), 4, id="RS over GF(16)", marks=needs_all_of_sage),
    pytest.param(lambda: (reed_solomon(GF(9, "a"), 4),), 2, id="RS over GF(9)", marks=needs_all_of_sage),
]


@pytest.mark.parametrize(("arguments", "t"), SYSTEMS)
def test_the_protocol(arguments, t):
    set_random_seed(1)
    system = McElieceCryptosystem(*arguments())
    assert isinstance(system, PublicKeyCryptosystem) and system.error_weight() == t
    pk, sk = system.keygen(seed=1)
    G = pk.generator_matrix()
    assert (sk.scrambler() * sk.code().generator_matrix()).matrix_from_columns(sk.permutation()) == G
    assert system.keys_from(sk.scrambler(), sk.permutation()) == (pk, sk) == system.keygen(seed=1) != system.keygen()
    assert len({pk, sk, *pickle.loads(pickle.dumps((pk, sk)))}) == 2 and "private key" in latex(sk)

    values, refusals = set(), 0
    for seed in range(40):
        a = system.plaintext_space().random_element()
        c = system.encrypt(a, pk, seed=seed)
        assert (c - a * G).hamming_weight() == t and system.decrypt(c, sk) == a == system.decrypt(c.list(), sk)
        values.update(c - a * G)
        junk = system.ciphertext_space().random_element()
        try:
            assert (system.decrypt(junk, sk) * G - junk).hamming_weight() <= t
        except DecodingError:
            refusals += 1
    assert values == set(G.base_ring())
    assert (refusals == 0) == (G.ncols() == 23)


@needs_all_of_sage
def test_a_list_decoder_and_its_options():
    code = reed_solomon(GF(17), 3)
    system = McElieceCryptosystem(code, "GuruswamiSudan", tau=8)
    pk, sk = system.keygen(seed=1)
    assert system.error_weight() == 6 and system.decrypt(system.encrypt([1, 2, 3], pk), sk).list() == [1, 2, 3]
    assert pickle.loads(pickle.dumps(system)) == system


def test_bad_input_is_explained(tmp_path):
    system = McElieceCryptosystem(reed_solomon(GF(7), 2))
    pk, sk = system.keygen()
    other_sk = McElieceCryptosystem(codes.GeneralizedReedSolomonCode(GF(7).list()[:6], 2, [1, 1, 1, 1, 1, 2])).keygen()[
        1
    ]
    cases = [
        (lambda: system.encrypt([1], pk), "length 2"),
        (lambda: system.encrypt([1, 7], pk), "from 0 to 6, got 7"),
        (lambda: system.encrypt([1, GF(5)(1)], pk), "not an element"),
        (lambda: system.encrypt(vector(GF(5), 2), pk), "over Finite Field of size 7"),
        (lambda: system.encrypt("12", pk), "must be a vector"),
        (lambda: system.encrypt([1, 2], sk), "expected a McEliece public key, got a McEliece private key"),
        (lambda: system.decrypt([0] * 6, pk), "expected a McEliece private key, got a McEliece public key"),
        (lambda: system.decrypt([0] * 6, keys(4)[2]), "got a DHH private key"),
        (lambda: system.decrypt([0] * 6, other_sk), "not for"),
        (lambda: system.keys_from(matrix(GF(7), 2, 2), range(6)), "singular"),
        (lambda: system.keys_from(identity_matrix(GF(7), 2), [0] * 6), "permutation"),
        (lambda: McElieceCryptosystem(system.code(), "Nope"), "no Decoder named"),
        (lambda: McElieceCryptosystem(system.code(), errors=3), "from 0 to 2"),
        (lambda: pk.save(tmp_path / "key"), "only DHH keys"),
    ]
    for call, cause in cases:
        with pytest.raises((TypeError, ValueError, NotImplementedError), match=cause):
            call()
