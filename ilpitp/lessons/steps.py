"""A small cascade stopped at one wave, with all of its arithmetic written out."""

from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ilpitp.analysis.cascade import Cascade
from ilpitp.figures.drawing.paint import Paint, cascade_categories, new_paint
from ilpitp.figures.drawing.scene import Scene
from ilpitp.support.wording import spell_alpha
from ilpitp.text.phrases import names, say


class Sum(NamedTuple):
    """The pressure on one node from the waves before a given wave, and the node's hurdle.

    Attributes:
        senders: The active nodes that the pressure comes from.
        wave: The wave in which the node was activated, or -1 if it is still inactive after the
            given wave.
    """

    senders: list[int]
    pressure: int
    hurdle: int
    wave: int


def sums(cascade: Cascade, wave: int) -> list[Sum]:
    """Return every node's `Sum` at the moment when the members of ``wave`` are decided."""
    rows = []
    for node, activated_in in enumerate(cascade.wave.tolist()):
        senders = [
            int(sender) for sender in cascade.activators(node) if cascade.wave[sender] < wave
        ]
        pressure = int(cascade.network.model.pressure[senders].sum())
        rows.append(
            Sum(
                senders,
                pressure,
                int(cascade.hurdle[node]),
                activated_in if activated_in <= wave else -1,
            )
        )
    return rows


def lesson_paint(cascade: Cascade, wave: int, scene: Scene) -> Paint:
    """Paint the network at one wave, with each node's pressure and hurdle as its caption."""
    rows = sums(cascade, wave)
    waves = np.array([row.wave for row in rows])
    is_pressed = np.array([row.pressure > 0 for row in rows])
    categories = cascade_categories(waves, (waves == wave) & (waves > 0), is_pressed & (waves < 0))
    hint = "An arrow points to a follower. Beside each person: pressure against hurdle."
    paint = new_paint(scene.nodes, categories, f"The cascade at wave {wave}.", hint)
    paint["captions"] = [
        f"{row.pressure} {_sign(row)} {row.hurdle}" if row.wave else "seed" for row in rows
    ]
    paint["cascade"] = {
        "wave": waves.tolist(),
        "pressure": [row.pressure for row in rows],
        "hurdle": [row.hurdle for row in rows],
        "pressers": [len(row.senders) for row in rows],
        "by": [max(row.senders, key=cascade.wave.item, default=-1) for row in rows],
    }
    return paint


def wave_story(cascade: Cascade, wave: int) -> Markup:
    """Tell in a sentence or two what happens in one wave."""
    network = cascade.network
    activated = np.flatnonzero(cascade.wave == wave)
    if wave == 0:
        template = "{} posts the message, and presses on each follower with a force of <b>{}</b>."
        return say(template, names(network, activated), network.model.pressure[activated[0]])
    if len(activated):
        verb = "passes it on" if len(activated) == 1 else "pass it on"
        return say("Wave {}: <b>{}</b> {}.", wave, names(network, activated, most=9), verb)
    held = np.flatnonzero(cascade.held_out)
    cause = (
        say("The pressure on {} falls short.", names(network, held, most=9))
        if len(held)
        else "No one else is pressed."
    )
    return say(
        "No one new passes it on, so it <b>stops</b>, having reached {} of {} people. {}",
        cascade.reach,
        network.n_nodes - 1,
        cause,
    )


def sums_table(cascade: Cascade, wave: int) -> Markup:
    """Return an HTML table of each node's pressure and hurdle at a wave, with the arithmetic."""
    rows = sums(cascade, wave)
    order = sorted(range(len(rows)), key=cascade.network.names.item)
    lines = Markup().join(
        _line(cascade, wave, node, rows[node]) for node in order if rows[node].wave
    )
    head = "<tr><th>Who</th><th>Pressure</th><td></td><th>Hurdle</th><th>Outcome</th></tr>"
    return say('<table class="ilp-sums">' + head + "{}</table>", lines)


def _line(cascade: Cascade, wave: int, node: int, row: Sum) -> Markup:
    """Return one node's row of `sums_table`."""
    network = cascade.network
    terms = Markup(" + ").join(
        say("{}<small> from {}</small>", network.model.pressure[sender], network.names[sender])
        for sender in row.senders
    )
    degree = int(network.model.resistance[node])
    working = f"{spell_alpha(cascade.alpha)} × {degree}" if degree else "the least"
    if degree and cascade.alpha * degree != row.hurdle:
        working += ", rounded up"
    if row.wave > 0:
        outcome = "passes it on" if row.wave == wave else f"wave {row.wave}"
    else:
        outcome = "holds out" if row.senders else ""
    cells = terms or 0, _sign(row), say("{}<small> ({})</small>", row.hurdle, working), outcome
    return say(
        '<tr class="{}"><th>{}</th>{}</tr>',
        "ilp-now" if row.wave == wave else "",
        network.names[node],
        Markup().join(say("<td>{}</td>", cell) for cell in cells),
    )


def _sign(row: Sum) -> str:
    return "<" if row.pressure < row.hurdle else "≥"
