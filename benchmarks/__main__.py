"""``python -m benchmarks [--write] [NAME ...]`` prints tables, and with ``--write`` puts them in the docs."""

import argparse
import sys
from importlib import import_module

from .common import machine, table, write_section

PAGES = {
    "single": "performance",
    "batch": "performance",
    "failures": "performance",
    "kem": "performance",
    "memory": "performance",
    "attacks": "security",
    "key12": "security",
    "message12": "security",
}
OPT_IN = ["key12", "message12"]

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(PAGES)}; by default all but the last two")
parser.add_argument("--write", action="store_true", help="replace the tables in the docs")
arguments = parser.parse_args()
if unknown := set(arguments.names) - set(PAGES):
    parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")

missed = []
for name in arguments.names or [name for name in PAGES if name not in OPT_IN]:
    module = import_module(f"benchmarks.{name}")
    print(f"\n## {module.__doc__.splitlines()[0]}\n", flush=True)
    rows = module.measure()
    text = f"{table(rows)}\n\nMeasured on {machine()}."
    print(text, flush=True)
    missed += [row.what for row in rows if row.met is False]
    if arguments.write:
        write_section(f"docs/{PAGES[name]}.md", name, text)
if missed:
    sys.exit(f"\nMissed: {'; '.join(missed)}")
