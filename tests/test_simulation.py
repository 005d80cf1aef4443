import csv
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from math import comb, erfc, sqrt
from multiprocessing import get_context

import numpy as np
import pytest
from sage.coding import codes_catalog as codes
from sage.coding.reed_muller_code import BinaryReedMullerCode
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_hl import HLCode, _monte_carlo
from sage_hl._failure_rates import make_point
from sage_hl._trials import _errors
from sage_hl.security import recover_key, recover_message
from sage_hl.simulation import failure_rate

from . import plain
from .support import keys

C = HLCode(8, seed=1)


def close(count, trials, probability):
    return abs(count - trials * probability) <= 4 * sqrt(trials * probability * (1 - probability))


def test_fixed_weights_against_all_error_patterns():
    small = HLCode(4, Y=plain.PAPER_Y)
    errors = plain.all_words(16)
    messages, ok = small.decoder().decode_batch(errors)
    for point in failure_rate(small, weight=[0, 1, 2, 3, 4, 5, 16], trials=20_000, seed=1):
        these = errors.sum(axis=1) == point.value
        assert close(point.detected, point.trials, (~ok[these]).mean())
        assert close(point.wrong, point.trials, messages[these].any(axis=1).mean())


def test_channels_against_the_repetition_codes_formulas():
    repetition = BinaryReedMullerCode(0, 3)
    reed, recursive = repetition.decoder("ReedMajority"), repetition.decoder("Recursive")

    def chance(p, weights):
        return sum(comb(8, w) * p**w * (1 - p) ** (8 - w) for w in weights)

    for point in failure_rate(reed, p=[0, 0.2, QQ(1) / 3, 1], trials=40_000, seed=1):
        assert close(point.detected, point.trials, chance(point.value, [4]))
        assert close(point.wrong, point.trials, chance(point.value, range(5, 9)))
    for point in failure_rate(recursive, ebn0_db=np.array([-2.0, 3.0]), trials=40_000, seed=1):
        assert close(point.wrong, point.trials, erfc(sqrt(10 ** (point.value / 10))) / 2)
    p = erfc(sqrt(1 / 8)) / 2
    assert close(failure_rate(reed, ebn0_db=0, trials=40_000, seed=1)[0].failures, 40_000, chance(p, range(4, 9)))
    hard = failure_rate(recursive, ebn0_db=0, soft=False, trials=40_000, seed=1)[0]
    assert close(hard.wrong, 40_000, chance(p, range(5, 9)) + chance(p, [4]) / 2)


def test_errors_are_uniform_at_mixed_weights(rng):
    weights = rng.integers(0, 6, 60_000)
    errors = _errors(weights, 5, rng)
    assert np.array_equal(errors.sum(axis=1), weights)
    _, counts = np.unique(errors[weights == 2], axis=0, return_counts=True)
    assert len(counts) == 10 and all(close(count, counts.sum(), 0.1) for count in counts)


def test_wilsons_interval():
    assert make_point(0, 263, 80, 1, 0.95)[-2:] == pytest.approx((0.2553, 0.3662), abs=1e-4)
    assert make_point(0, 20, 0, 0, 0.95)[-2:] == pytest.approx((0, 0.1611), abs=1e-4)


def test_it_stops_at_the_failure_that_is_enough():
    (point,) = failure_rate(C, weight=9, trials=10**9, max_failures=Integer(100), seed=1)
    assert point.failures == 100
    assert failure_rate(C, weight=9, trials=point.trials, seed=1)[0] == point
    assert failure_rate(C, weight=9, trials=point.trials - 1, seed=1)[0].failures == 99


def everything(**how):
    """Each kind of work that takes threads or an executor."""
    dhh, pk, _ = keys(8)
    return (
        failure_rate(C, weight=[8, 10], trials=9000, max_failures=3000, seed=1, **how),
        failure_rate(C.decoder("Recursive", 2), ebn0_db=2.5, trials=5000, seed=1, **how),
        failure_rate(HLCode(4, seed=1).decoder("RedundancyRelations"), p=0.1, trials=100, seed=1, **how),
        recover_message(pk, dhh.encrypt([1] * 128, pk), **how),
        recover_key(pk, seed=1, **how),
    )


@pytest.fixture(scope="module")
def expected():
    return everything()


def test_one_seed_gives_one_result_however_the_work_is_split(expected, monkeypatch):
    assert everything(threads=3) == expected
    with ThreadPoolExecutor(2) as pool:
        assert everything(executor=pool) == expected
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        assert everything(executor=pool) == expected
    monkeypatch.setattr(_monte_carlo, "_JOB_SECONDS", 1e-3)
    assert failure_rate(C, weight=10, trials=9000, max_failures=3000, seed=1)[0] == expected[0][1]
    assert failure_rate(C, weight=[8, 10], trials=9000, max_failures=3000, seed=2) != expected[0]


def test_on_a_dask_cluster(expected):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        assert everything(executor=client.get_executor()) == expected
        assert failure_rate(C, weight=[8, 10], trials=9000, max_failures=3000, seed=1, executor=client) == expected[0]
        assert set(client.run(lambda: "sage" in __import__("sys").modules).values()) == {False}


def test_sages_own_decoders():
    hamming = codes.HammingCode(GF(2), 3)
    assert [p.wrong for p in failure_rate(hamming, weight=[1, 2], trials=50)] == [0, 50]
    bounded = HLCode(4).decoder("Syndrome", maximum_error_weight=1)
    assert [p.detected for p in failure_rate(bounded, weight=[1, 2], trials=50)] == [0, 50]


def test_table_plot_and_csv(tmp_path):
    result = failure_rate(C, weight=[7, 9, 10], trials=500, confidence=0.9, seed=1)
    assert "90% interval" in str(result) and r"90\% interval" in latex(result)
    assert result._repr_html_().count("<tr>") == 4 and pickle.loads(pickle.dumps(result)) == result
    result.to_csv(tmp_path / "rates.csv")
    with open(tmp_path / "rates.csv") as file:
        assert [tuple(map(float, row.values())) for row in csv.DictReader(file)] == list(result)
    with pytest.raises(FileExistsError):
        result.to_csv(tmp_path / "rates.csv")
    axes = result.plot(label="Reed").axes[0]
    assert axes.lines[0].get_xydata().tolist() == [[9, result[1].rate], [10, result[2].rate]]
    assert axes.lines[-1].get_xydata().tolist() == [[7, result[0].high]]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "exactly one.*got none"),
        ({"weight": 1, "p": 0.1}, "got weight and p"),
        ({"weight": 257}, "from 0 to 256"),
        ({"weight": 1.5}, "must be an integer"),
        ({"weight": []}, "at least one value"),
        ({"p": 1.5}, "probability"),
        ({"p": "0.1"}, "real number"),
        ({"ebn0_db": float("nan")}, "NaN"),
        ({"ebn0_db": float("inf")}, "from -200 to 200"),
        ({"p": 0.1, "trials": 0}, "trials must be at least 1"),
        ({"p": 0.1, "max_failures": 0}, "max_failures must be at least 1"),
        ({"p": 0.1, "confidence": 95}, "between 0 and 1"),
        ({"p": 0.1, "executor": 4}, "concurrent.futures"),
        ({"p": 0.1, "decoder": codes.HammingCode(GF(2), 3), "threads": 2}, "not safe in threads"),
        ({"p": 0.1, "decoder": 4}, "decoder or a linear code"),
        ({"p": 0.1, "decoder": codes.HammingCode(GF(3), 2)}, r"over GF\(2\)"),
    ],
)
def test_bad_input_is_explained(options, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        failure_rate(**{"decoder": C} | options)
