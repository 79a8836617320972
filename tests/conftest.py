import gc

import pytest
from hypothesis import HealthCheck, settings

from tests import public_networks

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")

SHARING = {"browser": "browser", "scheduler": "cluster"}
"""Tests that use one of these fixtures run in one process, so that it is started once.

They count as long, unless they are marked as a journey.
"""


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        used = set(item.fixturenames)
        for fixture in used & SHARING.keys():
            item.add_marker(pytest.mark.xdist_group(SHARING[fixture]))
        if used & SHARING.keys() and not item.get_closest_marker("journey"):
            item.add_marker(pytest.mark.long)


def pytest_collection_finish():
    """Spare every later garbage collection the walk through all that has been imported."""
    gc.freeze()


@pytest.fixture(scope="session")
def public():
    """Gives the path of one of the public networks, or skips the test."""

    def find(name):
        path, source = public_networks.FOLDER / name, public_networks.LISTED[name]["source"]
        if not path.exists():
            way = "run `make networks`" if source.startswith("http") else f"copy it from {source}"
            pytest.skip(f"needs {path}: {way}")
        return path.resolve()

    return find
