"""Attacks at m = 10 on 20 fresh keys, on one thread."""

from statistics import mean, median
from time import perf_counter

from sage.coding.linear_code import LinearCode

from sage_hl import DHHCryptosystem
from sage_hl.security import recover_key, recover_message

from .common import Row, faster, require, show

KEYS = 20
PEER_RUNS = 4


def timed(function, *arguments):
    start = perf_counter()
    return function(*arguments), perf_counter() - start


def measure() -> list[Row]:
    dhh = DHHCryptosystem(10)
    messages, keys, peer = [], [], []
    for i in range(KEYS):
        pk, _ = dhh.keygen()
        a = dhh.plaintext_space().random_element()
        c = dhh.encrypt(a, pk)
        found, time = timed(recover_message, pk, c)
        messages.append(time)
        sk, time = timed(recover_key, pk)
        keys.append(time)
        require(found == a == dhh.decrypt(c, sk), "the attacks")
        if i < PEER_RUNS:
            G = pk.generator_matrix()
            decoder = LinearCode(G).decoder("InformationSet", (15, 15))
            codeword, time = timed(decoder.decode_to_code, c)
            require(codeword == a * G, "Sage's decoder")
            peer.append(time)
    return [
        faster(
            "`recover_message`, mean", mean(messages), f'Sage\'s "InformationSet", mean of {PEER_RUNS}', mean(peer), 300
        ),
        Row(
            f"`recover_key`, median (all {KEYS} succeed; the slowest took {show(max(keys))})",
            show(median(keys)),
            target="under 10 s",
            met=median(keys) < 10,
        ),
    ]
