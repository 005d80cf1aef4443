"""Repeat the paper's experiment, then run the notebooks and copy their figures into the docs."""

import argparse
import os
import tempfile
from base64 import b64decode
from functools import partial
from pathlib import Path
from statistics import mean
from types import SimpleNamespace

import nbformat
import numpy as np
from nbclient import NotebookClient

from sage_hl import reference
from sage_hl._demo import PAPER_SECONDS, Timings, time_dhh, time_round_trips

from .common import ROOT, machine, show, write_data, write_section

MESSAGES = 100

METHOD = (
    f"Wall-clock seconds of each call, by time.perf_counter, on one thread: {MESSAGES} random messages under one key, "
    "each decrypted and compared, and 3 key generations (1 at m = 16). The fast path takes and gives Sage vectors. "
    "The reference takes lists, and its key generation loads the precomputed file, as the paper's does."
)


def time_reference(m: int) -> Timings:
    with tempfile.TemporaryDirectory() as folder:
        reference.save_precomputed(reference.precompute(m), path := Path(folder) / "table")
        system = SimpleNamespace(
            keygen=partial(reference.key_gen, m, path),
            encrypt=lambda a, pk: reference.encrypt(pk, a),
            decrypt=lambda c, sk: reference.decrypt(sk, c),
        )
        return time_round_trips(system, np.random.default_rng().integers(0, 2, (MESSAGES, 2 ** (m - 1))).tolist(), 3)


def measure() -> None:
    time_dhh(4, 1)
    runs = {
        "fast": {m: time_dhh(m, MESSAGES, 1 if m == 16 else 3) for m in range(4, 17, 2)},
        "reference": {m: time_reference(m) for m in range(4, 13, 2)},
    }
    rounded = {
        f"{path} {m} {step}": [float(f"{time:.3g}") for time in times]
        for path, sizes in runs.items()
        for m, timings in sizes.items()
        for step, times in timings._asdict().items()
    }
    write_data("timings", METHOD, rounded)

    lines = ["| m | | paper | `reference` | fast path |", "|---|---|---|---|---|"]
    for m, published in PAPER_SECONDS.items():
        for step, time in zip(Timings._fields, published, strict=True):
            times = (time, *(mean(rounded[f"{path} {m} {step}"]) for path in ("reference", "fast")))
            lines.append(f"| {m} | {step} | {' | '.join(map(show, times))} |")
    write_section("docs/performance.md", "paper", "\n".join(lines) + f"\n\nMeasured on {machine()}.")


def run_notebooks() -> None:
    """A cell whose metadata names a figure has its picture saved under that name."""
    os.environ["SAGE_HL_PROGRESS"] = "0"
    for path in sorted((ROOT / "notebooks").glob("*.ipynb")):
        print(f"Running {path.name}", flush=True)
        notebook = nbformat.read(path, 4)
        NotebookClient(notebook, record_timing=False, resources={"metadata": {"path": path.parent}}).execute()
        nbformat.write(notebook, path)
        for cell in notebook.cells:
            if name := cell.metadata.get("figure"):
                (ROOT / "docs" / "figures" / f"{name}.png").write_bytes(b64decode(cell.outputs[-1].data["image/png"]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--notebooks-only", action="store_true", help="keep the stored measurements")
    if not parser.parse_args().notebooks_only:
        measure()
    run_notebooks()
