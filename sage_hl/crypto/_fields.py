"""Words, matrices and random elements over any finite field."""

from __future__ import annotations

from math import comb
from typing import Any

from .._checks import describe, integer
from .._convert import to_bit_matrix, to_bits, to_matrix, to_vector
from .._random import Source
from .._sage import GF2, Element, Integer, Matrix, Vector, VectorSpace, matrix


def _element(entry: Any, field: Any, what: str) -> Any:
    if isinstance(entry, Element) and entry.parent() is field:
        return entry
    name = f"each entry of {what} that is not an element of {field}"
    return field(integer(entry, name, 0, field.characteristic() - 1))


def checked_word(word: Any, field: Any, length: int, what: str) -> Any:
    space = VectorSpace(field, length)
    if field.cardinality() == 2:
        bits = to_bits(word, length, what)
        return to_vector(bits) if field is GF2 else space(bits.tolist())
    if isinstance(word, Vector):
        if word.base_ring() is not field:
            raise TypeError(f"{what} must be over {field}, got one over {word.base_ring()}")
    elif not isinstance(word, list | tuple) and getattr(word, "ndim", None) != 1:
        raise TypeError(f"{what} must be a vector, a list, a tuple or a NumPy array, got {describe(word)}")
    if len(word) != length:
        raise ValueError(f"{what} must have length {length}, got length {len(word)}")
    return space([_element(entry, field, what) for entry in word])


def checked_square(S: Any, field: Any, k: int) -> Any:
    if field is GF2:
        return to_matrix(to_bit_matrix(S, k, k, "S"))
    if not isinstance(S, Matrix | list | tuple) and getattr(S, "ndim", None) != 2:
        raise TypeError(f"S must be a matrix, got {describe(S)}")
    rows = [checked_word(row, field, k, "a row of S") for row in S]
    if len(rows) != k:
        raise ValueError(f"S must be a {k} x {k} matrix, got {len(rows)} rows")
    return matrix(field, rows)


def numbered(field: Any, index: int) -> Any:
    """The element whose coordinates on the powers of the generator are the digits of ``index``."""
    if field.degree() == 1:
        return field(index)
    digits = Integer(index).digits(field.characteristic())
    return sum((digit * field.gen() ** i for i, digit in enumerate(digits)), field.zero())


def random_invertible(field: Any, k: int, source: Source) -> Any:
    while True:
        if field is GF2:
            S = to_matrix(source.matrix(k, k))
        else:
            indices = source.below(int(field.cardinality()), k * k)
            elements = {index: numbered(field, index) for index in set(indices)}
            S = matrix(field, k, k, [elements[index] for index in indices])
        if S.rank() == k:
            return S


def unique_radius(decoder: Any) -> int:
    """The most errors that the decoder is sure to undo. A complete or list decoder claims a larger radius."""
    code = decoder.code()
    if hasattr(decoder, "syndrome_table"):
        # Errors up to a weight are all corrected if each of them is the leader of its coset.
        weights = [error.hamming_weight() for error in decoder.syndrome_table().values()]
        n, q, t = int(code.length()), int(code.base_field().cardinality()), 0
        while t < n and weights.count(t + 1) == comb(n, t + 1) * (q - 1) ** (t + 1):
            t += 1
        return t
    try:
        radius = int(decoder.decoding_radius())
    except (TypeError, NotImplementedError):
        raise ValueError(f"{decoder} states no decoding radius: give the number of errors with errors=") from None
    kinds = decoder.decoder_type()
    if "always-succeed" in kinds and "list-decoder" not in kinds:
        return radius
    return min(radius, (int(code.minimum_distance()) - 1) // 2)
