"""The lessons of the Learn page. Every number in them is computed, on the bundled samples."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np
import streamlit as st

from ilpitp.analysis.cascade import Cascade
from ilpitp.dashboard.state.server import sample_dataset
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound_menu, button
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.figures.drawing.paint import cascade_paint, class_paint, comparison_paint, guess_paint
from ilpitp.lessons.steps import lesson_paint, sums_table, wave_story
from ilpitp.study import results
from ilpitp.study.dataset import Dataset
from ilpitp.support.arrays import Mask
from ilpitp.support.wording import counted, percent, spell_alpha
from ilpitp.text.phrases import name, names, say
from ilpitp.text.recommendation import indices_story
from ilpitp.text.sentences import cascade_story

CATCHY, HARD = Fraction(3, 2), Fraction(3)


def on_sample(sample: str) -> Callable[[View], Dataset]:
    """Return a function that gives this sample, so that it is read only when its lesson opens."""
    return lambda _: sample_dataset(sample)


def show_one_cascade(view: View) -> None:
    """Step through the cascade from seed 3 in G1, the paper's example network."""
    cascade = view.study.cascade(view.network.index_of("3"))
    last = cascade.n_waves + 1
    wave = min(view.display.lessons.wave, last)

    def step(by: int) -> None:
        to = max(0, min(view.session.display.lessons.wave, last) + by)
        # Once at the end, stay there as alpha moves, to see where the cascade stops.
        view.session.advance_lesson(wave=view.network.n_nodes if to >= last else to)

    text.paragraph(
        say(
            "Senders press on you with their number of followers. At α = {0}, you <b>pass the "
            "message on</b> once that <b>pressure</b> meets your <b>hurdle</b>: {0} times your own "
            "followers.",
            spell_alpha(cascade.alpha),
        )
    )
    drawing, board = st.columns(2, gap="medium")
    with board:
        with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
            button("Back", step, -1, disabled=wave == 0)
            button("Next wave", step, 1, type="primary", disabled=wave == last)
        text.lead(wave_story(cascade, wave))
        st.html(sums_table(cascade, wave))
        if wave == last:
            share = percent(cascade.reach / (view.network.n_nodes - 1))
            text.paragraph(
                say(
                    "That share, {}, is the seed’s <b>launching power (ILP)</b>. Now move α.",
                    share,
                )
            )
    with drawing:
        show_drawing(view, lesson_paint(cascade, wave, view.scene), height=540, key="g1")


def show_karate(view: View) -> None:
    """Show the karate club's launchers, with a button for each of the paper's two alphas.

    With exactly two launchers, the lesson also shows why the classic metrics would mislead.
    """
    indices = view.indices
    launchers = _in_number_order(view, indices.is_launcher)
    drawing, story = st.columns(2, gap="medium")
    with story:
        with st.container(horizontal=True):
            for alpha, title in (CATCHY, "Gossip"), (HARD, "A divisive opinion"):
                button(
                    f"{title}: α = {spell_alpha(alpha)}",
                    partial(view.session.choose_alpha, spell_alpha(alpha), "paper"),
                    type="primary" if alpha == indices.alpha else "secondary",
                )
        if len(launchers) == 2:
            first, second = map(view.study.cascade, launchers)
            _show_two_leaders(view, first, second)
            paint = comparison_paint(first, second, view.scene)
        else:
            _show_launchers(view, launchers)
            hint = "Zachary’s karate club. A line joins two friends."
            paint = class_paint(indices, view.scene, hint)
    with drawing:
        show_drawing(view, paint, height=560, key="karate")


def _show_launchers(view: View, launchers: list[int]) -> None:
    """Say who in the karate club can launch and how far they reach, or why no one can.

    If the launcher with the fewest friends reaches at least as many as the member with the most
    friends, say that too.
    """
    network, indices = view.network, view.indices
    if not launchers:
        text.lead(indices_story(indices))
        return
    each = " each" * (len(launchers) > 1)
    template = f"At α = {{}}, <b>{{}}</b> can{each} reach {{}} the club: {{}}."
    members = counted(len(launchers), "member")
    share = "all of" if indices.mibp == 1 else f"at least {percent(indices.mibp or 0)} of"
    alpha = spell_alpha(indices.alpha)
    text.lead(say(template, alpha, members, share, names(network, launchers, 6)))
    if not indices.is_launcher.all():
        most = counted(indices.reach[~indices.is_launcher].max(), "member")
        text.paragraph(say("That makes a <b>launcher</b>. No one else reaches more than {}.", most))
    cheapest, hub = _cheapest(view), int(network.degree.argmax())
    if cheapest != hub and indices.reach[cheapest] >= indices.reach[hub]:
        template = "{}, with {}, does as well as {}, with {}."
        few, many = (counted(network.degree[node], "friend") for node in (cheapest, hub))
        text.paragraph(say(template, name(network, cheapest), few, name(network, hub), many))


def _show_two_leaders(view: View, first: Cascade, second: Cascade) -> None:
    """Name the club's only two launchers, and explain ITP by the members whom both reach."""
    network, alpha = view.network, spell_alpha(view.settings.alpha)
    leaders = names(network, [*first.seeds, *second.seeds])
    text.lead(say("At α = {}, only the two leaders, {}, launch.", alpha, leaders))
    shared = _in_number_order(view, (first.wave > 0) & (second.wave > 0))
    template = (
        "<b>{}</b> can hear from both. The share of seeds that reach you is your "
        "<b>target potential (ITP)</b>."
    )
    text.paragraph(say(template, counted(len(shared), "member")))
    with st.expander("Why the classic metrics would mislead"):
        _show_misleading(view)


def _show_misleading(view: View) -> None:
    """For degree and then betweenness, name a member who ranks high and yet is no launcher."""
    network, indices = view.network, view.indices
    meanings = {"degree": "{:,.0f} friends", "betweenness": "a score of {:,.0f} as a go-between"}
    for metric, meaning in meanings.items():
        values = view.study.get(results.metrics).table[metric]
        order = values.sort_values(ascending=False).index
        also_rans = [node for node in order if not indices.is_launcher[node]]
        node = (
            min(also_rans[:2], key=indices.reach.item) if metric == "betweenness" else also_rans[0]
        )
        template = "By <b>{}</b>, {} ranks number {}, with {}, yet reaches only {}."
        place = order.tolist().index(node) + 1
        text.paragraph(
            say(
                template,
                metric,
                name(network, node),
                place,
                meaning.format(values[node]),
                counted(indices.reach[node], "member"),
            )
        )
    text.paragraph("Those metrics describe a position. They are the same whatever the message is.")


def show_guessing(view: View) -> None:
    """Let the class guess a launcher in Les Misérables, and then show the answer."""
    network, indices, lessons = view.network, view.indices, view.display.lessons

    def guess(typed: str | None) -> None:
        view.session.advance_lesson(guess=typed, is_revealed=False)

    drawing, story = st.columns([3, 2], gap="medium")
    with story:
        text.lead(f"At α = {spell_alpha(view.settings.alpha)}, who in Les Misérables can launch?")
        text.paragraph("Aim for the launcher with the fewest friends.")
        typed = lessons.guess if lessons.guess in network.positions else None
        menu = bound_menu("guess-menu", sorted(network.names), typed, guess)
        st.selectbox("Click a character, or choose one", **menu)
        node = None if typed is None else network.index_of(typed)
        is_revealed = node is not None and lessons.is_revealed
        if node is not None and not is_revealed:
            text.paragraph(
                say(
                    "{} has {}. Hands up: will it spread?",
                    name(network, node),
                    counted(network.degree[node], "friend"),
                )
            )
            reveal = partial(view.session.advance_lesson, is_revealed=True)
            button("Show the answer", reveal, type="primary")
        elif node is not None:
            text.lead(
                say(
                    "<b>{}</b>",
                    "Yes, a launcher." if indices.is_launcher[node] else "Not a launcher.",
                )
            )
            text.paragraph(cascade_story(view.study.cascade(node)))
            if indices.n_launchers:
                template = "{} can launch. The one with the fewest friends is {}, who has {:,}."
                best = _cheapest(view)
                text.paragraph(
                    say(
                        template,
                        counted(indices.n_launchers),
                        name(network, best),
                        network.degree[best],
                    )
                )
            button("Guess again", guess, None)
    with drawing:
        if node is not None and is_revealed:
            paint = cascade_paint(view.study.cascade(node), view.scene)
        else:
            paint = guess_paint(network, view.scene, [] if node is None else [node])
        show_drawing(view, paint, height=600, on_pick=guess, key="guessing")


def show_limits(view: View) -> None:
    """List what the model assumes."""
    alpha = spell_alpha(view.settings.alpha)
    text.lead(f"At α = {alpha}, or any other, the indices are a ranking and not a forecast.")
    limits = {
        "It sees only who follows whom": (
            "Not what was said, who trusts whom, how strong a tie is, or when anyone is online."
        ),
        "On real adoptions it is a weak guide": (
            "On five public records of who adopted what, the paper’s rule never clearly beat "
            "simpler rules, and none was much better than a coin toss."
        ),
        "α is a guess until you measure it": (
            "If you know who took up a past message, the Sensitivity page fits α to that, and says "
            "whether the model fits at all."
        ),
        "Followers stand for both clout and reluctance": (
            "Big accounts press harder and are harder to move. That is an assumption, not a "
            "finding."
        ),
        "Everyone listens, and no one forgets": (
            "Under Assumptions, on the other pages, you can let some people not listen."
        ),
        "Your file is the whole world": (
            "People and links that are missing from it change everyone’s numbers."
        ),
    }
    for title, meaning in limits.items():
        with st.expander(title):
            text.paragraph(meaning)
    text.aside(
        "The method: P. Martins and F. A. Martins, Launchers and Targets in Social Networks, "
        "arXiv:2101.11337."
    )


def _cheapest(view: View) -> int:
    """Return the launcher with the fewest friends, whatever their chance."""
    return view.study.advice(with_chances=False).pick


def _in_number_order(view: View, members: Mask) -> list[int]:
    return sorted(np.flatnonzero(members).tolist(), key=lambda node: int(view.network.names[node]))
