"""The paper's small-world networks: Watts and Strogatz's, with some links made one-way."""

from dataclasses import replace
from numbers import Integral, Real

import numpy as np

from ilpitp.networks.network import Network, build_network
from ilpitp.support.arrays import Ints
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent, stage

_MOST_LINKS = 25_000_000
_MOST_DRAWS = 64


def small_world(
    n: int = 10_000,
    k: int = 10,
    rewiring: float = 0.3,
    two_way: float = 1.0,
    random_seed: int = 0,
    *,
    progress: Progress = silent,
) -> Network:
    """Make a small world of nodes named "1" to "n".

    The nodes stand in a ring, each linked to its ``k`` nearest. With probability ``rewiring`` a
    link's far end moves to a random node, never making a loop or a repeat. The share ``two_way``
    of the links is mutual, and each of the others points one way at random.

    >>> small_world(1000, 10, two_way=0.33)
    <Network: 1,000 nodes, 6,650 arcs, influences>
    """
    _check(n, k, rewiring, two_way, random_seed)
    random = np.random.default_rng(random_seed)
    near = np.repeat(np.arange(n), k // 2)
    far = (near + np.tile(np.arange(1, k // 2 + 1), n)) % n
    _rewire(near, far, n, rewiring, random, stage(progress, 0, 0.6))

    is_flipped = random.random(len(near)) < 0.5
    is_two_way = np.arange(len(near)) < round(two_way * len(near))
    random.shuffle(is_two_way)
    progress(0.7)
    network = build_network(
        map(str, range(1, n + 1)),
        np.where(is_flipped, far, near).astype(np.int32),
        np.where(is_flipped, near, far).astype(np.int32),
        direction="mutual" if is_two_way.all() else "influences",
        two_way=is_two_way,
    )
    progress(1)
    about = (
        f"A synthetic small world: {n:,} nodes, k = {k}, rewiring {float(rewiring):g}, "
        f"{float(two_way) * 100:g}% of the links two-way, random seed {random_seed}."
    )
    return replace(network, notes=(about,))


def _rewire(
    near: Ints, far: Ints, n: int, rewiring: float, random: np.random.Generator, progress: Progress
) -> None:
    """Move each link's far end to a random node with probability ``rewiring``, changing ``far``.

    An end that would make a loop or a repeated link is drawn again. Only in an almost complete
    network can a link run out of draws, and it then stays where it is.
    """
    moving = np.flatnonzero(random.random(len(near)) < rewiring)
    for draw in range(_MOST_DRAWS):
        progress(1 - 0.5**draw)
        if not len(moving):
            return
        ends = random.integers(n, size=len(moving))
        wanted, first = np.unique(_pair_keys(near[moving], ends), return_index=True)
        taken = np.sort(_pair_keys(near, far))
        is_free = taken.take(np.searchsorted(taken, wanted), mode="clip") != wanted
        moved = first[is_free & (ends[first] != near[moving[first]])]
        far[moving[moved]] = ends[moved]
        moving = np.delete(moving, moved)


def _pair_keys(one: Ints, other: Ints) -> Ints:
    """Return one integer for each pair of nodes, which is the same in either order."""
    return np.minimum(one, other) << 32 | np.maximum(one, other)


def _check(n: int, k: int, rewiring: float, two_way: float, random_seed: int) -> None:
    """Raise an `InputError` if an argument of `small_world` is invalid, or gives too many links."""
    for name, count, least in ("n", n, 3), ("k", k, 2), ("The random seed", random_seed, 0):
        if not isinstance(count, Integral) or count < least:
            raise InputError(f"{name} must be a whole number of at least {least}, not {count!r}.")
    if k % 2 or k >= n:
        raise InputError(
            f"k must be even and less than n ({n:,}), not {k}: "
            "each node starts with k / 2 neighbours on either side."
        )
    if int(n) * int(k) // 2 > _MOST_LINKS:
        raise InputError(f"n × k / 2 is over {_MOST_LINKS:,} links. Choose a smaller n or k.")
    for name, share in ("The rewiring probability", rewiring), ("The two-way share", two_way):
        if not isinstance(share, Real) or not 0 <= float(share) <= 1:
            raise InputError(f"{name} must be from 0 to 1, such as 0.3 for 30%, not {share!r}.")
