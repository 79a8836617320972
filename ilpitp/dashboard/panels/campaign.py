"""What the Campaign page shows of a team: its members, the evidence on it, and one verdict."""

from functools import partial

import streamlit as st
from markupsafe import Markup

from ilpitp.analysis.campaign.backtest import Backtest
from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.comparison import Comparison
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.chance import usual_range
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.dashboard.widgets.controls import on_request, show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.teams import backtest_chart, comparison_chart
from ilpitp.figures.drawing.paint import cascade_paint
from ilpitp.study import results, teams
from ilpitp.study.typed import Choices
from ilpitp.study.usual_terms import QUICK_ACTS, way_out
from ilpitp.support.wording import spell_chance
from ilpitp.text.evidence import member_reasons
from ilpitp.text.leaders import leaders_verdict
from ilpitp.text.phrases import say
from ilpitp.text.recommendation import verdict
from ilpitp.text.teams import member_rows, ranges_story, team_cascade_story
from ilpitp.text.verdicts import backtest_verdict, better_strategy, one_verdict

_HOW_IT_IS_REPLAYED = (
    "Each strategy hires from the earlier part of your record, and is credited with those who "
    "joined its people’s later posts."
)


def show_while_waiting(view: View) -> None:
    """Show a stand-in headline while the team is being found.

    A first back-test takes seconds, and a team on a big network takes half a minute.
    """
    if view.is_big and view.settings.team is None and view.study.has(results.indices):
        text.lead(leaders_verdict(view.leaders) if view.leaders else verdict(view.advice))
    elif not view.settings.has_goal:
        text.lead("Looking for the best team for the money…")


def show_shortfall(view: View, plan: Plan) -> None:
    """Say why the goal is not met, with a button that changes to terms that can be met."""
    with text.with_button("shortfall"):
        text.notice(plan.shortfall or "")
        if step := way_out(view.study, plan):
            take = partial(view.session.choose_terms, **step.changes)
            button(step.label, take, name="next_step", type="primary")


def beside_most_followed(view: View, plan: Plan, chance: Chance) -> Markup:
    """Return sentences that compare the team with the most followed, for the same money.

    If the team was chosen for its chance, they begin with that chance in fresh trials.
    """
    baseline = view.study.get(teams.team_range, members=plan.most_followed)
    story = ranges_story(plan, usual_range(chance.active, plan.active), baseline)
    if plan.terms.confidence is not None and plan.goal_met:
        retested = view.study.get(teams.retested_team, members=plan.seeds)
        story = say("Retested chance: {}. {}", spell_chance(retested), story)
    return story


def show_members(view: View, plan: Plan) -> None:
    """Show what each member costs and adds, with what the file says about them."""
    members, columns = member_rows(plan)
    evidence = view.study.get(results.evidence, nodes=plan.seeds)
    members = members.join(evidence).assign(why=member_reasons(plan))
    why = ["why"] * (plan.terms.strategy != "record" or len(plan.terms.required) > 0)
    with st.container(gap="xsmall"):
        text.heading("Whom to hire")
        show_table(members, "team", columns=[*columns, *why, *evidence.columns], rows=10)


def show_comparison(view: View, plan: Plan) -> Comparison | None:
    """Chart the team against the most followed under each model, and return the comparison.

    On a big network this shows a button instead, and returns None until it is pressed.
    """
    if not (
        study := on_request(view, "Compare it with the most followed", at_once=not view.is_big)
    ):
        return None
    text.heading("Under four models")
    comparison = study.comparison(plan)
    about = "People reached by this team and by the most followed, under each model"
    show_chart(comparison_chart(comparison.table, height=280), about, "comparison")
    return comparison


def show_backtest(view: View, plan: Plan) -> Backtest | None:
    """Chart how each strategy does on the user's record for this team's money, and return that.

    For a long record this shows a button instead, and returns None until it is pressed.
    """
    is_quick = view.study.get(teams.n_replayable_acts) <= QUICK_ACTS
    if not (study := on_request(view, "Would it have worked?", at_once=is_quick)):
        return None
    text.heading("Your record, replayed")
    backtest = study.get(teams.backtest, sum_to_spend=plan.money)
    own = "" if plan.terms.budget is None else plan.terms.strategy
    about = "People who joined each strategy’s team"
    show_chart(backtest_chart(backtest.table, own), about, "backtest")
    return backtest


def show_verdict(
    view: View, plan: Plan, opening: Markup, comparison: Comparison, backtest: Backtest | None
) -> None:
    """Say whether the plan's team, and the strategy that chose it, beat the most followed.

    The back-test on the user's record decides if it is clear, and otherwise `one_verdict` falls
    back on other evidence, such as the ``comparison`` under four models. ``opening`` is the text
    that begins the paragraph: the sentences from `beside_most_followed`. If another strategy
    clearly did better in the back-test, a button switches to it, for the same money.
    """
    text.paragraph(opening + " " + one_verdict(comparison, backtest))
    if backtest is not None and (better := better_strategy(comparison.first, backtest)):
        terms = Choices(strategy=better, budget=plan.money, coverage=None)
        button("Use that strategy", partial(view.session.choose_terms, **terms), type="primary")


def show_cascade(view: View, plan: Plan) -> None:
    """Show the team's cascade on the unchanged network, once the user opens its expander."""
    drawer = st.expander("Watch its cascade", key="team-cascade", on_change="rerun")
    if drawer.open:
        cascade = view.study.cascade(*plan.seeds)
        with drawer:
            text.paragraph(team_cascade_story(plan, cascade))
            show_drawing(view, cascade_paint(cascade, view.scene), height=600)


def show_notes(plan: Plan, backtest: Backtest | None) -> None:
    """Show the limits of the search and of the back-test, in a closed expander."""
    if not plan.notes and backtest is None:
        return
    with st.expander("Small print"):
        if plan.notes:
            text.paragraph(" ".join(plan.notes))
        if backtest is not None:
            notes = [
                backtest_verdict(backtest),
                _HOW_IT_IS_REPLAYED,
                backtest.notes_without_options,
            ]
            text.paragraph(Markup(" ").join(notes))
