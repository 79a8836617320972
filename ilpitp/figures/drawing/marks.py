"""Marks: the rings and labels with which a drawing points out the few people that it is about."""

from typing import Any

import numpy as np

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.launchers import biggest_hub
from ilpitp.analysis.leaders import Leaders
from ilpitp.figures import palette
from ilpitp.figures.drawing.scene import LABEL_LENGTH, Scene
from ilpitp.networks.network import Network
from ilpitp.support.wording import counted, short_names
from ilpitp.text.phrases import spoken
from ilpitp.text.recommendation import cost_of

Mark = dict[str, Any]
"""Plain data for ``web/marks.js``."""


def finding_marks(
    advice: Advice, scene: Scene, leaders: Leaders | None = None, own: int | None = None
) -> list[Mark]:
    """Mark the leaders if given, or else the recommended launcher and the most followed node.

    ``own`` is the user's own choice of seed, which is marked too.
    """
    indices, costs = advice.indices, advice.costs
    network = indices.network
    roles: dict[int, tuple[str, str]] = {}
    if leaders is None:
        hub, role = biggest_hub(network, costs), "The pick" if own is None else "Recommended"
        roles[hub] = "Most followed: ", palette.HELD_OUT
        roles[advice.pick] = f"{role}{', and most followed' * (advice.pick == hub)}: ", palette.BOTH
    else:
        for node, color in zip(leaders.nodes.tolist(), palette.AUDIENCES, strict=False):
            roles[node] = "", color
    if own is not None:
        roles[own] = "Your pick: ", palette.LAUNCHER
    marks, labels = [], short_names(network.names[list(roles)], LABEL_LENGTH)
    for (node, (role, color)), label in zip(roles.items(), labels, strict=True):
        reach = f"reaches {counted(indices.reach[node])}"
        detail = f"{cost_of(network, costs, node)} · {reach}" if role else reach
        marked = mark(network, scene, node, role + spoken(label), detail.capitalize(), color)
        marks.append(marked | {"is_bare": not role})  # A ring would hide a leader's followers.
    return marks


def seed_marks(cascade: Cascade, scene: Scene) -> list[Mark]:
    """Mark a cascade's seed. A cascade with several seeds gets no marks."""
    if len(cascade.seeds) != 1:
        return []
    network, seed = cascade.network, int(cascade.seeds[0])
    label = spoken(short_names([network.names[seed]], LABEL_LENGTH)[0])
    reach = f"Reaches {counted(cascade.reach) if cascade.reach else 'no one'}"
    return [mark(network, scene, seed, label, reach, palette.LAUNCHER)]


def mark(network: Network, scene: Scene, node: int, title: str, detail: str, color: str) -> Mark:
    """Return the mark for one node: a ring, with a label unless the title is empty."""
    x, y = np.round(scene.place_of(network, node), 1).tolist()
    name = str(network.names[node])
    return {"name": name, "x": x, "y": y, "title": title, "detail": detail, "color": color}
