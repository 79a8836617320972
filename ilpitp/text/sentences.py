"""The findings of each page in plain sentences, for the dashboard and the report alike."""

import numpy as np
from markupsafe import Markup

from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.critical import ReachCurve, collapse
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.statistics import Statistics
from ilpitp.files import Reading
from ilpitp.networks.network import Network
from ilpitp.support.wording import counted, percent, spell_alpha, spell_critical
from ilpitp.text.phrases import Headline, headlines, name, names, say


def index_headlines(indices: Indices) -> Markup:
    """Return the numbers of people, launchers and targets, as a row of big figures."""
    return headlines(
        [
            Headline("People", f"{indices.network.n_nodes:,}", ""),
            Headline("Launchers", f"{indices.n_launchers:,}", "start cascades", "ilp-launcher"),
            Headline("Targets", f"{indices.n_targets:,}", "easily reached", "ilp-target"),
        ]
    )


def reach_story(cascade: Cascade) -> Markup:
    """Say how many people a cascade reaches, and in how many waves."""
    network = cascade.network
    start = say("At α = {}, {} ", spell_alpha(cascade.alpha), names(network, cascade.seeds))
    verb = "reaches" if len(cascade.seeds) == 1 else "together reach"
    if not cascade.reach:
        return start + say("{} <b>no one</b>.", verb)
    share = percent(cascade.reach / (network.n_nodes - len(cascade.seeds)))
    reach, waves = counted(cascade.reach), counted(cascade.n_waves, "wave")
    return start + say("{} <b>{}</b> ({} of the others) in {}.", verb, reach, share, waves)


def cascade_story(cascade: Cascade) -> Markup:
    """Say how far a cascade gets, and why it stops."""
    return say("{} {}", reach_story(cascade), why_it_stops(cascade))


def why_it_stops(cascade: Cascade) -> Markup:
    """Say how many people hold out, and how near the closest came to being activated."""
    network, held = cascade.network, np.flatnonzero(cascade.held_out)
    if not len(held):
        if (cascade.wave >= 0).all():
            return say("Everyone has the message.")
        if network.pressers is not network.influencers:
            return say("It stops because no one else can be influenced.")
        return say("It stops because no one else follows anyone who has the message.")
    nearest = int(held[cascade.shortfall[held].argmin()])
    return say(
        "It stops because {} out. The nearest, {}, feels a pressure of {:,} and needs {:,}.",
        counted(len(held), "person holds", "people hold"),
        name(cascade.network, nearest),
        cascade.pressure[nearest],
        cascade.hurdle[nearest],
    )


def exposure_story(indices: Indices, n_unreached: int) -> Markup:
    """Say how many people are targets, and how many no launcher reaches."""
    alpha = spell_alpha(indices.alpha)
    if not indices.reached_by.any():
        return say("At α = {}, <b>no one</b> hears from anyone.", alpha)
    if not indices.n_launchers:
        return say("At α = {}, there are no launchers, and so <b>no targets</b>.", alpha)
    rest = (
        f"{counted(n_unreached, 'person is', 'people are')} out of every launcher’s reach"
        if n_unreached
        else "everyone is within some launcher’s reach"
    )
    targets = counted(indices.n_targets, "person hears", "people hear")
    return say("At α = {}, <b>{}</b> most cascades, and {}.", alpha, targets, rest)


def most_exposed_story(indices: Indices, node: int) -> Markup:
    """Say how many people reach ``node``, who is the most exposed person."""
    if not indices.reached_by[node]:
        return say("Try a lower α.")
    template = "The most exposed, {}, is reached by {}."
    return say(template, name(indices.network, node), counted(indices.reached_by[node]))


def size_story(network: Network) -> Markup:
    """Say how many people and links the network has."""
    links = counted(network.n_links, "mutual link" if network.is_mutual else "link")
    return say("The network has <b>{}</b> and <b>{}</b>.", counted(network.n_nodes), links)


def network_story(
    title: str, network: Network, figures: Statistics, reading: Reading | None
) -> Markup:
    """Say how big the network is, with an example that shows how its links were understood."""
    kind = "mutual link" if network.is_mutual else "link"
    return say(
        "{} has <b>{}</b> and <b>{}</b>. {}",
        title[:1].upper() + title[1:] if reading is None else title,
        counted(figures.nodes),
        counted(figures.links, kind),
        _example_link(reading) if reading else " ".join(network.notes),
    )


def _example_link(reading: Reading) -> Markup:
    """Put one of the file's links in words, to show its direction. It is empty if there is none."""
    if reading.example is None:
        return Markup()
    direction = reading.network.direction
    ends = [say('<span class="ilp-name">{}</span>', end) for end in reading.example]
    if reading.is_mail and direction != "mutual":
        verb = "turns to" if direction == "follows" else "sways"
        return say("For example, {} writes to {}, and so {} them.", *ends, verb)
    template = "{} and {} follow each other" if direction == "mutual" else "{} follows {}"
    return say(f"For example, {template}.", *ends[:: -1 if direction == "influences" else 1])


def network_headlines(figures: Statistics) -> Markup:
    """The statistics that the paper gives for each of its networks."""
    degrees = f"lowest {figures.lowest_degree:,}, highest {figures.highest_degree:,}"
    share = percent(figures.largest_component / figures.nodes)
    return headlines(
        [
            Headline(
                "People (nodes)", f"{figures.nodes:,}", f"{figures.isolated:,} linked to no one"
            ),
            Headline(
                "Links",
                f"{figures.links:,}",
                f"{figures.arcs:,} counting both ways"
                if figures.arcs > figures.links
                else "each has a direction",
            ),
            Headline(
                "Density",
                np.format_float_positional(figures.density, 3, fractional=False, trim="-"),
                "of all possible links",
            ),
            Headline("Mean followers (degree)", f"{figures.mean_degree:,.2f}", degrees),
            Headline(
                "Strongly connected",
                f"{figures.largest_component:,}",
                f"{share} all have paths to each other",
            ),
        ]
    )


def comparison_story(first: Cascade, second: Cascade) -> Markup:
    """Say how the cascades of two seeds overlap, leaving the seeds themselves out."""
    only_first, only_second, both = (mask.sum() for mask in first.overlap(second))
    return say(
        "Both reach <b>{}</b>. Another {:,} can hear only from {}, and {:,} only from {}.",
        counted(both),
        only_first,
        names(first.network, first.seeds),
        only_second,
        names(second.network, second.seeds),
    )


def collapse_story(indices: Indices, seed: int, curve: ReachCurve) -> Markup:
    """Say how sensitive one seed's reach is to alpha.

    If the seed's reach has already collapsed, the sentence gives the lower alpha at which it would
    more than double. Otherwise it gives the highest alpha at which half of the reach is kept.
    """
    alpha, reach = float(indices.alpha), int(indices.reach[seed])
    who = name(indices.network, seed)
    story = say("At α = {}, {} reaches {}", spell_alpha(indices.alpha), who, counted(reach))
    fall = collapse(curve)
    if fall and fall[0] < alpha and fall[1] > 2 * reach:
        template = ", and <b>needs α = {} or less</b> to reach {}."
        return story + say(template, spell_critical(fall[0]), counted(fall[1]))
    last = np.flatnonzero(2 * curve.reaches >= reach)[-1]
    at = float(curve.alphas[last])
    if at >= indices.network.model.highest_alpha:
        return story + (", and keeps at least half of them at every α." if reach else ".")
    only = "" if at >= 1.01 * alpha else "only "
    template = ", and keeps at least half of them <b>{}up to α = {}</b>."
    return story + say(template, only, spell_critical(at))
