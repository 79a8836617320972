"""Pieces of sentences, as HTML in which the user's own text is always escaped."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ilpitp.analysis.costs import Costs
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import counted, spell_money


class Headline(NamedTuple):
    """A big number, with a ``label`` above and a ``gloss`` below. ``accent`` is a CSS class."""

    label: str
    value: str
    gloss: str
    accent: str = ""


def say(template: str, *values: object) -> Markup:
    """Fill in a template of our own HTML, escaping the values."""
    return Markup(template).format(*values)


def amount(cost: float, costs: Costs) -> str:
    """A cost with its unit: ``26 followers``, or a bare price."""
    if costs.price is None:
        return counted(cost, "seed" if costs.is_equal else "follower")
    if np.isnan(cost):
        return "no follower count" if costs.are_counts else "no price"
    return counted(cost, "real follower") if costs.are_counts else spell_money(cost)


def span(low: int, high: int) -> str:
    """A range of counts: ``310–358``, or one count if both ends are the same."""
    return f"{low:,}" if low == high else f"{low:,}–{high:,}"


def people_between(low: int, high: int) -> str:
    """``310–358 people``, or ``1 person``."""
    return counted(low) if low == high else f"{span(low, high)} people"


def spoken(name: object) -> str:
    """Return a name for a sentence. A name such as 107 becomes #107, so as not to be a count."""
    return f"#{name}" if re.fullmatch(r"[-+]?[\d.,]+", str(name)) else str(name)


def name(network: Network, node: int) -> Markup:
    """Return a node's name as HTML, which the pages style and make clickable."""
    text = str(network.names[node])
    if spoken(text) == text:
        return say('<span class="ilp-name">{}</span>', text)
    return say('<span class="ilp-name" data-name="{}">{}</span>', text, spoken(text))


def names(network: Network, nodes: Ints | Sequence[int], most: int = 4) -> Markup:
    """``A, B and C``, or ``A, B, C, D and 12 more``."""
    parts = [name(network, node) for node in nodes[:most]]
    if len(nodes) > most:
        parts.append(say("{:,} more", len(nodes) - most))
    return Markup(" and ").join(filter(None, [Markup(", ").join(parts[:-1]), *parts[-1:]]))


def chain(network: Network, nodes: Ints, ends: int = 6) -> Markup:
    """``A → B → C``, with the middle of a long chain left out."""
    if len(nodes) > 2 * ends + 1:
        gap = say(" → {:,} more → ", len(nodes) - 2 * ends)
        return chain(network, nodes[:ends]) + gap + chain(network, nodes[-ends:])
    return Markup(" → ").join(name(network, node) for node in nodes)


def headlines(figures: Iterable[Headline]) -> Markup:
    """A row of big figures."""
    card = (
        '<div class="ilp-figure {3}"><span>{0}</span><strong>{1}</strong><small>{2}</small></div>'
    )
    return say('<div class="ilp-figures">{}</div>', Markup().join(say(card, *f) for f in figures))
