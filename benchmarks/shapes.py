"""Synthetic networks of awkward shapes, at any size, with their nodes in shuffled order."""

import math
from collections.abc import Callable

import numpy as np

from ilpitp.networks.network import Direction, Network, build_network
from ilpitp.support.arrays import Ints


def chain(n: int) -> Network:
    """Each node influences the next."""
    return _shuffled(n, np.arange(n - 1), np.arange(1, n), "influences")


def grid(n: int, direction: Direction = "mutual") -> Network:
    """A square in which each node is linked to the one on its right and the one below."""
    side = math.isqrt(n)
    node = np.arange(side * side).reshape(side, side)
    tails, heads = np.append(node[:, :-1], node[:-1]), np.append(node[:, 1:], node[1:])
    return _shuffled(side * side, tails, heads, direction)


def star(n: int) -> Network:
    """One hub, linked both ways to everyone."""
    return _shuffled(n, np.zeros(n - 1, dtype=np.int64), np.arange(1, n), "mutual")


def fan_in(n: int) -> Network:
    """Half the nodes influence one hub, and the hub influences the other half."""
    tails = np.append(np.arange(1, n // 2), np.zeros(n - n // 2, dtype=np.int64))
    heads = np.append(np.zeros(n // 2 - 1, dtype=np.int64), np.arange(n // 2, n))
    return _shuffled(n, tails, heads, "influences")


def clique(n: int, direction: Direction = "mutual") -> Network:
    """Every pair is linked, among just enough nodes to make 10 n pairs."""
    size = math.isqrt(20 * n)
    tails, heads = np.triu_indices(size, 1)
    return _shuffled(size, tails, heads, direction)


def communities(n: int, size: int = 500) -> Network:
    """Heavy-tailed communities of equal size; one link in a hundred leaves its own."""
    random = np.random.default_rng(1)
    ends = (size * random.random((2, 5 * n)) ** 2).astype(np.int64)
    ends += size * random.integers(n // size, size=5 * n)
    ends[1, : n // 20] = random.integers(n, size=n // 20)
    return _shuffled(n, ends[0], ends[1], "mutual")


def power_law(n: int, direction: Direction = "mutual") -> Network:
    """5 n links between ends drawn independently, so unclustered; the degree exponent is 2.5."""
    tails, heads = (n * np.random.default_rng(1).random((2, 5 * n)) ** 3).astype(np.int64)
    return _shuffled(n, tails, heads, direction)


def _shuffled(n: int, tails: Ints, heads: Ints, direction: Direction) -> Network:
    place = np.random.default_rng(2).permutation(n)
    return build_network(range(n), place[tails], place[heads], direction=direction)


SHAPES: dict[str, Callable[[int], Network]] = {
    "Chain, directed": chain,
    "Grid": grid,
    "Grid, directed": lambda n: grid(n, "influences"),
    "Star": star,
    "Many into one hub": fan_in,
    "Clique": clique,
    "Clique, directed": lambda n: clique(n, "influences"),
    "Communities of 500": communities,
    "Power law": power_law,
    "Power law, directed": lambda n: power_law(n, "influences"),
}
