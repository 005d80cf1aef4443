r"""
What does not depend on the key, computed once and kept in a file

``docs/formats.md`` describes the file.

EXAMPLES::

    sage: from sage_hl import reference
    sage: path = os.path.join(tmp_dir(), "m6.pre")
    sage: reference.save_precomputed(reference.precompute(6), path)
    sage: public, private = reference.key_gen(6, path)
"""

from __future__ import annotations

import zlib
from math import comb
from typing import NamedTuple

from .. import _format
from .._errors import FormatError
from .._files import PathLike, as_path, new_file
from ._vectors import Vector, checked_m, fixed_rows, to_integer, to_vector
from .indices import row_to_comb
from .matrices import build_hl_partial_generator_matrix
from .relations import Cache, RelationsByDegree, redundancy_relations_set


class Precomputed(NamedTuple):
    r"""
    The partial matrix ``G``, its rows' relations ``R`` as integers, and the ``cache`` of `\Delta`.

    EXAMPLES::

        sage: from sage_hl.reference import precompute
        sage: len(precompute(4).G), len(precompute(4).cache)
        (5, 32)
    """

    m: int
    G: list[Vector]
    R: RelationsByDegree
    cache: Cache


def precompute(m: int) -> Precomputed:
    r"""
    Return the rows of `G` that all keys share, with their relations.

    EXAMPLES::

        sage: from sage_hl.reference import precompute
        sage: precompute(4).R[1][0]
        (1, [49152, 12288, 3072, 768, 192, 48, 12, 3])
    """
    m = checked_m(m)
    cache: Cache = {}
    R = redundancy_relations_set(m, [], cache, 1, fixed_rows(m) - 1, as_integers=True)
    return Precomputed(m, build_hl_partial_generator_matrix(m), R, cache)


def save_precomputed(data: Precomputed, path: PathLike, overwrite: bool = False) -> None:
    r"""
    Write the result of :func:`precompute` to ``path``, which must be new unless ``overwrite`` is set.

    EXAMPLES::

        sage: from sage_hl.reference import precompute, save_precomputed
        sage: path = os.path.join(tmp_dir(), "m4.pre")
        sage: save_precomputed(precompute(4), path)
        sage: os.path.getsize(path) < 200
        True
    """
    if not isinstance(data, Precomputed):
        raise TypeError(f"expected the result of precompute(m), got an object of type {type(data).__name__}")
    numbers = [to_integer(row) for row in data.G]
    numbers += [relation for r in sorted(data.R) for _, R_j in data.R[r] for relation in R_j]
    width = (2**data.m + 7) // 8
    with new_file(path, overwrite) as file:
        compressor = zlib.compressobj()
        body = b"".join(compressor.compress(number.to_bytes(width, "big")) for number in numbers)
        file.write(_format.pack(_format.PRECOMPUTED, data.m, [body, compressor.flush()]))


def load_precomputed(path: PathLike, m: int) -> Precomputed:
    r"""
    Read what :func:`save_precomputed` wrote for this ``m``. Any other file is a ``FormatError``.

    EXAMPLES::

        sage: from sage_hl.reference import load_precomputed, precompute, save_precomputed
        sage: path = os.path.join(tmp_dir(), "m4.pre")
        sage: save_precomputed(precompute(4), path)
        sage: load_precomputed(path, 4) == precompute(4)
        True
        sage: load_precomputed(path, 6)
        Traceback (most recent call last):
        ...
        FormatError: the file is for m = 4, not for m = 6
    """
    m = checked_m(m)
    n, rows = 2**m, fixed_rows(m)
    width = (n + 7) // 8
    size = width * (rows + sum(comb(m, r) * 2 ** (m - r) for r in range(1, m // 2)))
    with open(as_path(path), "rb") as file:
        header = _format.read_header(file, [_format.PRECOMPUTED])
        if header.m != m:
            raise FormatError(f"the file is for m = {header.m}, not for m = {m}")
        body = _format.read_body(file, header, range(2 * size + 64))
    try:
        raw = zlib.decompressobj().decompress(body, size + 1)
    except zlib.error as error:
        raise FormatError(f"the file is damaged: {error}") from None
    if len(raw) != size:
        raise FormatError(f"the file is damaged: it does not hold the {size} bytes that m = {m} needs")

    numbers = (int.from_bytes(raw[i : i + width], "big") for i in range(0, size, width))
    data = Precomputed(m, [to_vector(next(numbers), n) for _ in range(rows)], {}, {})
    for j in range(1, rows):
        e = row_to_comb(j, m, [])
        R_j = [next(numbers) for _ in range(n >> len(e))]
        data.R.setdefault(len(e), []).append((j, R_j))
        # The cache holds just these relations, each under its lowest coordinate.
        data.cache.update({(e, n - relation.bit_length(), n): relation for relation in R_j})
    return data
