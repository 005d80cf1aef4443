r"""
The paper's algorithms as printed

The twelve algorithms and three protocols of Filippone and Hannusch, "Decoding algorithm for HL-codes and
performance of the DHH-cryptosystem", in plain Python, with the slips corrected that
``docs/mathematics.md`` lists. They share no code with the fast path, which is tested against them.

Vectors are lists of 0 and 1, matrices are lists of rows, and variables count from 1.

EXAMPLES::

    sage: from sage_hl import reference
    sage: public, private = reference.key_gen(6)
    sage: message = [1, 0] * 16
    sage: reference.decrypt(private, reference.encrypt(public, message)) == message
    True
"""

from ._vectors import MAX_M
from .decoding import TieError, decode, decode_level_r
from .indices import Phi, change_bit, f, lambda_, nu, phi, psi, row_to_comb, row_to_comb_index
from .matrices import (
    build_hl_generator_matrix,
    build_hl_partial_generator_matrix,
    build_v_vector,
    complement_free_set,
)
from .precomputed import Precomputed, load_precomputed, precompute, save_precomputed
from .protocols import PrivateKey, PublicKey, decrypt, encrypt, key_gen
from .relations import (
    delta_expansion,
    redundancy_relation,
    redundancy_relations,
    redundancy_relations_set,
    relation_to_integer,
)

__all__ = [
    "MAX_M",
    "Phi",
    "Precomputed",
    "PrivateKey",
    "PublicKey",
    "TieError",
    "build_hl_generator_matrix",
    "build_hl_partial_generator_matrix",
    "build_v_vector",
    "change_bit",
    "complement_free_set",
    "decode",
    "decode_level_r",
    "decrypt",
    "delta_expansion",
    "encrypt",
    "f",
    "key_gen",
    "lambda_",
    "load_precomputed",
    "nu",
    "phi",
    "precompute",
    "psi",
    "redundancy_relation",
    "redundancy_relations",
    "redundancy_relations_set",
    "relation_to_integer",
    "row_to_comb",
    "row_to_comb_index",
    "save_precomputed",
]
