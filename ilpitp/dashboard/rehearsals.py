"""What the pages ask of the engine, on tiny networks, so that its kernels get compiled.

Each function imports only what it needs. Those of the first page need no pandas, and so start
a second sooner.
"""

from collections.abc import Callable
from io import StringIO
from typing import TYPE_CHECKING

import numpy as np

import ilpitp
from ilpitp.support.arrays import Arcs, Thresholds

if TYPE_CHECKING:
    from ilpitp.networks.network import Network


def _pair() -> Thresholds:
    """Two people, one of whom follows the other."""
    return Thresholds(Arcs.from_pairs(np.array([0]), np.array([1]), 2), *np.ones((2, 2), np.int64))


def _network(size: int = 60) -> "Network":
    from ilpitp.paper.generator import small_world

    return small_world(size, 4, 0.3, 0.8)


def _walk() -> None:
    """The slowest kernel of the indices, alone, so that the other helper can compile the rest."""
    from ilpitp.engine.cascades.spread import KernelModel
    from ilpitp.engine.cascades.walk import Walk, walk_on

    walk = Walk.at_root(KernelModel.of(_pair()), np.zeros(2, np.int32))
    walk_on(walk, 2, 0, 1, np.empty((1, 4), np.int32))


def _indices() -> None:
    from ilpitp.engine.cascades.reach import count_reach

    count_reach(_pair())


def _pick() -> None:
    from ilpitp.engine.cascades.missing import drop_links
    from ilpitp.engine.rivals.forward import Rival, expected_active
    from ilpitp.engine.teams.team_cascade import TeamCascade
    from ilpitp.support.progress import silent

    arcs, everyone = _pair().arcs, np.ones(2, bool)
    drop_links(arcs, 0.1, 0, mutual=False)
    TeamCascade(_pair(), everyone)
    expected_active(
        Rival(arcs, arcs, np.ones(2), False, ~everyone), np.array([0]), everyone, silent
    )


def _drawing() -> None:
    from ilpitp.figures.drawing.paint import cascade_paint
    from ilpitp.figures.drawing.scene import build_scene

    scene = build_scene(network := _network())
    cascade_paint(ilpitp.trace_cascade(network, "1", 1), scene)


def _critical_alpha() -> None:
    from ilpitp.analysis.critical import reach_by_alpha

    reach_by_alpha(network := _network(), 0)
    ilpitp.rank_launchers(network, 1, confidence=0.9)


def _leaders() -> None:
    ilpitp.find_leaders(_network(), 2)


def _groups_and_time() -> None:
    from ilpitp.analysis.communities import with_communities

    with_communities(_network())
    ilpitp.timeline(ilpitp.read_network(StringIO("follower,followed,date\nBo,Ana,2024-01-05")), 1)


def _metrics() -> None:
    ilpitp.centralities(_network())


def _team_for_a_budget() -> None:
    ilpitp.plan_campaign(network := _network(), 3, budget=20, strategy="robust", effort=0.01)
    ilpitp.compare_teams(network, 1, {"one": "1"})


def _team_for_a_coverage() -> None:
    ilpitp.plan_campaign(_network(), 3, coverage=1, effort=0.01)
    ilpitp.plan_campaign(_network(12), 3, coverage=1)


def _large_file() -> None:
    from ilpitp.engine.dictionary import Dictionary, hashed

    empty_texts = hashed(np.empty(0, np.uint8), *np.zeros((2, 100_000), np.int32))
    Dictionary().number(empty_texts, np.empty(100_000, np.int32))


def _protection_and_fitting() -> None:
    ilpitp.plan_protection(network := _network(), 1, 2)
    ilpitp.fit_alpha(network, network.names[:20].tolist())


FIRST_PAGE: tuple[Callable[[], None], ...] = (_walk, _indices, _pick, _drawing)
OTHER_PAGES: tuple[Callable[[], None], ...] = (
    _critical_alpha,
    _leaders,
    _groups_and_time,
    _metrics,
    _team_for_a_coverage,
    _team_for_a_budget,
    _protection_and_fitting,
    _large_file,
)
"""In about the order in which people reach the pages. The helpers take them in turn."""
