"""Rehearsals: tiny runs of what the pages ask of the engine, so that its kernels get compiled.

`warming` calls them, and their results are thrown away. Each is named after the feature whose
kernels it compiles, and imports only what it needs. The rehearsals of the first page call the
engine directly, since importing pandas would delay them. A browser test checks that the pages have
nothing left to compile afterwards.
"""

from collections.abc import Callable
from io import StringIO
from typing import TYPE_CHECKING

import numpy as np

import ilpitp
from ilpitp.support.arrays import Arcs, Thresholds

if TYPE_CHECKING:
    from ilpitp.networks.network import Network


def _two_pairs() -> Thresholds:
    """Return a model of four people, in which 1 follows 0 and 3 follows 2."""
    arcs = Arcs.from_pairs(np.array([0, 2]), np.array([1, 3]), 4)
    return Thresholds(arcs, *np.ones((2, 4), np.int64))


def _small_network(size: int = 60) -> "Network":
    from ilpitp.paper.generator import small_world

    return small_world(size, 4, 0.3, 0.8)


def _walk() -> None:
    """Compile only the indices' slowest kernel, while the other helper runs `_indices`."""
    from ilpitp.engine.cascades.spread import KernelModel
    from ilpitp.engine.cascades.walk import Walk, walk_on

    walk = Walk.at_root(KernelModel.of(_two_pairs()), np.zeros(4, np.int32))
    walk_on(walk, 4, 0, 1, np.empty((1, 4), np.int32))


def _indices() -> None:
    from ilpitp.engine.cascades.reach import count_reach

    count_reach(_two_pairs())


def _critical_alpha() -> None:
    from ilpitp.engine.critical.levels import critical_levels

    critical_levels(_two_pairs(), np.ones(4, np.int64), np.array([0]), 1)


def _chance() -> None:
    """Compile the kernels for a chance's trials, and for the second forecast by a rival model."""
    from ilpitp.engine.cascades.missing import drop_links
    from ilpitp.engine.rivals.forward import Rival, expected_active
    from ilpitp.engine.teams.team_cascade import TeamCascade
    from ilpitp.support.progress import silent

    arcs, everyone = _two_pairs().arcs, np.ones(4, bool)
    drop_links(arcs, 0.1, 0, mutual=False)
    TeamCascade(_two_pairs(), everyone)
    rival = Rival(arcs, arcs, np.ones(4), False, ~everyone)
    expected_active(rival, np.array([0]), everyone, silent)


def _leaders() -> None:
    from ilpitp.engine.cascades.leading import Gains

    gains = Gains(_two_pairs(), np.array([1, 0, 1, 0]))
    gains.cover(0)
    gains.near_best(np.ones(4, bool), (1, 1))


def _layout() -> None:
    from scipy.sparse import csr_array

    from ilpitp.figures.drawing.layout import lay_out

    ring = np.roll(np.eye(60), 1, axis=0)
    lay_out(csr_array(ring + ring.T), np.ones(60), (100, 100))


def _cascade() -> None:
    """Compile the kernels that trace and draw one cascade, and find its reach at every alpha."""
    from ilpitp.analysis.critical import reach_by_alpha
    from ilpitp.figures.drawing.paint import cascade_paint
    from ilpitp.figures.drawing.scene import build_scene

    scene = build_scene(network := _small_network())
    cascade_paint(ilpitp.trace_cascade(network, "1", 1), scene)
    reach_by_alpha(network, 0)


def _launchers() -> None:
    ilpitp.rank_launchers(network := _small_network(), 1, confidence=0.9)
    ilpitp.find_leaders(network, 2)


def _groups_and_time() -> None:
    from ilpitp.analysis.communities import with_communities

    with_communities(_small_network())
    ilpitp.timeline(ilpitp.read_network(StringIO("follower,followed,date\nBo,Ana,2024-01-05")), 1)


def _metrics() -> None:
    ilpitp.centralities(_small_network())


def _team_for_a_budget() -> None:
    ilpitp.plan_campaign(network := _small_network(), 3, budget=20, strategy="robust", effort=0.01)
    ilpitp.compare_teams(network, 1, {"one": "1"})


def _team_for_a_coverage() -> None:
    ilpitp.plan_campaign(_small_network(), 3, coverage=1, effort=0.01)
    ilpitp.plan_campaign(_small_network(12), 3, coverage=1)  # So small that every team is tried.


def _large_file() -> None:
    from ilpitp.engine.dictionary import Dictionary, hashed

    # This many texts make the hash table grow, which takes a kernel of its own.
    empty_texts = hashed(np.empty(0, np.uint8), *np.zeros((2, 100_000), np.int32))
    Dictionary().number(empty_texts, np.empty(100_000, np.int32))


def _protection_and_fitting() -> None:
    ilpitp.plan_protection(network := _small_network(), 1, 2)
    ilpitp.fit_alpha(network, network.names[:20].tolist())


FIRST_PAGE: tuple[Callable[[], None], ...] = (
    _walk,
    _indices,
    _critical_alpha,
    _chance,
    _leaders,
    _layout,
)
"""The rehearsals for the Overview. Each list is dealt out to the helpers in rotation."""

OTHER_PAGES: tuple[Callable[[], None], ...] = (
    _cascade,
    _launchers,
    _groups_and_time,
    _metrics,
    _team_for_a_coverage,
    _team_for_a_budget,
    _protection_and_fitting,
    _large_file,
)
"""The other rehearsals, in about the order in which users reach their pages."""
