"""How many 256-bit operations the batch decoders need, and how fast this processor does them."""

from __future__ import annotations

import ctypes
import subprocess
import tempfile

import numpy as np

from sage_hl._kernel import core
from sage_hl._kernel.monomial_code import MonomialCode

from .common import seconds


def reed(rows: MonomialCode) -> float:
    """For each word: a fold and a carry-save addition for each vote that is counted, and the subtractions.

    The shared folds above the votes are left out, so this is a lower bound. With t errors a count ends 32 votes
    past the half.
    """
    votes = rows.n >> rows.degrees[rows.degrees > 0]
    counted = np.minimum(votes, votes // 2 + 32).sum()
    return (counted * 6 + rows.degrees.max() * (rows.m * rows.n // 2 + rows.n) + 5 * rows.n) / 256


def recursive(rows: MonomialCode, renaming: tuple[int, ...]) -> float:
    """For each word: 4 operations for a check and 4 for a combination, on 16 words at once."""
    present = np.zeros(rows.n, bool)
    present[sum((rows.masks >> i & 1) << place for i, place in enumerate(renaming))] = True

    def count(node: np.ndarray) -> int:
        if not node.any():
            return 0
        if node.all() or not node[1:].any():
            return len(node)
        return sum(2 * len(node) * half.any() + count(half) for half in np.split(node, 2))

    return count(present) / 16


PEAK = """
typedef long vec __attribute__((vector_size(32)));
void spin(long count) {
    vec r[8] = {{0}}, one = {1};
    while (count--)
        for (int i = 0; i < 8; i++) { r[i] ^= one; __asm__ volatile("" : "+x"(r[i])); }
}
"""


def peak_seconds() -> float:
    """The time of a 256-bit exclusive or, among independent ones in registers. NaN without AVX2."""
    if core.instruction_set() != "avx2":
        return float("nan")
    with tempfile.TemporaryDirectory() as folder:
        command = ["cc", "-O3", "-mavx2", "-shared", "-fPIC", "-o", f"{folder}/peak.so", "-xc", "-"]
        subprocess.run(command, input=PEAK, text=True, check=True)
        spin = ctypes.CDLL(f"{folder}/peak.so").spin
    return seconds(lambda: spin(ctypes.c_long(10**7))) / 8e7
