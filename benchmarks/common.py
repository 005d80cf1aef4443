"""Timing, targets and the files that hold the results."""

from __future__ import annotations

import json
import os
import platform
import re
from collections.abc import Callable
from importlib.metadata import version
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from sage_hl._kernel import core

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "data"


def seconds(function: Callable[[], object], calls: int = 1, repeats: int = 9) -> float:
    """The median over the repeats of the mean time of a call, after one call to warm up."""
    function()
    times = []
    for _ in range(repeats):
        start = perf_counter()
        for _ in range(calls):
            function()
        times.append((perf_counter() - start) / calls)
    return median(times)


def show(time: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if time >= size:
            return f"{time / size:,.{2 if time < 10 * size else 1}f} {unit}"
    return f"{time * 1e6:.{1 if time < 1e-4 else 0}f} µs"


class Row(NamedTuple):
    """A line of a table of results. ``met`` is None where there is no target."""

    what: str
    ours: str
    peer: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None


def faster(what: str, ours: float, peer_name: str, peer: float, least: float | None = None) -> Row:
    ratio = peer / ours
    row = Row(what, show(ours), f"{peer_name}: {show(peer)}", f"{ratio:,.{0 if ratio >= 20 else 2}f}x")
    return row if least is None else row._replace(target=f"at least {least:,g}x", met=bool(ratio >= least))


def table(rows: list[Row]) -> str:
    verdicts = {True: ": met", False: ": **MISSED**", None: ""}
    cells = [("", "sage_hl", "beside", "ratio", "target"), ("---",) * 5]
    cells += [(*row[:4], row.target + verdicts[row.met]) for row in rows]
    columns = [column for column in zip(*cells, strict=True) if any(column[2:])]
    return "\n".join(f"| {' | '.join(line)} |" for line in zip(*columns, strict=True))


def machine() -> str:
    cpu = platform.processor() or platform.machine()
    if (info := Path("/proc/cpuinfo")).exists() and (name := re.search(r"model name\s*: (.*)", info.read_text())):
        cpu = name[1]
    from sage.version import version as sage_version

    return (
        f"{cpu}, {os.cpu_count()} cores, {core.instruction_set()} kernel, Python {platform.python_version()}, "
        f"Sage {sage_version}, NumPy {version('numpy')}"
    )


def write_data(name: str, method: str, results: dict[str, Any]) -> None:
    lines = [
        f" {json.dumps(key)}: {json.dumps(value)}"
        for key, value in {"method": method, "machine": machine(), **results}.items()
    ]
    (DATA / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def write_section(page: str, name: str, text: str) -> None:
    """Replace what stands between the two comments for ``name`` in a page of the docs."""
    path = ROOT / page
    before, start, rest = path.read_text().partition(f"<!-- measured: {name} -->\n")
    _, end, after = rest.partition("<!-- end -->")
    if not end:
        raise ValueError(f"{page} has no section for {name}")
    path.write_text(f"{before}{start}{text}\n{end}{after}")


def noisy_words(code: Any, count: int, errors: int, seed: int = 0) -> tuple[np.ndarray, np.ndarray]:
    rng = np.random.default_rng(seed)
    messages = rng.integers(0, 2, (count, int(code.dimension())), np.uint8)
    words = code.encoder("Monomial").encode_batch(messages)
    for word in words:
        word[rng.choice(len(word), errors, replace=False)] ^= 1
    return messages, words


def require(condition: Any, what: str) -> None:
    if not condition:
        raise RuntimeError(f"a benchmark got a wrong result: {what}")
