"""Batches of 4,096 words with t errors at m = 12, for each word, on one thread."""

import komm
import numpy as np
from sage.coding.reed_muller_code import BinaryReedMullerCode

from sage_hl import DHHCryptosystem, HLCode

from . import operations
from .common import Row, faster, noisy_words, require, seconds, show

N = 4096


def each(function, count: int = N) -> float:
    return seconds(function, repeats=15) / count


def measure() -> list[Row]:
    C, RM = HLCode(12, seed=1), BinaryReedMullerCode(6, 12)
    D, R, D_RM = C.decoder(), C.decoder("Recursive"), RM.decoder("ReedMajority")
    (A, X), (B, Y) = noisy_words(C, N, 31), noisy_words(RM, N, 31)
    llrs = 1.0 - 2.0 * X
    for decoder, words, messages in ((D, X, A), (R, X, A), (D_RM, Y, B)):
        require((decoder.decode_batch(words)[0] == messages).all(), str(decoder))

    peer = komm.ReedDecoder(komm.ReedMullerCode(6, 12))
    # komm is quickest for each word on small batches, so give it its best.
    peer_each, size = min((seconds(lambda n=n: peer.decode(Y[:n]), repeats=3) / n, n) for n in (16, 24, 32))
    reed = f"komm `ReedDecoder`, {size} words of RM(6,12)", peer_each
    frozen = [i for i in range(4096) if i.bit_count() < 6]
    sc = komm.SCDecoder(komm.PolarCode(12, frozen), output_type="hard")
    sc_each = seconds(lambda: sc.decode(llrs[:256]), repeats=3) / 256
    reed_each, recursive_each = each(lambda: D.decode_batch(X)), each(lambda: R.decode_batch(X))
    soft_each = each(lambda: R.decode_soft(llrs))
    rows = [
        faster("Reed, HL-code", reed_each, *reed, 10_000),
        faster("Reed, RM(6,12)", each(lambda: D_RM.decode_batch(Y)), *reed, 10_000),
        faster("Recursive, list of 1", recursive_each, *reed, 5000),
        faster("Recursive, list of 1, `decode_soft`", soft_each, *reed),
        faster("Recursive, list of 1, `decode_soft`", soft_each, "komm `SCDecoder`, 256 words of RM(6,12)", sc_each),
    ]
    long_list = C.decoder("Recursive", list_size=32)
    dhh = DHHCryptosystem(12)
    pk, sk = dhh.keygen(seed=1)
    ciphertexts = dhh.encrypt_batch(A, pk)
    rows += [
        Row("Recursive, list of 32", show(each(lambda: long_list.decode_batch(X[:16]), 16))),
        Row("`encode_batch`", show(each(lambda: C.encoder().encode_batch(A)))),
        Row("`encrypt_batch`", show(each(lambda: dhh.encrypt_batch(A, pk)))),
        Row("`decrypt_batch`", show(each(lambda: dhh.decrypt_batch(ciphertexts, sk)))),
    ]

    tenfold = np.tile(X, (10, 1))
    xor = operations.peak_seconds()
    counts = operations.reed(D._rows), operations.recursive(R._rows, R._engine.renaming)
    for name, decoder, count in zip(("Reed", "Recursive"), (D, R), counts, strict=True):
        rows += scaling(name, decoder, X, tenfold)
        time = reed_each if decoder is D else recursive_each
        rows.append(
            Row(
                f"{name}, for each of its {count:,.0f} vector operations",
                f"{time / count * 1e9:.2f} ns",
                f"this processor's peak: {xor * 1e9:.2f} ns",
                f"{time / count / xor:.2f}x the time",
            )
        )
    return rows


def scaling(name: str, decoder, X: np.ndarray, tenfold: np.ndarray) -> list[Row]:
    # In turns, so that a drift in the machine's speed falls on all three alike.
    runs = (
        lambda: decoder.decode_batch(X),
        lambda: decoder.decode_batch(X, threads=2),
        lambda: decoder.decode_batch(tenfold),
    )
    one, two, ten = np.median([[seconds(run, repeats=1) / N for run in runs] for _ in range(61)], axis=0)
    growth = ten / one
    return [
        faster(f"{name}, two threads", two, "one thread", one, 1.7),
        Row(
            f"{name}, ten times the batch",
            show(growth * one / 10),
            f"4,096 words: {show(one)}",
            f"{growth:.1f}x the time",
            "at most 11x",
            bool(growth <= 11),
        ),
    ]
