"""The kind of network and its leaders in plain sentences, for the pages, report and terminal."""

import numpy as np
from markupsafe import Markup

from ilpitp.analysis.indices import Indices
from ilpitp.analysis.kind import looks_backwards, offers_choice
from ilpitp.analysis.leaders import Leaders
from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import counted, spell_alpha, spell_money
from ilpitp.text.phrases import amount, name, names, say


def kind_story(study: Study) -> Markup:
    """Say what kind of network this is, in words that are also true at the study's alpha."""
    kind, launches_now = study.kind, offers_choice(study.indices)
    if kind.name == "launches":
        return say("Cascades <b>launch</b> here{}.", "" if launches_now else ", but not at this α")
    if kind.name == "catchier":
        is_as_opened = not study.is_alpha_chosen and study.settings.alpha == kind.alpha
        where = "so we chose α = {}" if is_as_opened else "at α = {} or less"
        return say(f"Only <b>catchy messages</b> launch, {where}.", spell_alpha(kind.alpha))
    if launches_now:
        return say("This network <b>broadcasts</b>, though with these settings some do launch.")
    if kind.name == "broadcasts":
        return say(
            "This network <b>broadcasts</b>: stars reach their followers, and little further."
        )
    if looks_backwards(study.network):
        return say(
            "This network is <b>quiet</b>, or its links are backwards: check their direction."
        )
    most = counted(study.network.degree.max(), "follower")
    return say("This network is <b>quiet</b>: no one has more than {}.", most)


def why_leaders(indices: Indices) -> Markup:
    """Say why the leaders are recommended at this alpha, and not a single launcher."""
    if not indices.n_launchers:
        return say("There are <b>no launchers</b> at this α.")
    if offers_choice(indices):
        return say("None of the {} may be hired.", counted(indices.n_launchers, "launcher"))
    launch = counted(indices.n_launchers, "star launches", "stars launch")
    return say("Only <b>{}</b> at this α, which leaves little choice.", launch)


def leaders_verdict(leaders: Leaders) -> Markup:
    """Say which leaders to approach, their reach and their cost; or why there are none."""
    indices, size = leaders.indices, len(leaders.nodes)
    start = say("At α = {}, ", spell_alpha(indices.alpha))
    if not size:
        return start + _why_no_leaders(indices)
    first = name(indices.network, leaders.nodes[0])
    whom = say("{}, who reaches", first)
    if size > 1:
        whom = say("{:,} leaders, {} first: they reach", size, first)
    cost, reach = amount(leaders.cost, leaders.costs), counted(leaders.reach)
    verb = "cost" if size > 1 else "costs"
    return start + say("approach {} <b>{}</b> and {} {}.", whom, reach, verb, cost)


def most_followed_story(leaders: Leaders) -> Markup:
    """Compare the leaders with as many of the most followed, and say if they are a bargain."""
    size, baseline = len(leaders.nodes), leaders.most_followed
    if not size:
        return Markup()
    who = "the most followed" if size == 1 else f"the {size:,} most followed"
    if leaders.are_most_followed:
        return say("<b>No bargain:</b> {} simply {}.", "that is" if size == 1 else "they are", who)
    return say(
        "<b>{}</b> beside {} (reach {:,}, cost {}).",
        "A bargain" if leaders.is_bargain else "No bargain",
        who,
        baseline.reach,
        spell_money(baseline.cost),
    )


def strongest_unpriced(study: Study) -> Ints:
    """Return the people who might be recommended if they had a cost, the widest reach first."""
    indices, leaders = study.indices, study.leaders
    is_strong = indices.is_launcher
    if leaders is not None:
        is_strong = indices.reach >= (leaders.adds.min() if len(leaders.nodes) else 1)
    is_unpriced = np.isnan(study.costs.values)
    nodes = np.flatnonzero(is_strong & study.get(results.is_eligible) & is_unpriced)
    return nodes[np.argsort(-indices.reach[nodes], kind="stable")]


def unpriced_story(study: Study) -> Markup:
    """Name the first two of `strongest_unpriced`. The result is empty if there are none."""
    if not len(nodes := strongest_unpriced(study)):
        return Markup()
    lack = "follower count" if study.costs.are_counts else "price"
    return say("No {} for {}.", lack, names(study.network, nodes, 2))


def _why_no_leaders(indices: Indices) -> Markup:
    if not indices.network.n_arcs:
        return say("<b>no one follows anyone else</b>, so nothing can spread.")
    if not indices.best_reach:
        return say("<b>no one passes this message</b> to anyone.")
    return say("<b>no one who may be hired</b> passes this message to anyone.")
