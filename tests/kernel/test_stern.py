import numpy as np
import pytest

from sage_hl._kernel import core, stern
from sage_hl._kernel.bitmatrix import BitMatrix
from sage_hl._kernel.monomial_code import reed_muller

from .. import plain

pytestmark = pytest.mark.usefixtures("instructions")


def never():
    return False


def indicators(supports, n):
    words = np.zeros((len(supports), n + 1), np.uint8)
    np.put_along_axis(words, supports, 1, axis=1)
    return words[:, :n].copy()


@pytest.mark.parametrize(("n", "k", "weight"), [(60, 24, 2), (100, 50, 4), (250, 130, 9), (700, 300, 14)])
def test_a_planted_word_is_found_about_as_soon_as_the_model_says(n, k, weight, rng):
    plan, iterations = stern.best_plan(n, k, weight), []
    for seed in range(60):
        word = plain.with_errors(rng, np.zeros((1, n), np.uint8), weight)
        G = BitMatrix.from_bits(np.concatenate([plain.random_bits(rng, k - 1, n), word]))
        haul = stern.search(stern.Systematic.of(G), plan, None, seed, 10**4, 1, never)
        assert np.array_equal(indicators(haul.supports[:1], n), word)
        iterations.append(haul.iterations)
    # A small code is done in an iteration or two, before the model's steady rate applies.
    assert (0.5 if k > 100 else 0) < np.mean(iterations) * plan.chance() < 2


@pytest.mark.parametrize("targets", [1, 3, 7])
def test_the_model_counts_the_pairings(targets, rng):
    rows = plain.random_bits(rng, 512, 1024)
    rows[:100] = plain.with_errors(rng, np.zeros((100, 1024), np.uint8), 17)
    plan = stern.best_plan(1024, 512, 17)._replace(targets=targets)
    haul = stern.search(stern.Systematic.of(BitMatrix.from_bits(rows)), plan, None, 1, 1500, 10**6, never)
    assert 0.8 < len(haul.supports) / (100 * haul.iterations * plan.chance()) < 1.4


def test_all_that_is_found_is_a_light_codeword_and_neighbours_share_half():
    code = reed_muller(3, 8)
    G = code.generator()
    first = stern.search(stern.Systematic.of(G), stern.best_plan(256, code.k, 32), None, 1, 500, 50, never).supports
    near = stern.search_neighbours(G, first[0], 2, 100, 50, never).supports
    assert len(first) >= 50 and len(near) >= 50
    for word in indicators(np.concatenate([first, near]), 256):
        assert word.sum() == 32 and code.unencode(word)[1]
    assert set(np.isin(near, first[0]).sum(axis=1).tolist()) == {16}


def test_tags_filter_the_words():
    code, tags = stern.Systematic.of(reed_muller(2, 5).generator()), (np.arange(32) == 7).astype(np.uint64)
    supports = stern.search(code, stern.best_plan(32, 16, 8), tags, 1, 100, 20, never).supports
    assert len(supports) >= 20 and (supports == 7).any(axis=1).all()


@pytest.mark.parametrize(
    "change",
    [
        {0: np.zeros((4, 2), np.uint64)},
        {0: np.full((4, 1), 1 << 20, np.uint64)},
        {0: np.zeros((0, 1), np.uint64), 1: []},
        {1: range(3)},
        {3: 0},
        {5: 20},
        {4: -1},
        {7: 4},
        {8: 0},
    ],
)
def test_every_size_is_checked(change):
    good = [np.zeros((4, 1), np.uint64), range(4), range(4, 24), 3, 2, 4, 4, 1, 1, 0]
    assert len(core.Search(*good).step()) >= 4
    with pytest.raises(ValueError):
        core.Search(*(change.get(i, argument) for i, argument in enumerate(good)))
