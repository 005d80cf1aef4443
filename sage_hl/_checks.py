"""Checks of scalar arguments, and the package's limits."""

from __future__ import annotations

import operator
import os
import reprlib
from math import isnan
from typing import Any

MAX_M = 20
MAX_MATRIX_M = 16
MIN_KEY_M = 4
MAX_THREADS = 1024


def describe(value: object) -> str:
    """A short account of a wrong argument."""
    name = type(value).__name__
    if isinstance(value, str | bytes | float | complex | None) or hasattr(value, "denominator"):
        return f"{reprlib.repr(value)} ({name})"
    return f"an object of type {name}"


def integer(value: Any, name: str, low: int | None = None, high: int | None = None) -> int:
    """An int, a Sage Integer or a NumPy integer, within bounds, as an int."""
    # Elements of GF(p), and rationals, also offer __index__.
    foreign = hasattr(value, "parent") and type(value).__name__ != "Integer"
    array = bool(getattr(value, "shape", ()))
    if foreign or array or type(value).__name__ in ("bool", "bool_") or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, got {describe(value)}")
    result = operator.index(value)
    if (low is not None and result < low) or (high is not None and result > high):
        bounds = f"at least {low}" if high is None else f"from {low} to {high}"
        raise ValueError(f"{name} must be {bounds}, got {result}")
    return result


def real(value: Any, name: str) -> float:
    if isinstance(value, str | bytes | bool) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a real number, got {describe(value)}")
    if isnan(result := float(value)):
        raise ValueError(f"{name} must be a real number, got NaN")
    return result


def even_m(value: Any, low: int = 2, high: int = MAX_M, purpose: str = "") -> int:
    m = integer(value, "m")
    if m % 2 or not low <= m <= high:
        raise ValueError(f"m must be an even integer from {low} to {high}{purpose}, got {m}")
    return m


def key_m(value: Any) -> int:
    return even_m(value, MIN_KEY_M, MAX_MATRIX_M, " for keys")


def allow_matrix(m: int) -> None:
    if m > MAX_MATRIX_M:
        raise ValueError(f"a k x n matrix is built only for m up to {MAX_MATRIX_M}, got m = {m}")


def thread_count(threads: Any) -> int:
    """``None`` stands for every processor."""
    return os.cpu_count() or 1 if threads is None else integer(threads, "threads", 1, MAX_THREADS)
