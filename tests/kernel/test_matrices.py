import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_hl._kernel import core
from sage_hl._kernel.bitmatrix import BitMatrix

from .. import plain

pytestmark = pytest.mark.usefixtures("instructions")

sizes = st.sampled_from([0, 1, 5, 63, 64, 65, 130, 200])
widths = sizes | st.sampled_from([1100, 2500])
seeds = st.integers(0, 2**32).map(np.random.default_rng)


@given(sizes, sizes, widths, seeds)
def test_product_and_transpose(rows, inner, columns, rng):
    a, b = plain.random_bits(rng, rows, inner), plain.random_bits(rng, inner, columns)
    A, B = BitMatrix.from_bits(a), BitMatrix.from_bits(b)
    assert BitMatrix.from_bits(plain.product(a, b)) == A @ B
    assert np.array_equal(B.combine(a), plain.product(a, b))
    assert B.transpose() == BitMatrix.from_bits(b.T)
    assert pickle.loads(pickle.dumps(B)) == B


@given(sizes, sizes, widths, seeds, st.sampled_from([0.02, 0.5]))
def test_elimination(rows, rank, columns, rng, density):
    m = plain.product(rng.random((rows, rank)) < density, rng.random((rank, columns)) < density)
    M = BitMatrix.from_bits(m)
    expected, expected_pivots = plain.echelon(m)
    found, pivots = M.echelon()
    assert pivots.tolist() == expected_pivots
    assert np.array_equal(found.to_bits(), expected)
    reducer, _ = M.reducer()
    assert reducer @ M == found.stack(BitMatrix.zeros(rows - len(pivots), columns))
    assert reducer.inverse() @ reducer == BitMatrix.identity(rows)
    assert M.left_kernel().nrows == rows - len(pivots)


def test_a_singular_matrix_has_no_inverse():
    with pytest.raises(ZeroDivisionError, match="rank 1"):
        BitMatrix.from_bits(np.ones((3, 3), np.uint8)).inverse()


def test_every_size_is_checked():
    def words(*shape):
        return np.zeros(shape, np.uint64)

    def bits(*shape):
        return np.zeros(shape, np.uint8)

    calls = [
        lambda: core.moebius_rows(words(3, 1)),
        lambda: core.transpose(words(65, 1), words(64, 1)),
        lambda: core.transpose(words(64, 1), words(65, 1)),
        lambda: core.multiply(words(1, 1), words(65, 1), words(1, 1)),
        lambda: core.multiply(words(2, 1), words(64, 1), words(1, 1)),
        lambda: core.multiply(words(1, 1), words(64, 2), words(1, 1)),
        lambda: core.combine(bits(1, 5), words(4, 1), bits(1, 64)),
        lambda: core.combine(bits(1, 4), words(4, 1), bits(1, 65)),
        lambda: core.combine(bits(2, 4), words(4, 1), bits(1, 64)),
        lambda: core.eliminate(words(4, 1), 1, 0),
        lambda: core.eliminate(words(4, 1), 0, 5),
    ]
    for call in calls:
        with pytest.raises(ValueError, match=r"expected|must be|outside"):
            call()
