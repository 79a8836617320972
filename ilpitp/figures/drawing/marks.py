"""The few people whom a drawing rings and names, so that it shows the finding."""

from typing import Any

import numpy as np

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.launchers import biggest_hub
from ilpitp.figures import palette
from ilpitp.figures.drawing.scene import LABEL_LENGTH, Scene
from ilpitp.figures.text.phrases import spoken
from ilpitp.figures.text.recommendation import cost_of
from ilpitp.network import Network
from ilpitp.wording import counted, short_names

Mark = dict[str, Any]
"""Plain data for ``web/marks.js``."""


def finding_marks(advice: Advice, scene: Scene) -> list[Mark]:
    """The pick and the biggest star, each with their cost and their reach."""
    network, hub = advice.indices.network, biggest_hub(advice.indices.network)
    roles = {hub: "The biggest star"}
    if advice.cheapest is not None:
        roles[advice.pick] = "The pick, and biggest star" if advice.pick == hub else "The pick"
    labels = short_names(network.names[list(roles)], LABEL_LENGTH)
    return [
        mark(
            network,
            scene,
            node,
            f"{role}: {spoken(label)}",
            f"{cost_of(advice, node).capitalize()} · reaches {counted(advice.indices.reach[node])}",
            palette.HELD_OUT if role == "The biggest star" else palette.BOTH,
        )
        for (node, role), label in zip(roles.items(), labels, strict=True)
    ]


def seed_marks(cascade: Cascade, scene: Scene) -> list[Mark]:
    """A cascade's seed, if it has only one."""
    if len(cascade.seeds) != 1:
        return []
    network, seed = cascade.network, int(cascade.seeds[0])
    label = spoken(short_names([network.names[seed]], LABEL_LENGTH)[0])
    reach = f"Reaches {counted(cascade.reach) if cascade.reach else 'no one'}"
    return [mark(network, scene, seed, label, reach, palette.LAUNCHER)]


def mark(network: Network, scene: Scene, node: int, title: str, detail: str, color: str) -> Mark:
    """One person's ring, with a label unless the title is empty."""
    x, y = np.round(scene.place_of(network, node), 1).tolist()
    name = str(network.names[node])
    return {"name": name, "x": x, "y": y, "title": title, "detail": detail, "color": color}
