"""What every tab shares: the cache of results, the work under way, and the samples."""

import threading

from cachetools import cached

from ilpitp.dashboard.state.jobs import Jobs
from ilpitp.study.cache import Cache
from ilpitp.study.dataset import Dataset, Source
from ilpitp.study.runner import Runner
from ilpitp.support.samples import SAMPLES, sample_files

CACHE = Cache(budget=128_000_000, bytes_per_node=300)
JOBS = Jobs()

RUNNER = Runner(CACHE)
"""The runner for work outside a page's run, such as a download's. It shows no progress."""


@cached({}, condition=threading.Condition())  # Tabs that arrive together wait for one reading.
def sample_dataset(key: str) -> Dataset:
    """Return a bundled sample, which is read once for all tabs."""
    return Source(SAMPLES[key].title, *sample_files(key), origin=key).open()


def is_sample(dataset: Dataset) -> bool:
    """Whether the dataset is a bundled sample with no reading option changed."""
    return dataset.origin in SAMPLES and dataset is sample_dataset(dataset.origin)
