"""A study's results that exist only to be drawn. `study.derived` says how they get their inputs."""

import json
from fractions import Fraction

from ilpitp.analysis.cascade import cascade_from
from ilpitp.analysis.communities import COMMUNITY
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.indices import indices_at
from ilpitp.figures.drawing.groups import attribute_categories
from ilpitp.figures.drawing.paint import Category
from ilpitp.figures.drawing.scene import Scene, build_scene, drawn_nodes
from ilpitp.figures.slider.frames import cascade_frame, classes_frame
from ilpitp.networks.network import Network
from ilpitp.study import results
from ilpitp.study.dataset import Dataset
from ilpitp.study.derived import result
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import Progress, stage
from ilpitp.text.alpha import alpha_reading


@result("Laying out the network")
def scene(dataset: Dataset, progress: Progress) -> Scene:
    """The drawing's layout."""
    return build_scene(dataset.network, progress)


@result()
def drawn(dataset: Dataset) -> Ints:
    """The positions of the nodes that are in the drawing."""
    return drawn_nodes(dataset.network)


@result("Colouring")
def categories(dataset: Dataset, group_columns: list[str], *, column: str) -> list[Category]:
    """The drawing's colours by an attribute."""
    return attribute_categories(dataset.network, column, are_groups=column in group_columns)


@result("Colouring")
def community_categories(communities: Network) -> list[Category]:
    """The drawing's colours by detected community."""
    return attribute_categories(communities, COMMUNITY, are_groups=True)


@result()
def reading_of_alpha(network: Network, alpha: Fraction) -> str:
    """The sentence beside the slider that says what the present alpha means in this network."""
    return alpha_reading(network.model, alpha)


@result("Following every cascade")
def classes_at(
    network: Network,
    min_ilp: Fraction | None,
    costs: Costs,
    is_eligible: Mask,
    drawn: Ints,
    progress: Progress,
    *,
    stop: Fraction,
) -> str:
    """The slider's frame of launchers, targets and leaders at one alpha, as JSON."""
    indices = indices_at(network, stop, min_ilp=min_ilp, progress=progress)
    leaders = None
    if not results.has_choice.function(indices, min_ilp, costs, is_eligible):
        leaders = results.leaders.function(indices, costs, is_eligible, progress)
    return _compact(classes_frame(indices.with_targets(progress), leaders, drawn))


@result("Working out the slider’s stops")
def classes_at_each(
    network: Network,
    min_ilp: Fraction | None,
    costs: Costs,
    is_eligible: Mask,
    drawn: Ints,
    progress: Progress,
    *,
    stops: tuple[Fraction, ...],
) -> list[str]:
    """The frame of `classes_at` for each of several stops, under one progress bar."""
    parts = (stage(progress, at / len(stops), (at + 1) / len(stops)) for at in range(len(stops)))
    return [
        classes_at.function(network, min_ilp, costs, is_eligible, drawn, part, stop=stop)
        for stop, part in zip(stops, parts, strict=True)
    ]


@result("Tracing the cascade")
def cascade_at(network: Network, drawn: Ints, *, seeds: Ints, stop: Fraction) -> str:
    """The slider's frame of some seeds' cascade at one alpha, as JSON."""
    return _compact(cascade_frame(cascade_from(network, network.names[seeds], stop), drawn))


def _compact(frame: object) -> str:
    return json.dumps(frame, separators=(",", ":"))
