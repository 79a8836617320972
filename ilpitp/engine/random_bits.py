"""Random numbers for kernels, by SplitMix64. They depend on a counter alone, never on a thread."""

import numpy as np

from ilpitp.engine.compiled import step

STRIDE = np.uint64(0x9E3779B97F4A7C15)
"""What a stream's counter rises by from one draw to the next."""


@step
def mixed(value: np.uint64) -> np.uint64:
    """64 random bits that depend on the value alone."""
    value = (value ^ value >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    value = (value ^ value >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return value ^ value >> np.uint64(31)


@step
def stream(key: int, number: int) -> np.uint64:
    """The first counter of one of a key's streams."""
    return mixed(mixed(np.uint64(key) + STRIDE) + np.uint64(number) * STRIDE)


@step
def uniform(counter: np.uint64) -> float:
    """A number above 0 and below 1."""
    return (float(np.int64(mixed(counter) >> np.uint64(12))) + 0.5) * 2.0**-52
