"""Maximal complement-free sets, as arrays of masks: checking them and drawing them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from .._checks import describe, integer
from .._kernel.monomial_code import Masks, MonomialCode, masks_of_degree, variables
from .._random import Source


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _mask(entry: Any, m: int) -> int:
    if not _is_collection(entry):
        raise TypeError(f"each entry of Y must be a collection of {m // 2} indices, got {describe(entry)}")
    indices = []
    for index in entry:
        indices.append(index if type(index) is int else integer(index, "an index in Y"))
        if len(indices) > m:
            break
    for index in indices:
        if not 1 <= index <= m:
            raise ValueError(f"indices in Y run from 1 to m = {m}, got index {index} in {tuple(indices)}")
    if len(set(indices)) != len(indices):
        raise ValueError(f"the entry {tuple(indices)} of Y repeats an index")
    if len(indices) != m // 2:
        raise ValueError(f"each entry of Y must have m/2 = {m // 2} indices, got {tuple(indices)}")
    return sum(1 << (index - 1) for index in indices)


def checked(Y: Any, m: int) -> Masks:
    """The masks of Y in its order. A Y that has no order is sorted."""
    if not _is_collection(Y):
        raise TypeError(f"Y must be a collection of sets of indices, got {describe(Y)}")
    everything = (1 << m) - 1
    seen: dict[int, None] = {}
    for entry in Y:
        mask = _mask(entry, m)
        if mask in seen:
            raise ValueError(f"Y has a duplicate: {variables(mask)} occurs twice")
        if mask ^ everything in seen:
            raise ValueError(f"Y has a complementary pair: {variables(mask ^ everything)} and {variables(mask)}")
        seen[mask] = None
    subsets = masks_of_degree(m, m // 2, m // 2)
    if 2 * len(seen) < len(subsets):
        mask = next(mask for mask in subsets.tolist() if mask not in seen and mask ^ everything not in seen)
        raise ValueError(
            f"Y must have {len(subsets) // 2} entries, got {len(seen)}: "
            f"one of {variables(mask)} and {variables(mask ^ everything)} is missing"
        )
    unordered = isinstance(Y, set | frozenset) or isinstance(getattr(Y, "set", tuple)(), set)
    return np.array(sorted(seen, key=variables) if unordered else list(seen), np.int64)


def random(m: int, source: Source) -> Masks:
    """Uniform among all sets and all orders, as in the paper's Complement-Free-Set."""
    subsets = masks_of_degree(m, m // 2, m // 2)
    size = len(subsets) // 2
    shuffled = subsets[source.permutation(size)]
    return shuffled ^ source.bits(size).astype(np.int64) * ((1 << m) - 1)


def hl_rows(m: int, Y: Masks) -> MonomialCode:
    return MonomialCode(m, np.concatenate([masks_of_degree(m, 0, m // 2 - 1), Y]))


def top_masks(rows: MonomialCode) -> Masks:
    return rows.masks[len(masks_of_degree(rows.m, 0, rows.m // 2 - 1)) :]


def as_tuples(rows: MonomialCode) -> tuple[tuple[int, ...], ...]:
    return tuple(map(variables, top_masks(rows).tolist()))
