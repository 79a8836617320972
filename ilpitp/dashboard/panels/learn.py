"""The lessons of the Learn page. Every number in them is computed, on the bundled samples."""

from fractions import Fraction

import numpy as np
import streamlit as st

from ilpitp.arrays import Mask
from ilpitp.dashboard.state.server import sample_dataset
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound_menu
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.figures.drawing.paint import cascade_paint, class_paint, comparison_paint, guess_paint
from ilpitp.figures.lesson_steps import lesson_paint, sums_table, wave_story
from ilpitp.figures.text.phrases import name, names, say
from ilpitp.figures.text.sentences import cascade_story
from ilpitp.study import results
from ilpitp.wording import counted, percent, spell_alpha

CATCHY, HARD = Fraction(3, 2), Fraction(3)


def show_one_cascade(page: View) -> None:
    """Step through G1 from seed 3."""
    view = page.lesson(sample_dataset("g1"))
    cascade = view.study.cascade(view.network.index_of("3"))
    last = cascade.n_waves + 1
    asked = st.session_state.setdefault("lesson-wave", 0)
    wave = min(asked, last)

    def go(to: int) -> None:
        # Once at the end, stay there as alpha moves, to see where the cascade stops.
        st.session_state["lesson-wave"] = view.network.n_nodes if to == last else to

    text.paragraph(
        say(
            "Everyone who has the message presses on their followers, with their own number of "
            "followers. You <b>turn</b>, and pass it on, when that <b>pressure</b> adds up to your "
            "<b>hurdle</b>: α times your own followers, and at least 1."
        )
    )
    drawing, board = st.columns(2, gap="medium")
    with board:
        with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
            st.button("Back", disabled=wave == 0, on_click=go, args=(wave - 1,))
            st.button(
                "Next wave", type="primary", disabled=wave == last, on_click=go, args=(wave + 1,)
            )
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


def show_karate(page: View) -> None:
    """Launchers at two alphas, and why the classic metrics would mislead."""
    easy, hard = (page.lesson(sample_dataset("karate"), alpha=alpha) for alpha in (CATCHY, HARD))
    network = easy.network
    launchers, leaders = (_in_number_order(view, view.indices.is_launcher) for view in (easy, hard))
    first, second = (hard.study.cascade(leader) for leader in leaders)
    shared = _in_number_order(hard, (first.wave > 0) & (second.wave > 0))

    drawing, story = st.columns(2, gap="medium")
    with story:
        titles = {CATCHY: "Gossip: α = 1.5", HARD: "A divisive opinion: α = 3"}
        alpha = st.segmented_control(
            "The message",
            titles,
            default=CATCHY,
            required=True,
            format_func=titles.__getitem__,
            key="karate-alpha",
        )
        if alpha == CATCHY:
            template = "<b>{}</b> can each reach {} of the club: {}. They are the <b>launchers</b>."
            text.lead(
                say(
                    template,
                    counted(len(launchers), "member"),
                    percent(easy.indices.mibp or 0),
                    names(network, launchers, 9),
                )
            )
            text.paragraph(
                say(
                    "No one else reaches more than {}. There is no middle ground.",
                    easy.indices.reach[~easy.indices.is_launcher].max(),
                )
            )
            cheapest, hub = _cheapest(easy), int(network.degree.argmax())
            template = (
                "{} has {} friends, and does as well as {}, who has {}. Picking by "
                "<b>degree</b> would overpay."
            )
            text.paragraph(
                say(
                    template,
                    name(network, cheapest),
                    network.degree[cheapest],
                    name(network, hub),
                    network.degree[hub],
                )
            )
        else:
            text.lead(
                say(
                    "Only the two leaders, {}, still launch. Each reaches {} members.",
                    names(network, leaders),
                    first.reach,
                )
            )
            template = (
                "<b>{}</b> hear from both: {}. The share of seeds that reach you is your "
                "<b>target potential (ITP)</b>."
            )
            text.paragraph(
                say(template, counted(len(shared), "member"), names(network, shared, 12))
            )
            _show_misleading(hard)
    with drawing:
        hint = "Zachary’s karate club. A line joins two friends."
        paint = (
            class_paint(easy.indices, easy.scene, hint)
            if alpha == CATCHY
            else comparison_paint(first, second, hard.scene)
        )
        show_drawing(easy, paint, height=560, key="karate")


def _show_misleading(view: View) -> None:
    network, indices = view.network, view.indices
    for metric, meaning in (("degree", "friends"), ("betweenness", "shortest paths through them")):
        values = view.study.get(results.metrics)[metric]
        order = values.sort_values(ascending=False).index
        also_rans = [node for node in order if not indices.is_launcher[node]]
        node = (
            min(also_rans[:2], key=indices.reach.item) if metric == "betweenness" else also_rans[0]
        )
        template = "By <b>{}</b>, member {} takes place {}, with {:,.0f} {}, yet reaches only {}."
        place = order.get_loc(node) + 1
        text.paragraph(
            say(
                template,
                metric,
                name(network, node),
                place,
                values[node],
                meaning,
                indices.reach[node],
            )
        )
    text.paragraph("Those metrics describe a position. They are the same whatever the message is.")


def show_guessing(page: View) -> None:
    """The class picks a character, then sees the answer."""
    view = page.lesson(sample_dataset("les-miserables"))
    network, indices, state = view.network, view.indices, st.session_state

    def guess(typed: str | None) -> None:
        state.update({"guess": typed, "revealed": False})

    drawing, story = st.columns([3, 2], gap="medium")
    with story:
        text.lead(
            f"At α = {spell_alpha(view.settings.alpha)}, who in Les Misérables can launch? Aim for "
            "the launcher with the fewest friends."
        )
        typed = state.get("guess")
        menu = bound_menu("guess-menu", sorted(network.names), typed, guess)
        st.selectbox("Click a character, or choose one", **menu)
        node = None if typed is None else network.index_of(typed)
        is_revealed = node is not None and state.get("revealed", False)
        if node is not None and not is_revealed:
            text.paragraph(
                say(
                    "{} has {}. Hands up: will it spread?",
                    name(network, node),
                    counted(network.degree[node], "friend"),
                )
            )
            st.button(
                "Show the answer", type="primary", on_click=state.update, kwargs={"revealed": True}
            )
        elif node is not None:
            text.lead(
                say(
                    "<b>{}</b>", "Yes, a launcher." if indices.is_launcher[node] else "No launcher."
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
            st.button("Guess again", on_click=guess, args=(None,))
    with drawing:
        if node is not None and is_revealed:
            paint = cascade_paint(view.study.cascade(node), view.scene)
        else:
            paint = guess_paint(network, view.scene, [] if node is None else [node])
        show_drawing(view, paint, height=600, on_pick=guess, key="guessing")


def show_limits(page: View) -> None:
    """What the model assumes."""
    text.lead("Use the indices to rank and to shortlist. They are not a forecast.")
    limits = {
        "It sees only who follows whom": (
            "Not what was said, who trusts whom, how strong a tie is, or when anyone is online."
        ),
        "On real adoptions it is a weak guide": (
            "On five public records of who adopted what, the paper’s rule never clearly beat "
            "plainer ones, and none was much better than a coin. docs/evidence.md has the figures."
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
            "Under Doubts, beside the recommendation, you can let some people not listen."
        ),
        "Your file is the whole world": (
            "People and links that are missing from it change everyone’s numbers."
        ),
    }
    for title, meaning in limits.items():
        with st.container(gap="xxsmall"):
            text.heading(title)
            text.paragraph(meaning)
    text.aside(
        "The method: P. Martins and F. A. Martins, Launchers and Targets in Social Networks, "
        "arXiv:2101.11337."
    )


def _cheapest(view: View) -> int:
    """The launcher with the fewest friends, whatever their chance."""
    return view.study.advice(with_chances=False).pick


def _in_number_order(view: View, members: Mask) -> list[int]:
    return sorted(np.flatnonzero(members).tolist(), key=lambda node: int(view.network.names[node]))
