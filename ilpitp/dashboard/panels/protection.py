"""Whom to protect to stop a rumour: the Targets page's plan."""

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.analysis.protection import Protection
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound
from ilpitp.dashboard.widgets.controls import pick_people, show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.protection import protection_chart
from ilpitp.figures.drawing.paint import cascade_paint, protection_paint
from ilpitp.study import results
from ilpitp.support.wording import counted, percent
from ilpitp.text.phrases import names, say

MOST_PROTECTED = 50
CHANGE, BEFORE, AFTER = "What changes", "Before", "After"


def show_protection(view: View) -> None:
    """Show whom to protect, how much each further person helps, and a cascade before and after."""
    count, starters = st.columns([1, 3], vertical_alignment="bottom")
    size = view.settings.protected
    moved = bound("protected", size, lambda to: view.session.choose(protected=to))
    count.number_input("People to protect", 1, max(MOST_PROTECTED, size), size, **moved)
    with starters:
        seeds = pick_people(view, "Who starts it? Leave empty for anyone", "starters")
    protection = view.study.get(results.people_to_protect)
    plan = protection.table
    if plan.empty:
        if seeds and np.isin(seeds, view.network.model.blocked).all():
            text.paragraph("Those who start it are blocked, so it goes nowhere. Choose others.")
        else:
            text.paragraph("At this α it reaches no one, so no one needs protecting.")
        return
    network, protected = view.network, plan.index.to_numpy()
    before, after = protection.before, protection.after
    effect = (
        say("its reach from {:,} to <b>{}</b>", before, counted(after))
        if seeds
        else say("the spread of a rumour from anyone by <b>{}</b>", percent(1 - after / before))
    )
    how = "No choice does better." if protection.is_exact else "A better choice may exist."
    template = "If {} never pass{} it on, that cuts {}. {}"
    text.paragraph(say(template, names(network, protected), "es" * (len(plan) == 1), effect, how))
    drawing, figures = st.columns(2, gap="medium")
    with figures:
        text.heading("What protecting each further person achieves")
        _show_curves(view, protection)
        _show_plan(view, plan, has_starters=bool(seeds))
    with drawing:
        _show_cascades(view, plan, seeds)


def _show_plan(view: View, plan: pd.DataFrame, *, has_starters: bool) -> None:
    """List the people to protect.

    With no starters, the plan's figures are sums over every possible seed. They are shown as means,
    so that they are numbers of people.
    """
    figures = ["saves", "left"]
    if not has_starters:
        plan = plan.join((plan[figures] / view.network.n_nodes).add_suffix("_each"))
        figures = ["saves_each", "left_each"]
    show_table(plan, "protection", columns=["node", "degree", *figures, "left_share"], rows=6)


def _show_curves(view: View, protection: Protection) -> None:
    baselines = view.study.get(results.protection_baselines)
    own = np.append(protection.before, protection.table["left"]).astype(np.float64)
    about = "The spread left as more people are protected, by way of choosing"
    show_chart(protection_chart(baselines | {"plan": own}), about, "protection")


def _show_cascades(view: View, plan: pd.DataFrame, seeds: list[int]) -> None:
    """Draw the cascade from ``seeds`` with and without the protection.

    With no seeds, a typical one is chosen: the seed with the median loss of reach, among the big
    cascades that the protection changes.
    """
    guarded, about = view.blocking(plan.index.tolist()), ""
    if not seeds:
        was, now = view.indices.reach, guarded.indices.reach.copy()
        now[plan.index] = was[plan.index]  # A protected seed has no cascade to show.
        affected = np.flatnonzero(now < was) if (now < was).any() else np.array([was.argmax()])
        affected = affected[2 * was[affected] >= was[affected].max()]
        seeds = [
            int(affected[np.argsort((was - now)[affected], kind="stable")[len(affected) // 2]])
        ]
        about = "This is a typical big cascade that protection changes. "
    before, after = view.study.cascade(*seeds), guarded.cascade(*seeds)
    template = "{}From {}, it reaches {} before and {:,} after."
    with text.with_button("stage"):
        text.aside(
            say(template, about, names(view.network, seeds), counted(before.reach), after.reach)
        )
        stage = st.segmented_control(
            "Show",
            [CHANGE, BEFORE, AFTER],
            default=CHANGE,
            required=True,
            label_visibility="collapsed",
            key="protection-stage",
        )
    if stage == CHANGE:
        paint = protection_paint(before, after, plan.index.to_numpy(), view.scene)
    else:
        paint = cascade_paint(before if stage == BEFORE else after, view.scene)
    show_drawing(view, paint, height=520)
