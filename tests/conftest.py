from importlib.util import find_spec

import numpy as np
import pytest
from hypothesis import HealthCheck, settings

from sage_hl._kernel import core

settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(params=core.instruction_sets())
def instructions(request):
    """Run the test on each instruction set that this processor has."""
    before = core.instruction_set()
    core.use_instruction_set(request.param)
    yield request.param
    core.use_instruction_set(before)


@pytest.fixture
def rng():
    return np.random.default_rng(2016)


def pytest_runtest_setup(item):
    if item.get_closest_marker("all_of_sage") and not find_spec("sage.all"):
        pytest.skip("needs GAP or extension fields")
