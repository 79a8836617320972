"""The text of a person's card: what is known about them, and what changes if they refuse."""

import numpy as np
import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.advice import Advice, Risk
from ilpitp.analysis.indices import Indices
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import percent, shortened, spell_alpha, spell_chance
from ilpitp.text.changes import launcher_changes
from ilpitp.text.column_titles import label, spell_cell
from ilpitp.text.phrases import Headline, headlines, name, names, say

MOST_NAMED = 5


def portrait(indices: Indices, risk: Risk | None, evidence: pd.DataFrame, status: str) -> Markup:
    """Return the HTML of a card: class, reach, chance, posts, attributes and neighbours.

    ``evidence`` has one row, whose index says who the person is. ``status`` is a sentence on
    whether they may be hired, or is empty.
    """
    node = int(evidence.index[0])
    network, is_launcher = indices.network, indices.is_launcher[node]
    standing = {
        (True, True): "a launcher and a target",
        (True, False): "a launcher",
        (False, True): "a target",
        (False, False): "neither a launcher nor a target",
    }[is_launcher, indices.is_target[node]]
    standing = "blocked" if node in network.model.blocked else standing
    figures = [
        Headline(
            "Reaches",
            f"{indices.reach[node]:,}",
            percent(indices.ilp[node]),
            "ilp-launcher" if is_launcher else "",
        ),
        Headline(
            "Reached by",
            f"{indices.reached_by[node]:,}",
            percent(indices.itp[node]),
            "ilp-target" if indices.is_target[node] else "",
        ),
    ]
    if risk:
        gloss = "safe" if risk.is_safe[node] else "not safe"
        figures.append(Headline("Chance", spell_chance(risk.chance[node]), gloss))
    known = network.attributes.iloc[[node]].convert_dtypes().dropna(axis=1)
    facts = [
        *(
            (label(column).title, spell_cell(cells.iloc[0], label(column).kind))
            for column, cells in evidence.items()
        ),
        *((column, shortened(cells.iloc[0], 200)) for column, cells in known.items()),
        *_neighbours(network, node),
    ]
    return say(
        '<p class="ilp-text">At α = {}, <b>{}</b>. {}</p>{}<dl class="ilp-facts">{}</dl>',
        spell_alpha(indices.alpha),
        standing,
        status,
        headlines(figures),
        Markup().join(say("<dt>{}</dt><dd>{}</dd>", *fact) for fact in facts),
    )


def refusal_story(before: Advice, after: Advice, node: int, seed: int | None) -> Markup:
    """Say how blocking ``node`` changes the launchers, the pick and one seed's reach.

    ``before`` and ``after`` are the advice without and with the block. The reach is that of
    ``seed``, or of the earlier pick if ``seed`` is None.
    """
    network = after.indices.network
    parts = [say("If they refuse:"), launcher_changes(before.indices, after.indices)]
    if after.cheapest is not None and after.pick != before.pick:
        template = "The pick is {}, in place of {}."
        parts.append(say(template, name(network, after.pick), name(network, before.pick)))
    watched = before.pick if seed is None else seed
    was, now = before.indices.reach[watched], after.indices.reach[watched]
    if watched != node:
        change = f"still reaches {now:,}" if now == was else f"reaches {now:,}, down from {was:,}"
        parts.append(say("{} {}.", name(network, watched), change))
    return Markup(" ").join(parts)


def _neighbours(network: Network, node: int) -> list[tuple[str, str]]:
    """Return the card's rows on whom a person follows and is followed by, as (title, names)."""

    def listing(title: str, nodes: Ints) -> tuple[str, str]:
        best_known = nodes[np.argsort(-network.model.strength[nodes], kind="stable")]
        return f"{title} {len(nodes):,}", names(network, best_known, MOST_NAMED) or "No one"

    if network.is_mutual:
        return [listing("Linked to", network.followers.row(node))]
    return [
        listing("Follows", network.influencers.row(node)),
        listing("Followed by", network.followers.row(node)),
    ]
