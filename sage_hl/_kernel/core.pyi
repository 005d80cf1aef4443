from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

_Bits = NDArray[np.uint8]
_Packed = NDArray[np.uint64]

MAX_M: int
MAX_LIST_ENTRIES: int  # the bound on list size times length

def instruction_sets() -> tuple[str, ...]: ...
def instruction_set() -> str: ...
def use_instruction_set(name: str) -> None: ...

# True if every entry is the very object `zero` or `one`; `bits` then holds them.
def read_identical(entries: list[Any], zero: object, one: object, bits: _Bits) -> bool: ...

# Each routine writes its result to its last arguments.
class Code:
    def __init__(self, m: int, masks: ArrayLike) -> None: ...
    def encode(self, messages: _Bits, words: _Bits) -> None: ...
    def unencode(self, word: _Bits, message: _Bits) -> bool: ...  # True for a codeword
    def reed(self, words: _Bits, messages: _Bits, ties: NDArray[np.int32]) -> None: ...

class Tree:
    # Variable i becomes variable renaming[i], and the highest is split first.
    def __init__(self, m: int, masks: ArrayLike, renaming: Sequence[int], list_size: int) -> None: ...
    def hard(self, words: _Bits, messages: _Bits) -> None: ...
    def soft(self, llrs: NDArray[np.float64], messages: _Bits) -> None: ...

def moebius_rows(a: _Packed) -> None: ...
def transpose(a: _Packed, out: _Packed) -> None: ...
def multiply(left: _Packed, right: _Packed, out: _Packed) -> None: ...
def eliminate(a: _Packed, stripe: int, rank: int) -> int: ...  # the stripe's pivot columns, as bits

# For one thread at a time.
class Search:
    def __init__(
        self,
        redundancy: _Packed,
        row_position: ArrayLike,
        column_position: ArrayLike,
        weight: int,
        bucket_bits: int,
        table_bits: int,
        check_bits: int,
        targets: int,
        swaps: int,
        seed: int,
    ) -> None: ...
    def mix(self, swaps: int) -> None: ...
    # The words found, if any: a row of sorted positions each, after a -1 for each one short of the weight.
    def step(self) -> NDArray[np.int32] | None: ...
