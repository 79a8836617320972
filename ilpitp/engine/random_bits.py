"""Random numbers for kernels, by SplitMix64.

A number depends only on a counter, and never on the thread that draws it. Get a first counter from
`stream`, add `STRIDE` to it before each draw, and pass it to `uniform`.
"""

import numpy as np

from ilpitp.engine.compiled import step

STRIDE = np.uint64(0x9E3779B97F4A7C15)
"""What a stream's counter rises by from one draw to the next."""


@step
def mixed(value: np.uint64) -> np.uint64:
    """Return 64 random bits that depend on the value alone."""
    value = (value ^ value >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    value = (value ^ value >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return value ^ value >> np.uint64(31)


@step
def stream(key: int, number: int) -> np.uint64:
    """Return the first counter of a stream of draws. Each key and number give their own stream."""
    return mixed(mixed(np.uint64(key) + STRIDE) + np.uint64(number) * STRIDE)


@step
def uniform(counter: np.uint64) -> float:
    """Return the counter's random number, which is uniform, above 0 and below 1."""
    return (float(np.int64(mixed(counter) >> np.uint64(12))) + 0.5) * 2.0**-52
