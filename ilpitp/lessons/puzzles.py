"""The sandbox's small networks, and puzzles whose goals the engine checks."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ilpitp.analysis.indices import Indices
from ilpitp.networks.network import Network, build_network

PEOPLE = tuple("ABCDEFGH")
ALPHA = Fraction(1)
"""The puzzles are set at this alpha, where a hurdle is just the number of followers."""

Links = frozenset[str]
"""Each link is two letters: ``AB`` means that B follows A."""


def _links(**followers: str) -> Links:
    """Build links from each person's followers: ``_links(A="BC")`` means that B and C follow A."""
    return frozenset(one + other for one, others in followers.items() for other in others)


FREE_LINKS = _links(A="BCDE", B="AC", C="H", D="EF", E="F", F="GH", G="H")
PUZZLE_LINKS = _links(A="CDF", B="H", C="D", D="G", E="A", F="BDH", G="CF")


class Puzzle(NamedTuple):
    """A goal to reach by adding at most ``new_links`` links, and removing none.

    ``is_met`` tests the goal on the changed network, and ``moral`` is what the solution teaches.
    """

    task: str
    new_links: int
    is_met: Callable[[Indices], bool]
    moral: str

    def keeps_to_rules(self, links: Links) -> bool:
        """Whether ``links`` keeps all the puzzle's links, and adds no more than are allowed."""
        return links >= PUZZLE_LINKS and len(links - PUZZLE_LINKS) <= self.new_links


PUZZLES = {
    "The underdog": Puzzle(
        "No one follows H. With two new links, make H a launcher who reaches five people or more.",
        2,
        lambda indices: indices.is_launcher[-1] and indices.reach[-1] >= 5,
        "It matters less how many follow you than who they are.",
    ),
    "Everyone": Puzzle(
        "With one new link, make A’s message reach everyone.",
        1,
        lambda indices: indices.reach[0] == len(PEOPLE) - 1,
        "A new follower also makes someone press harder on their old ones.",
    ),
    "The bottleneck": Puzzle(
        "With one new link, make A’s message reach only two people, or fewer.",
        1,
        lambda indices: indices.reach[0] <= 2,
        "Someone who gains a follower is harder to convince.",
    ),
}


def network_of(links: Links) -> Network:
    """Build the network of the eight people with these links."""
    pairs = [[PEOPLE.index(end) for end in link] for link in sorted(links)]
    tails, heads = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    return build_network(PEOPLE, tails, heads, direction="influences")
