"""Between Sage's objects and bits.

Sage's direct conversions to and from NumPy go entry by entry through Python, and cost hundreds of times
what decoding does. These take the quick ways round.
"""

from __future__ import annotations

import struct
import zlib
from collections.abc import Callable
from functools import cache
from numbers import Number
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._batch import in_chunks
from ._checks import MAX_M, describe
from ._kernel import core
from ._kernel.bitmatrix import BitMatrix, Bits
from ._kernel.monomial_code import MonomialCode, reed_muller
from ._progress import Progress
from ._sage import GF2, BinaryReedMullerCode, Element, Matrix, Vector, VectorSpace, matrix

_BAND = 1 << 22  # matrix entries converted at a time


def _is_binary(ring: Any) -> bool:
    return ring is GF2 or (ring.characteristic() == 2 and ring.is_finite() and ring.cardinality() == 2)


def _require_binary(value: Any, what: str) -> None:
    if not _is_binary(value.base_ring()):
        raise TypeError(f"{what} must be over GF(2), got one over {value.base_ring()}")


def _is_bit(entry: Any) -> bool:
    if isinstance(entry, Element):
        ring = entry.parent()
        if not (_is_binary(ring) or (isinstance(entry, Number) and ring.characteristic() == 0)):
            return False
    elif not isinstance(entry, Number | np.bool_):
        return False
    return bool(entry == 0 or entry == 1)


def _entries_to_bits(entries: list[Any], what: str) -> Bits:
    bits = np.empty(len(entries), np.uint8)
    if core.read_identical(entries, 0, 1, bits) or core.read_identical(entries, GF2.zero(), GF2.one(), bits):
        return bits
    for i, entry in enumerate(entries):
        if not _is_bit(entry):
            where = f" in {entry.parent()}" if isinstance(entry, Element) else ""
            raise ValueError(f"{what} must have entries 0 and 1 only, got {entry!r}{where} at position {i}")
        bits[i] = entry == 1
    return bits


def _plain_array(array: NDArray[Any], what: str) -> NDArray[Any]:
    if type(array) is not np.ndarray and np.ma.is_masked(array):
        raise ValueError(f"{what} must have no masked entries")
    if array.dtype.kind not in "biufcO":
        raise TypeError(f"{what} must hold numbers, got an array of dtype {array.dtype}")
    return np.asarray(array)


def _array_to_bits(array: NDArray[Any], what: str, first_row: int = 0) -> Bits:
    """May return a view of the array."""
    if array.dtype.kind == "O":
        return _entries_to_bits(array.ravel().tolist(), what).reshape(array.shape)
    if array.dtype.itemsize == 1:
        bits = np.ascontiguousarray(array).view(np.uint8)
        if bits.max(initial=0) <= 1:
            return bits
    ones = array == 1
    wrong = ~ones & (array != 0)
    if wrong.any():
        *row, column = at = tuple(np.argwhere(wrong)[0])
        where = f"row {first_row + row[0]}, position {column}" if row else f"position {column}"
        raise ValueError(f"{what} must have entries 0 and 1 only, got {array[at]} at {where}")
    return np.ascontiguousarray(ones).view(np.uint8)


def to_bits(word: Any, length: int, what: str) -> Bits:
    """One word in any accepted form. The result must not be modified."""
    if isinstance(word, np.ndarray):
        if word.shape != (length,):
            raise ValueError(f"{what} must have length {length}, got an array of shape {word.shape}")
        return _array_to_bits(_plain_array(word, what), what)
    if isinstance(word, Vector):
        _require_binary(word, what)
    elif not isinstance(word, list | tuple):
        raise TypeError(
            f"{what} must be a vector over GF(2), or a list, tuple or NumPy array of 0 and 1, got {describe(word)}"
        )
    if len(word) != length:
        raise ValueError(f"{what} must have length {length}, got length {len(word)}")
    if not isinstance(word, Vector):
        return _entries_to_bits(list(word), what)
    bits = np.zeros(length, np.uint8)
    if word.is_sparse():
        bits[word.nonzero_positions()] = 1
    elif not core.read_identical(entries := word.list(), GF2.zero(), GF2.one(), bits):
        bits[:] = [bool(entry) for entry in entries]
    return bits


def _check_shape(shape: tuple[int, ...], length: int, what: str) -> None:
    if len(shape) != 2 or shape[1] != length:
        raise ValueError(f"{what} must have shape (N, {length}), got shape {shape}")


def to_rows(rows: Any, length: int, what: str) -> tuple[int, Callable[[slice], Bits]]:
    """The number of words in a batch, and a function that checks and converts a slice of them."""
    if isinstance(rows, np.ndarray):
        _check_shape(rows.shape, length, what)
        array = _plain_array(rows, what)
        return len(array), lambda part: _array_to_bits(array[part], what, part.start)
    if isinstance(rows, Matrix):
        _require_binary(rows, what)
        _check_shape(rows.dimensions(), length, what)
        return rows.nrows(), lambda part: _sage_rows(rows, part)
    if isinstance(rows, list | tuple):
        return len(rows), lambda part: np.array(
            [to_bits(rows[i], length, f"row {i} of {what}") for i in range(part.start, part.stop)]
        )
    raise TypeError(f"{what} must be a NumPy array, a matrix over GF(2) or a list of rows, got {describe(rows)}")


def to_likelihoods(llrs: Any, length: int) -> tuple[int, Callable[[slice], NDArray[np.float64]]]:
    """As ``to_rows``, for log-likelihood ratios."""
    what = "the log-likelihood ratios"
    first = llrs[0] if isinstance(llrs, list | tuple) and llrs else llrs
    if isinstance(first, Matrix | Vector) and first.base_ring().characteristic():
        raise TypeError(f"{what} must be real numbers, got entries in {first.base_ring()}")
    try:
        array = np.asanyarray(llrs.numpy() if isinstance(llrs, Matrix) else llrs)
    except ValueError:
        raise ValueError(f"{what} must have shape (N, {length}), got rows of unequal lengths") from None
    array = _plain_array(array, what)
    _check_shape(array.shape, length, what)
    if array.dtype.kind in "bc":
        raise TypeError(f"{what} must be real numbers, got an array of dtype {array.dtype}")
    return len(array), lambda part: np.ascontiguousarray(array[part], np.float64)


def _sage_rows(M: Any, part: slice) -> Bits:
    band = M.submatrix(part.start, 0, part.stop - part.start, M.ncols())
    if type(band).__name__ == "Matrix_mod2_dense":
        text = np.frombuffer(band._export_as_string().encode(), np.uint8)
        return (text[::2] & 1).reshape(band.dimensions())
    return np.array([to_bits(row, M.ncols(), "a row") for row in band.rows()])


def to_bit_matrix(M: Any, nrows: int, ncols: int, what: str) -> BitMatrix:
    shape = M.dimensions() if isinstance(M, Matrix) else M.shape if isinstance(M, np.ndarray) else None
    if shape not in (None, (nrows, ncols)):
        raise ValueError(f"{what} must be a {nrows} x {ncols} matrix, got shape {shape}")
    count, read = to_rows(M, ncols, what)
    if count != nrows:
        raise ValueError(f"{what} must be a {nrows} x {ncols} matrix, got {count} rows")
    result = BitMatrix.zeros(nrows, ncols)

    def convert(part: slice) -> None:
        result.words[part] = BitMatrix.from_bits(read(part)).words

    in_chunks(convert, nrows, _BAND // ncols, 1, "Reading a matrix")
    return result


@cache
def binary_space(length: int) -> Any:
    return VectorSpace(GF2, length)


@cache
def _vector_maker(length: int) -> Callable[[Bits], Any]:
    space = binary_space(length)
    make = type(space.zero())
    try:
        # Newer Sage reads int8 arrays in compiled code. Sage 9.5 refuses them.
        make(binary_space(2), np.ones(2, np.int8), False, False)
    except (TypeError, ValueError):
        pass
    else:
        if make.__name__ == "Vector_mod2_dense":
            return lambda bits: make(space, bits.view(np.int8), False, False)
    return lambda bits: space(bits.tolist())


def to_vector(bits: Bits) -> Any:
    return _vector_maker(len(bits))(bits)


def _png(M: BitMatrix) -> bytes:
    """The matrix as Sage pickles it: a PNG image whose palette entry 0 stands for the entry 1."""
    rows = np.packbits(M.to_bits() ^ 1, axis=1)
    pixels = np.concatenate([np.zeros((M.nrows, 1), np.uint8), rows], axis=1).tobytes()
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", M.ncols, M.nrows, 1, 3, 0, 0, 0),
        b"PLTE\0\0\0\xff\xff\xff",
        b"IDAT" + zlib.compress(pixels, 0),
        b"IEND",
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )


def _band_to_matrix(M: BitMatrix) -> Any:
    sample = matrix(GF2, 1, 1)
    if type(sample).__name__ != "Matrix_mod2_dense":
        return matrix(GF2, M.nrows, M.ncols, M.to_bits().ravel().tolist())
    # Sage must keep reading its own pickles, so this way in works on every version.
    unpickle = sample.__reduce__()[0]
    image = _png(M)
    return unpickle(M.nrows, M.ncols, memoryview(image).cast("b"), len(image))


def to_matrix(M: BitMatrix) -> Any:
    """An immutable Sage matrix."""

    def rows(start: int, stop: int) -> Any:
        if (stop - start) * M.ncols > _BAND:
            return rows(start, middle := (start + stop) // 2).stack(rows(middle, stop))
        progress(start / M.nrows)
        return _band_to_matrix(M[start:stop])

    with Progress("Building a Sage matrix") as progress:
        result = rows(0, M.nrows)
    result.set_immutable()
    return result


def to_monomial_code(code: Any) -> MonomialCode:
    """The kernel's form of an HL-code or a binary Reed-Muller code, with the same rows."""
    if isinstance(code, BinaryReedMullerCode):
        order, m = int(code.order()), int(code.number_of_variables())
        if order < 0 or m > MAX_M:
            raise ValueError(f"the order must be at least 0 and m at most {MAX_M}, got RM({order}, {m})")
        return reed_muller(order, m)
    if isinstance(rows := getattr(code, "_rows", None), MonomialCode):
        return rows
    raise ValueError(f"the code must be an HL-code or a binary Reed-Muller code, got {describe(code)}")
