"""The paper's experiment: time a key generation and some round trips."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from statistics import mean
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

from ._arguments import WARNING
from ._kernel import core
from .crypto import DHHCryptosystem

T = TypeVar("T")

# Key generation, mean encryption and mean decryption, from the paper's table of mean times.
PAPER_SECONDS = {10: (0.3297, 0.0023, 0.1758), 12: (6.5884, 0.0094, 3.5341)}


class Timings(NamedTuple):
    """In seconds, one for each call."""

    keygen: list[float]
    encrypt: list[float]
    decrypt: list[float]


def _timed(record: list[float], function: Callable[..., T], *arguments: Any) -> T:
    start = perf_counter()
    result = function(*arguments)
    record.append(perf_counter() - start)
    return result


def time_round_trips(system: Any, messages: Sequence[Any], keys: int = 1) -> Timings:
    """Time the methods of a cryptosystem, and check each round trip."""
    timings = Timings([], [], [])
    for _ in range(keys):
        pk, sk = _timed(timings.keygen, system.keygen)
    for a in messages:
        if _timed(timings.decrypt, system.decrypt, _timed(timings.encrypt, system.encrypt, a, pk), sk) != a:
            raise ValueError("a round trip failed: decryption gave another message")
    return timings


def time_dhh(m: int, count: int, keys: int = 1) -> Timings:
    dhh = DHHCryptosystem(m)
    return time_round_trips(dhh, [dhh.plaintext_space().random_element() for _ in range(count)], keys)


def demo(sizes: Sequence[int], count: int = 100) -> None:
    print(f"DHH on the compiled kernel ({core.instruction_set()}), Sage vectors in and out")
    for m in sizes:
        timings = time_dhh(m, count)
        print(f"\nm = {m}: all {count} round trips gave the message back")
        print(f"  {'':16}{'here (ms)':>12}" + (f"{'paper (ms)':>12}{'ratio':>10}" if m in PAPER_SECONDS else ""))
        for i, step in enumerate(("key generation", "encryption", "decryption")):
            seconds = mean(timings[i])
            line = f"  {step:16}{1000 * seconds:12.3f}"
            if m in PAPER_SECONDS:
                line += f"{1000 * PAPER_SECONDS[m][i]:12.1f}{PAPER_SECONDS[m][i] / seconds:9,.0f}x"
            print(line)
    print("\nThe paper's times were taken on other hardware, a 2.2 GHz i5-5200U.")
    print(WARNING)
