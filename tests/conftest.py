import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def networks():
    """The folder of real networks, which are other people's data and not in the repository."""
    folder = os.environ.get("ILPITP_NETWORKS")
    if not folder:
        pytest.skip("needs the real networks: set ILPITP_NETWORKS to their folder")
    assert Path(folder).is_dir(), f"ILPITP_NETWORKS is {folder}, which is not a folder"
    return Path(folder).resolve()
