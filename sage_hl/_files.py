"""Writing files whole or not at all."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, BinaryIO

from ._checks import describe

PathLike = str | os.PathLike[str]


def as_path(path: Any) -> str:
    if not isinstance(path, str | bytes | os.PathLike):
        raise TypeError(f"expected the path of a file, got {describe(path)}")
    return os.fsdecode(path)


def _exists(path: str) -> FileExistsError:
    return FileExistsError(errno.EEXIST, "the file exists, and overwriting was not asked for", path)


def _target(path: str, overwrite: bool) -> str:
    if os.path.isdir(path) or path.endswith(os.sep):
        raise IsADirectoryError(errno.EISDIR, "expected a file, got a directory", path)
    if os.path.lexists(path) and not overwrite:
        raise _exists(path)
    if os.path.exists(path) and not os.path.isfile(path):
        raise OSError(errno.EINVAL, "only a regular file can be replaced", path)
    return os.path.realpath(path)


def _publish_new(draft: str, target: str) -> None:
    try:
        os.link(draft, target)
    except OSError:
        # Either the target has appeared meanwhile, or the file system has no hard links.
        if os.path.lexists(target):
            raise _exists(target) from None
        os.replace(draft, target)


def _remove(path: str) -> None:
    with suppress(FileNotFoundError):
        os.unlink(path)


def _draft_name(target: str) -> str:
    return os.path.join(os.path.dirname(target), f".sage-hl-{os.urandom(8).hex()}.tmp")


def _publish(drafts: Sequence[str], targets: Sequence[str], overwrite: bool, cleanup: ExitStack) -> None:
    with ExitStack() as undo:
        for draft, target in zip(drafts, targets, strict=True):
            if not (overwrite and os.path.exists(target)):
                _publish_new(draft, target)
                undo.callback(_remove, target)
                continue
            if target != targets[-1]:
                # Keep the old file until the later ones are in place too.
                cleanup.callback(_remove, backup := _draft_name(target))
                _publish_new(target, backup)
                undo.callback(os.replace, backup, target)
            os.replace(draft, target)
        undo.pop_all()


@contextmanager
def new_files(paths: Sequence[tuple[Any, bool]], overwrite: bool) -> Iterator[list[BinaryIO]]:
    """Files to write, for pairs of a path and whether it is private. They appear together at the end."""
    names = [as_path(path) for path, _ in paths]
    targets = [_target(name, overwrite) for name in names]
    if len(set(targets)) < len(targets):
        raise ValueError(f"the outputs must be different files, got {' and '.join(names)}")
    drafts = [_draft_name(target) for target in targets]
    with ExitStack() as cleanup:
        with ExitStack() as opened:
            files: list[BinaryIO] = []
            for name, draft, (_, private) in zip(names, drafts, paths, strict=True):
                try:
                    descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if private else 0o666)
                except OSError as error:
                    raise OSError(error.errno, error.strerror, name) from None
                cleanup.callback(_remove, draft)
                files.append(opened.enter_context(open(descriptor, "wb")))
            yield files
            for file in files:
                file.flush()
                os.fsync(file.fileno())
        _publish(drafts, targets, overwrite, cleanup)


@contextmanager
def new_file(path: Any, overwrite: bool, private: bool = False) -> Iterator[BinaryIO]:
    with new_files([(path, private)], overwrite) as (file,):
        yield file
