"""Paints, which say how a scene's nodes look for one question, such as who the launchers are.

A paint is plain data for ``web/drawing.js``: `Paint` in ``web/types.d.ts``. It puts each drawn node
in a *category*, which is one entry of the legend. The *classes* are the categories of the paper:
launchers, targets and neither. A cascade's paint may add *guests*, which are nodes that the cascade
touches but that the scene of a very big network left out.
"""

import zlib
from collections.abc import Sequence
from typing import Any

import numpy as np

from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.leaders import NOT_REACHED, Leaders
from ilpitp.engine.cascades.waves import list_activators
from ilpitp.figures import palette
from ilpitp.figures.drawing.marks import seed_marks
from ilpitp.figures.drawing.scene import LABEL_LENGTH, Scene, digits
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.wording import short_names, shortened
from ilpitp.text.phrases import spoken

Paint = dict[str, Any]
Category = tuple[str, str, str, Mask | None]
"""One entry of the legend: its label, colour and shape, and the nodes that belong to it."""

MAX_GUESTS = 400
MAX_STEPS = 200
_LEGEND_NAME_LENGTH = 16
_MOST_SEEDS_SPELLED = 50
CLICK_HINT = "Click anyone to watch their cascade. Scroll to zoom, drag to pan."
HOVER_HINT = "Hover for names. Scroll to zoom, drag to pan."


def guess_paint(network: Network, scene: Scene, guesses: Sequence[int], seed: int = -1) -> Paint:
    """Paint a puzzle: the user's guesses and any seed, with nothing that gives the answer away."""
    nodes = np.arange(network.n_nodes)
    is_guess, is_seed = np.isin(nodes, guesses), nodes == seed
    categories = [
        *([("Starts it", palette.LAUNCHER, "star", is_seed)] if is_seed.any() else []),
        ("Your guess", palette.HELD_OUT, "diamond", is_guess),
        ("Others", palette.NEUTRAL, "circle", ~is_guess & ~is_seed),
    ]
    return new_paint(scene.nodes, categories, "The network.", "Click someone to make your guess.")


def class_categories(indices: Indices) -> list[Category]:
    """Sort nodes into launchers, targets and the rest. A node that is both shows as a launcher."""
    launcher, target = indices.is_launcher, indices.is_target
    targets = "Other targets" if (launcher & target).any() else "Targets"
    categories: list[Category] = [
        ("Launchers", palette.LAUNCHER, "diamond", launcher),
        (targets, palette.TARGET, "circle", target & ~launcher),
        ("Neither", palette.NEUTRAL, "ring", ~target & ~launcher),
    ]
    if (is_blocked := indices.network.model.is_blocked) is not None:
        categories[-1] = "Neither", palette.NEUTRAL, "ring", ~(target | launcher | is_blocked)
        categories.append(("Blocked", palette.HELD_OUT, "ring", is_blocked))
    return categories


def finding_categories(indices: Indices, leaders: Leaders | None) -> list[Category]:
    """Return `leader_categories` if there are leaders, or else `class_categories`."""
    if leaders is None or not len(leaders.nodes):
        return class_categories(indices)
    return leader_categories(indices.network, leaders.nodes, leaders.added_by)


def leader_categories(network: Network, leaders: Ints, added_by: Ints) -> list[Category]:
    """Sort nodes into the leaders, the people whom each leader adds, and the rest.

    ``added_by`` has, for each node, the index in ``leaders`` of who adds it, or `NOT_REACHED`.
    """
    is_leader = np.isin(np.arange(network.n_nodes), leaders)
    labels = short_names(network.names[leaders], _LEGEND_NAME_LENGTH)
    is_other = (added_by == NOT_REACHED) & ~is_leader
    categories: list[Category] = [
        ("Leaders" if len(labels) > 1 else "Leader", palette.LAUNCHER, "star", is_leader),
        *(
            (f"From {spoken(label)}", color, "circle", added_by == turn)
            for turn, (label, color) in enumerate(zip(labels, palette.AUDIENCES, strict=False))
        ),
        ("Others", palette.FAINT, "circle", is_other),
    ]
    if (is_blocked := network.model.is_blocked) is not None:
        categories[-1] = "Others", palette.FAINT, "circle", is_other & ~is_blocked
        categories.append(("Blocked", palette.HELD_OUT, "ring", is_blocked))
    return categories


def class_paint(
    indices: Indices,
    scene: Scene,
    hint: str = CLICK_HINT,
    categories: tuple[str, list[Category]] | None = None,
    leaders: Leaders | None = None,
) -> Paint:
    """Paint the classes or the leaders, with each node's reach and reached-by for its tooltip.

    To colour by something else, give its title and its categories as ``categories``.
    """
    marked = "launchers and targets" if leaders is None else "the leaders and whom they reach"
    title, shown = categories or ("", finding_categories(indices, leaders))
    about = (
        f"The network, coloured by: {title}." if title else f"The network, with {marked} marked."
    )
    paint = new_paint(scene.nodes, shown, about, hint)
    paint["facts"] = [
        ("Reaches", indices.reach[scene.nodes].tolist()),
        ("Reached by", indices.reached_by[scene.nodes].tolist()),
    ]
    return paint | _model_fields(indices.network, scene.nodes)


def comparison_paint(first: Cascade, second: Cascade, scene: Scene) -> Paint:
    """Paint whom only the first cascade reaches, only the second, both, or neither."""
    is_seed = (first.wave == 0) | (second.wave == 0)
    only_first, only_second, both = first.overlap(second)
    names = short_names(cascade.network.names[cascade.seeds[0]] for cascade in (first, second))
    categories = [
        ("Seeds", palette.LAUNCHER, "star", is_seed),
        (f"Only {names[0]}", palette.HELD_OUT, "diamond", only_first),
        (f"Only {names[1]}", palette.TARGET, "circle", only_second),
        ("Both", palette.BOTH, "circle", both),
        ("Neither", palette.NEUTRAL, "ring", ~(only_first | only_second | both | is_seed)),
    ]
    paint = new_paint(scene.nodes, categories, "Two cascades compared on the network.", HOVER_HINT)
    return paint | _model_fields(first.network, scene.nodes)


def relay_paint(cascade: Cascade, scene: Scene) -> Paint:
    """Paint who hears the message from the seed itself, and who only because others pass it on."""
    categories = [
        ("Seed", palette.LAUNCHER, "star", cascade.wave == 0),
        ("Told by the seed", palette.TARGET, "circle", cascade.wave == 1),
        ("Told by others", palette.BOTH, "diamond", cascade.wave > 1),
        ("Untouched", palette.FAINT, "circle", cascade.wave < 0),
    ]
    paint = new_paint(scene.nodes, categories, "One seed’s cascade on the network.", HOVER_HINT)
    return paint | {"marks": seed_marks(cascade, scene)}


def protection_paint(before: Cascade, after: Cascade, protected: Ints, scene: Scene) -> Paint:
    """Paint whom a cascade still reaches and whom it spares, once some people are protected."""
    is_protected = np.isin(np.arange(len(before.wave)), protected)
    categories = [
        ("Starts it", palette.LAUNCHER, "star", before.wave == 0),
        ("Protected", palette.HELD_OUT, "diamond", is_protected),
        ("Spared", palette.BOTH, "circle", (before.wave > 0) & (after.wave < 0) & ~is_protected),
        ("Still reached", palette.TARGET, "circle", after.wave > 0),
        ("Untouched", palette.FAINT, "circle", (before.wave < 0) & ~is_protected),
    ]
    paint = new_paint(scene.nodes, categories, "A cascade before and after protection.", HOVER_HINT)
    return paint | _model_fields(after.network, scene.nodes)


def cascade_paint(cascade: Cascade, scene: Scene) -> Paint:
    """Paint a cascade to be played wave by wave, with guests if the scene left nodes out."""
    guests = _guests(cascade, scene)
    nodes = np.append(scene.nodes, guests)
    categories = cascade_categories(cascade.wave, None, cascade.held_out)
    paint = new_paint(nodes, categories, f"A cascade that reaches {cascade.reach:,} people.", "")

    # The player has a stop for each wave, or for every few waves of a very long cascade.
    stops, reach = cascade.growth(MAX_STEPS)
    wave = cascade.wave[nodes]
    paint["cascade"] = _reasons(cascade, nodes) | {
        "story": _cascade_id(cascade.seeds),
        "steps": [{"wave": int(w), "reach": int(r)} for w, r in zip(stops, reach, strict=True)],
        "step": np.where(wave < 0, -1, np.searchsorted(stops, wave)).tolist(),
    }
    paint["guests"] = _place_guests(cascade.network, scene, guests, paint["cascade"]["by"])
    return paint | {"marks": seed_marks(cascade, scene)} | _model_fields(cascade.network, nodes)


def with_focus(paint: Paint, network: Network, scene: Scene, node: int) -> Paint:
    """Return the paint with one node highlighted, along with its followers and whom it follows."""
    is_self, follows, followed = np.zeros((3, network.n_nodes), dtype=bool)
    is_self[node] = follows[network.followers.row(node)] = True
    followed[network.influencers.row(node)] = True
    follows[node] = followed[node] = False
    categories: list[Category] = [
        (shortened(network.names[node]), palette.LAUNCHER, "star", is_self),
        ("Followers only", palette.TARGET, "circle", follows & ~followed),
        ("Followed only", palette.HELD_OUT, "diamond", followed & ~follows),
        ("Both ways", palette.BOTH, "circle", follows & followed),
    ]
    nodes = np.append(scene.nodes, network.positions_of(paint["guests"]["names"]))
    lit = new_paint(nodes, categories, "", "")
    others = np.flatnonzero((follows | followed)[nodes])
    focus = {
        "node": int(next(iter(np.flatnonzero(nodes == node)), -1)),
        "legend": lit["legend"],
        "others": others.tolist(),
        "ways": np.array(lit["category"])[others].tolist(),
    }
    return paint | {"focus": focus}


def colouring(categories: Sequence[Category], nodes: Ints) -> dict[str, Any]:
    """Return just a legend and each node's category, packed small: `Colouring` in types.d.ts."""
    category, legend = _categorised(nodes, categories)
    return {"legend": legend, "categories": digits(category)}


def _categorised(nodes: Ints, categories: Sequence[Category]) -> tuple[Ints, list[dict[str, Any]]]:
    """Return the index of each given node's category, and the legend as plain data."""
    category, legend = np.zeros(len(nodes), dtype=int), []
    for index, (label, color, shape, members) in enumerate(categories):
        if members is not None:
            category[members[nodes]] = index
        count = None if members is None else int(np.count_nonzero(members))
        quiet = color == palette.FAINT
        legend.append(
            {"label": label, "color": color, "shape": shape, "count": count, "quiet": quiet}
        )
    return category, legend


def new_paint(nodes: Ints, categories: Sequence[Category], description: str, hint: str) -> Paint:
    """Return a paint that gives each drawn node its category. The legend counts the whole network.

    ``description`` is for screen readers and saved figures, and ``hint`` goes under the drawing.
    """
    category, legend = _categorised(nodes, categories)
    return {
        "legend": legend,
        "category": category.tolist(),
        "facts": [],
        "marks": [],
        "guests": {"names": [], "labels": [], "degree": [], "x": [], "y": []},
        "description": description,
        "hint": hint,
    }


def cascade_categories(wave: Ints, is_newest: Mask | None, held_out: Mask) -> list[Category]:
    """Return a cascade's categories, in the order of ``CATEGORY`` in web/categories.js."""
    earlier = wave > 0 if is_newest is None else (wave > 0) & ~is_newest
    return [
        (
            "Seed" if np.count_nonzero(wave == 0) == 1 else "Seeds",
            palette.LAUNCHER,
            "star",
            wave == 0,
        ),
        ("This wave", palette.BOTH, "diamond", is_newest),
        ("Reached", palette.TARGET, "circle", earlier),
        ("Held out", palette.HELD_OUT, "ring", held_out),
        ("Untouched", palette.FAINT, "circle", (wave < 0) & ~held_out),
    ]


def _cascade_id(seeds: Ints) -> str:
    """Return text that identifies a cascade by its seeds, at any alpha. A big team is hashed."""
    if len(seeds) <= _MOST_SEEDS_SPELLED:
        return ",".join(map(str, seeds))
    return f"{len(seeds)} seeds, {zlib.crc32(seeds.tobytes())}"


def _model_fields(network: Network, nodes: Ints) -> Paint:
    """Return what tooltips need of the model: its rule, real follower counts and blocked nodes."""
    model = network.model
    return {
        "rule": model.rule,
        "strength": None if model.counts is None else model.strength[nodes].tolist(),
        "blocked": np.flatnonzero(np.isin(nodes, model.blocked)).tolist(),
    }


def _reasons(cascade: Cascade, nodes: Ints) -> dict[str, Any]:
    """Return the figures that say why each drawn node was activated or held out.

    ``pressers`` counts the nodes that pressed it, and ``by`` is the index in ``nodes`` of one of
    them, or -1 if that one is not drawn or there is none.
    """
    starts, found = list_activators(cascade.network.pressers, cascade.wave, nodes.astype(np.int64))
    pressers = np.diff(starts)
    by = cascade.carrier[nodes]
    held_out = cascade.held_out[nodes]
    by[held_out] = found[starts[:-1][held_out]]
    index = np.full(cascade.network.n_nodes + 1, -1)  # The extra entry maps -1 to -1.
    index[nodes] = np.arange(len(nodes))
    return {
        "wave": cascade.wave[nodes].tolist(),
        "pressure": cascade.pressure[nodes].tolist(),
        "hurdle": cascade.hurdle[nodes].tolist(),
        "pressers": pressers.tolist(),
        "by": index[by].tolist(),
    }


def _guests(cascade: Cascade, scene: Scene) -> Ints:
    """Return up to `MAX_GUESTS` nodes that the cascade touches but the scene left out.

    The activated nodes come first, by wave, and then those that held out.
    """
    if len(scene.nodes) == cascade.network.n_nodes:
        return scene.nodes[:0]
    touched = cascade.touched()
    return touched[~np.isin(touched, scene.nodes, kind="table")][:MAX_GUESTS]


def _place_guests(network: Network, scene: Scene, guests: Ints, by: list[int]) -> dict[str, Any]:
    """Return the guests as plain data, each placed near the node that passed it the message.

    A guest with no such node, such as a seed, goes where `Scene.place_of` puts it.
    """
    position = np.vstack([scene.position, np.zeros((len(guests), 2))])
    for index, guest in enumerate(guests, start=len(scene.nodes)):
        anchor = position[by[index]] if by[index] >= 0 else scene.place_of(network, guest)
        position[index] = anchor + np.random.default_rng(guest).normal(0, 40, 2)
    x, y = position[len(scene.nodes) :].round(1).T.tolist()
    names = [str(name) for name in network.names[guests]]
    labels, degree = short_names(names, LABEL_LENGTH), network.degree[guests].tolist()
    return {"names": names, "labels": labels, "degree": degree, "x": x, "y": y}
