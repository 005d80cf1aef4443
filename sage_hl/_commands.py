"""What the commands of ``sage-hl`` do."""

from __future__ import annotations

import os
import signal
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import current_thread, main_thread
from typing import IO, Any

from . import _format
from ._arguments import WARNING
from ._demo import demo
from ._errors import DecryptionError, FormatError
from ._files import new_file, new_files
from ._progress import Progress
from ._random import Source
from .crypto import DHHCryptosystem, _container, _key_format
from .crypto._stored_key import fingerprint
from .crypto._trapdoor import Sizes
from .security import estimate


@contextmanager
def _reading(path: str) -> Iterator[IO[bytes]]:
    """Open a file, and name it in any complaint about its contents."""
    try:
        if path == "-":
            yield sys.stdin.buffer
        else:
            with open(path, "rb") as file:
                yield file
    except (FormatError, DecryptionError) as error:
        raise type(error)(f"{'standard input' if path == '-' else path}: {error}") from None


@contextmanager
def _writing(path: str, force: bool, private: bool) -> Iterator[IO[bytes]]:
    if path != "-":
        with new_file(path, force, private) as file:
            yield file
        return
    # What has gone down a pipe cannot be taken back, so nothing goes until all of it is known to be good.
    yield (held := BytesIO())
    rest = held.getbuffer()
    while rest:
        rest = rest[sys.stdout.buffer.write(rest) :]
    sys.stdout.buffer.flush()


def _transform(arguments: Namespace, kinds: list[int], action: Callable[..., None], label: str) -> None:
    if arguments.key == arguments.input == "-":
        raise ValueError("the key and the input cannot both come from standard input")
    with _reading(arguments.key) as file:
        key = _key_format.read(file, _format.read_header(file, kinds))
    if "-" not in (arguments.key, arguments.output) and os.path.realpath(arguments.key) == os.path.realpath(
        arguments.output
    ):
        raise ValueError(f"{arguments.output}: the output would replace the key")
    with (
        _reading(arguments.input) as source,
        _writing(arguments.output, arguments.force, private=_format.PRIVATE_KEY in kinds) as sink,
    ):
        size = 0 if arguments.input == "-" else os.fstat(source.fileno()).st_size
        with Progress(label, bar=size > 0) as progress:
            action(
                source, sink, key, lambda done: progress(done / size) if size else progress.refresh(f"{done:,} bytes")
            )


def _encrypt(arguments: Namespace) -> None:
    if arguments.output == "-" and sys.stdout.isatty():
        raise ValueError("the output is binary and would go to the terminal: use --output, or a pipe")

    def seal(source: IO[bytes], sink: IO[bytes], key: Any, report: _container.Report) -> None:
        _container.seal(source, sink, key, Source(None), report)

    _transform(arguments, [_format.PUBLIC_KEY], seal, "Encrypting")
    print(f"sage-hl: {WARNING}", file=sys.stderr)


def _decrypt(arguments: Namespace) -> None:
    _transform(arguments, [_format.PRIVATE_KEY, _format.RECOVERED_KEY], _container.unseal, "Decrypting")


def _keygen(arguments: Namespace) -> None:
    if os.path.basename(arguments.name) in ("", "-"):
        raise ValueError(f"keygen writes two files and needs a name for them, got {arguments.name!r}")
    paths = [(f"{arguments.name}.pub", False), (f"{arguments.name}.key", True)]
    with new_files(paths, arguments.force) as (public_file, private_file):
        pk, sk = DHHCryptosystem(arguments.m).keygen(arguments.seed)
        public_file.write(pk.to_bytes())
        private_file.write(sk.to_bytes())
    print(f"sage-hl: {WARNING}", file=sys.stderr)


def _info(arguments: Namespace) -> None:
    with _reading(arguments.input) as source:
        header = _format.read_header(source, [*_key_format.KEY_KINDS, _format.MESSAGE])
        sizes = Sizes(header.m)
        facts = {
            "kind": _format.KINDS[header.kind].split(" ", 1)[1],
            "format version": header.version,
            "parameters": f"m = {sizes.m}, n = {sizes.n}, k = {sizes.k}, t = {sizes.t}",
        }
        if header.kind == _format.MESSAGE:
            facts["for key"] = fingerprint(_container.read_head(source, header)[0])
            facts["message length"] = (
                f"{sum(length for length, _ in _container.records(source))} bytes (not authenticated)"
            )
        else:
            facts["fingerprint"] = fingerprint(_key_format.read(source, header).key_hash)
    for name, value in facts.items():
        print(f"{name + ':':16}{value}")


def _estimate(arguments: Namespace) -> None:
    print("\n\n".join(str(estimate(m)) for m in arguments.m))


def run(arguments: Namespace) -> None:
    commands: dict[str, Callable[[Namespace], None]] = {
        "demo": lambda arguments: demo(arguments.m),
        "keygen": _keygen,
        "encrypt": _encrypt,
        "decrypt": _decrypt,
        "info": _info,
        "estimate": _estimate,
    }
    # Leave by an exception, so that drafts are removed.
    if current_thread() is main_thread():
        signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    commands[arguments.command](arguments)
