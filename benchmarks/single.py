"""One word a call at m = 12, Sage vectors in and out."""

import komm
import numpy as np

from sage_hl import DHHCryptosystem
from sage_hl._convert import to_bit_matrix, to_matrix

from .common import Row, faster, require, seconds, show


def measure() -> list[Row]:
    dhh = DHHCryptosystem(12)
    pk, sk = dhh.keygen(seed=1)
    C, S, public = sk.code(), sk.scrambler(), pk.generator_matrix()
    G = C.generator_matrix()
    a = dhh.plaintext_space().random_element()
    c = dhh.encrypt(a, pk)
    x = C.encode(a) + c - a * public
    require(dhh.decrypt(c, sk) == a == C.decode_to_message(x), "the round trip")

    peer = komm.ReedDecoder(komm.ReedMullerCode(6, 12))
    word = np.array(x.list(), int)
    reed = "komm `ReedDecoder`, RM(6,12)", seconds(lambda: peer.decode(word))
    # Sage caches a matrix's rank, which its inversion computes first, so each run inverts a new copy.
    algebra = seconds(lambda: ~S.__copy__()) + seconds(lambda: S * G)
    keygen = seconds(dhh.keygen)
    packed = to_bit_matrix(S, 2048, 2048, "S")
    return [
        faster("`decode_to_message`", seconds(lambda: C.decode_to_message(x), 200), *reed, 500),
        faster("`decrypt`", seconds(lambda: dhh.decrypt(c, sk), 200), *reed, 500),
        faster(
            "`encrypt`", seconds(lambda: dhh.encrypt(a, pk), 200), "Sage `a * G'`", seconds(lambda: a * public, 10), 20
        ),
        Row(
            "`keygen`",
            show(keygen),
            f"Sage `~S` and `S * G`: {show(algebra)}",
            f"{keygen / algebra:.2f}x the time",
            "at most 4x",
            keygen <= 4 * algebra,
        ),
        faster(
            "inverting a packed S",
            seconds(packed.inverse),
            "M4RI, with conversions",
            seconds(lambda: to_bit_matrix(~to_matrix(packed), 2048, 2048, "S")),
        ),
    ]
