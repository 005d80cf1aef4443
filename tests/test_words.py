"""Every entry point that takes a word takes the same forms, and refuses the same ones."""

from copy import deepcopy

import numpy as np
import pytest
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_hl import HLCode
from sage_hl._convert import to_bit_matrix, to_matrix
from sage_hl._kernel.bitmatrix import BitMatrix
from sage_hl.security import recover_message

from . import plain
from .support import keys, needs_all_of_sage

C = HLCode(4, Y=plain.PAPER_Y)
dhh, pk, sk = keys(4)
MESSAGE = [1, 0, 1, 1, 0, 0, 1, 0]
CODEWORD = plain.array(C.encode(MESSAGE)).tolist()
CIPHERTEXT = plain.array(dhh.encrypt(MESSAGE, pk, seed=1)).tolist()

calls = pytest.mark.parametrize(
    ("call", "word", "result"),
    [
        (C.encode, MESSAGE, CODEWORD),
        (C.unencode, CODEWORD, MESSAGE),
        (C.decode_to_code, CODEWORD, CODEWORD),
        (C.decode_to_message, CODEWORD, MESSAGE),
        (C.decoder("Recursive").decode_to_code, CODEWORD, CODEWORD),
        (C.decoder("RedundancyRelations").decode_to_message, CODEWORD, MESSAGE),
        (lambda x: C.decoder().trace(x).message(), CODEWORD, MESSAGE),
        (lambda a: dhh.encrypt(a, pk, seed=1), MESSAGE, CIPHERTEXT),
        (lambda c: dhh.decrypt(c, sk), CIPHERTEXT, MESSAGE),
        (lambda c: recover_message(pk, c), CIPHERTEXT, MESSAGE),
    ],
)


@calls
def test_accepted_forms(call, word, result):
    frozen = np.array(word, np.uint8)
    frozen.flags.writeable = False
    forms = [
        vector(GF(2), word),
        vector(GF(2), word, sparse=True),
        vector(Zmod(2), word),
        vector(Zmod(2), word, sparse=True),
        word,
        tuple(word),
        *([kind(bit) for bit in word] for kind in (Integer, GF(2), Zmod(2), bool, np.int16, np.bool_, float)),
        *(np.array(word, dtype) for dtype in (bool, np.int8, np.uint8, ">i4", np.uint64, np.float32, object)),
        np.repeat(word, 2)[::2],
        frozen,
    ]
    for form in forms:
        before = deepcopy(form)
        found = call(form)
        assert found.parent() is GF(2) ** len(result) and found.list() == result
        assert list(form) == list(before)


@needs_all_of_sage
@pytest.mark.parametrize("implementation", ["givaro", "ntl"])
def test_other_implementations_of_the_field(implementation):
    field = GF(2, "a", impl=implementation)
    assert C.encode(vector(field, MESSAGE)).list() == C.encode([field(bit) for bit in MESSAGE]).list() == CODEWORD


@calls
def test_refused_forms(call, word, result):
    n = len(word)
    forms = [
        (word[1:], f"length {n}, got length {n - 1}"),
        (vector(GF(2), n + 1), f"length {n}, got length {n + 1}"),
        (np.array([word]), rf"length {n}, got an array of shape \(1, {n}\)"),
        ([2, *word[1:]], "got 2 at position 0"),
        ([*word[1:], -1], f"got -1 at position {n - 1}"),
        (np.array([256, *word[1:]]), "got 256 at position 0"),
        (np.array([-1, *word[1:]], np.int8), "got -1 at position 0"),
        (np.array([0.5, *word[1:]]), "got 0.5"),
        (np.array([np.nan, *word[1:]]), "got nan"),
        (np.ma.array(word, mask=word), "masked"),
        (np.array(word).astype(str), "must hold numbers"),
        ([None] * n, "got None"),
        (["1"] * n, "got '1'"),
        ([GF(3)(1)] * n, "in Finite Field of size 3"),
        (vector(GF(3), word), r"over GF\(2\), got one over Finite Field of size 3"),
        (vector(ZZ, word), "Integer Ring"),
        (vector(Zmod(4), word), "modulo 4"),
        ("0" * n, "must be a vector"),
        (bytes(n), "must be a vector"),
        (None, "must be a vector"),
    ]
    for form, cause in forms:
        with pytest.raises((TypeError, ValueError), match=cause):
            call(form)


@pytest.mark.parametrize("shape", [(1, 1), (3, 7), (9, 65), (64, 128)])
def test_matrices_convert_both_ways(shape, rng):
    entries = plain.random_bits(rng, *shape)
    packed, expected = BitMatrix.from_bits(entries), matrix(GF(2), entries.tolist())
    assert to_matrix(packed) == expected and to_matrix(packed).parent() is expected.parent()
    for form in (expected, expected.sparse_matrix(), matrix(Zmod(2), entries.tolist()), entries, entries.tolist()):
        assert to_bit_matrix(form, *shape, "M") == packed
