"""The brief, which is a report's first page.

It gives whom to hire, the cost, the expected range of reach, the back-test and the main doubt. It
must fit one printed page, so any text that a user's file can make long is shortened here. The rest
of the report has that text in full.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup
from rich.cells import cell_len

from ilpitp.exports.report.findings import Findings
from ilpitp.exports.report.offer import Offer
from ilpitp.study import teams as team_results
from ilpitp.support.wording import (
    joined,
    percent,
    short_names,
    shortened,
    spell_alpha,
    spell_chance,
    spell_money,
)
from ilpitp.text import teams, verdicts
from ilpitp.text.evidence import evidence_story
from ilpitp.text.leaders import leaders_verdict, strongest_unpriced
from ilpitp.text.phrases import (
    Headline,
    amount,
    headlines,
    people_between,
    say,
    span,
    spoken,
)

_NAME_LENGTH, _NOTICES_LENGTH = 90, 330
_LINE_LENGTH, _MOST_LINES = 100, 24  # The room that a printed page has for the list of hires.
_MOST_QUOTED = 5  # A longer list of hires has no room to quote their posts.
_SAME_WITHIN = 1.25  # Two reaches within this factor are called much the same.


class Hire(NamedTuple):
    """One entry of the brief's list, as text. The alternate is whom to ask if this one says no."""

    name: str
    cost: str
    sentence: str
    best_post: str
    alternate: str
    alternate_cost: str

    @property
    def n_lines(self) -> int:
        """The most lines that the entry may take in print. Two long names do not share a line."""
        who = f"{self.name} {self.cost}   If they say no: {self.alternate} {self.alternate_cost}"
        n_sentence_lines = math.ceil(len(self.sentence) / _LINE_LENGTH)
        return 1 + (cell_len(who) > 0.9 * _LINE_LENGTH) + n_sentence_lines + bool(self.best_post)


class Brief(NamedTuple):
    """The parts of the brief. The template leaves out any part that is empty.

    Attributes:
        kind: A sentence on what kind of network it is.
        lead: The main sentence: whom to hire, at what cost, and for what reach.
        notice: Warnings that the reader must see.
        figures: The cost, the reach, and the reach of the most followed, in large type.
        heading: The heading above the hires.
        why: What the hires were chosen for.
        backtest: What the back-test found, or why there is none.
        doubt: The model's limits, and the cautious forecast.
    """

    kind: Markup
    lead: Markup
    notice: str
    figures: Markup = Markup()
    heading: str = ""
    hires: Sequence[Hire] = ()
    why: Markup = Markup()
    backtest: Markup = Markup()
    doubt: Markup = Markup()


def write_brief(findings: Findings) -> Brief:
    """Write the brief on the team, the user's own seed, the recommended launcher or the leaders."""
    study, offer, plan = findings.study, findings.offer, findings.plan
    kind, notice = findings.kind, shortened(" ".join(_notices(findings)), _NOTICES_LENGTH)
    if offer is None:
        if plan:
            return Brief(kind, teams.team_verdict(plan, None), notice)
        assert study.leaders
        return Brief(kind, leaders_verdict(study.leaders), notice)
    hires, size = _hires(findings, offer), len(offer.own.nodes)
    heading = "Whom to hire" + f": the first {len(hires)} of {size:,}" * (size > len(hires))
    return Brief(
        kind,
        _lead(findings, offer, hires[0].name),
        notice,
        _figures(findings, offer),
        heading,
        hires,
        _why(findings),
        _backtest_finding(findings, offer),
        _doubt(findings, offer),
    )


def _lead(findings: Findings, offer: Offer, first_name: str) -> Markup:
    """Return the brief's main sentence: whom to hire, at what cost, and for what reach.

    ``first_name`` is the name of the first hire, which is used only if there is no other. A team
    that has a coverage to meet gets a second sentence, with its chance of meeting it.
    """
    size, plan, team = len(offer.own.nodes), findings.plan, findings.team
    whom = say('<span class="ilp-name">{}</span>', first_name)
    if size > 1:
        whom = say("these {:,} leaders" if offer.kind == "leaders" else "a team of {:,}", size)
    cost = offer.costs.total(offer.own.nodes)
    lead = say(
        "At α = {}, hire {}, {} <b>{}</b>, to {} <b>{}</b>{}.",
        spell_alpha(findings.study.settings.alpha),
        whom,
        "who has" if np.isnan(cost) else "at a cost of",
        amount(cost, offer.costs),
        "get the message to" if plan else "reach",
        people_between(*offer.own.reach),
        " in the audience" * bool(plan and not plan.terms.is_audience.all()),
    )
    if plan and team and plan.terms.wanted is not None:
        lead += say(" The chance of meeting the goal is {}.", spell_chance(team.chance))
    return lead


def _figures(findings: Findings, offer: Offer) -> Markup:
    """Return three big figures: the hires' cost, their reach, and the most followed's reach."""
    costs, plan, baseline = offer.costs, findings.plan, offer.most_followed
    unit = "real followers" if costs.are_counts else shortened(costs.unit)
    if plan and plan.terms.budget is not None:
        unit = f"of a budget of {amount(plan.terms.budget, costs)}"
    whom = "people, counting those hired" if plan else "other people"
    return headlines(
        [
            Headline("Cost", _spelled(costs.total(offer.own.nodes)), unit, "ilp-launcher"),
            Headline("Expected reach", span(*offer.own.reach), whom, "ilp-launcher"),
            Headline(
                "The most followed"
                if len(baseline.nodes) == 1 or plan
                else f"The {len(baseline.nodes)} most followed",
                span(*baseline.reach),
                f"for {amount(costs.total(baseline.nodes), costs)}",
                "ilp-target",
            ),
        ]
    )


def _hires(findings: Findings, offer: Offer) -> list[Hire]:
    """Return the entries for as many of the hires as fit on the page."""
    network, rows = findings.study.network, offer.hires
    named = [*rows.index, *rows["alternate"].dropna()]
    labels = dict(
        zip(named, map(spoken, short_names(network.names[named], _NAME_LENGTH)), strict=True)
    )

    def hire(node: int, row: pd.Series) -> Hire:
        other, best_post = row["alternate"], row.get("best_post")
        has_other = not pd.isna(other)
        return Hire(
            labels[node],
            f"costs {_spelled(offer.costs.values[node])}",
            f"{row['why']} {evidence_story(row)}".strip(),
            best_post if isinstance(best_post, str) and len(rows) <= _MOST_QUOTED else "",
            labels[other] if has_other else "no one else would add anyone",
            f"costs {_spelled(offer.costs.values[other])}" if has_other else "",
        )

    hires = [hire(node, rows.loc[node]) for node in rows.index]
    n_fitting = np.count_nonzero(np.cumsum([it.n_lines for it in hires]) <= _MOST_LINES)
    return hires[:n_fitting]


def _why(findings: Findings) -> Markup:
    """Say what a team was chosen for, or whether the leaders are a bargain.

    The text is empty for the recommended launcher, and for the user's own seed.
    """
    leaders = findings.study.leaders
    if findings.plan:
        return teams.aim_story(findings.plan)
    if leaders is None or findings.study.chosen_seed is not None:
        return Markup()
    if leaders.is_bargain:
        return say(
            "They are <b>a bargain</b>: each is the cheapest who adds nearly as many as anyone."
        )
    return say("There is <b>no bargain</b> here: reach costs much the same, whoever is hired.")


def _backtest_finding(findings: Findings, offer: Offer) -> Markup:
    """Say what the back-test found, or why there is none. A team gets the dashboard's verdict."""
    backtest = offer.backtest
    if backtest is None:
        cause = "The links have no dates, or only one"
        if findings.study.get(team_results.n_replayable_acts):
            has_cost = not np.isnan(offer.costs.total(offer.own.nodes))
            cause = (
                "The record is too long to replay here" if has_cost else "There is no cost to match"
            )
        finding = say("{}, so there is no back-test on real responses.", cause)
        if findings.team:
            finding += " " + verdicts.one_verdict(findings.team.comparison, None)
        return finding
    if findings.team is None:
        finding = verdicts.verdict_on_model(backtest)
    else:
        finding = verdicts.one_verdict(findings.team.comparison, backtest)
        # A verdict that does not cite the record comes from the four models.
        if "your record" not in finding.lower():
            finding = say("It is inconclusive on this team, so the models decide. {}", finding)
    return say("We replayed the record, hiring early and counting who came later. {}", finding)


def _doubt(findings: Findings, offer: Offer) -> Markup:
    """Say why the expected reach may be wrong, and give a second forecast, by word of mouth.

    Word of mouth is a rival model, weighted independent cascade: each link carries the message with
    a probability of 1 over the number of people whom its follower follows.

    Its forecast is given only as ratios, so that the brief states just one reach for the hires. The
    first ratio is the hires' reach by word of mouth, over the middle of their range under the
    study's own model. The second is the most followed's reach over the hires', both by word of
    mouth, and is given only if the most followed are clearly ahead.
    """
    own, baseline = offer.own.by_word_of_mouth, offer.most_followed.by_word_of_mouth
    story = say(
        "The model sees only who follows whom, and has been a weak guide to real adoptions. "
    )
    share = own / max(sum(offer.own.reach) / 2, 1)
    expects = (
        "much the same"
        if 1 / _SAME_WITHIN <= share <= _SAME_WITHIN
        else _times(share) + " this reach"
    )
    story += say("A second forecast, by word of mouth, gives <b>{}</b>", expects)
    if baseline > _SAME_WITHIN * own > 0:
        story += say(", and {} as many from the most followed", _times(baseline / own))
    elif own > _SAME_WITHIN * baseline:
        story += say(", which is still more than from the most followed")
    return story + ". How hard the message is to pass on (α) is an assumption too."


def _notices(findings: Findings) -> list[str]:
    """Return the brief's warnings, the most important first, since the last may be cut off."""
    study, plan, step = findings.study, findings.plan, findings.next_step
    provenance, notices = study.dataset.provenance, []
    if plan and plan.shortfall:
        notices.append(plan.shortfall)
    if step:
        notices.append(f"Next step: {step.label[0].lower()}{step.label[1:]}.")
    if plan and plan.terms.is_exact and plan.goal_met:
        notices.append("This team is fitted to the model exactly, and may fail if that is wrong.")
    if (
        not plan
        and study.chosen_seed is None
        and study.dataset.position(study.settings.seed) is not None
    ):
        notices.append("The seed that was chosen is among those who are not to be hired.")
    if len(unpriced := strongest_unpriced(study)) and not study.settings.equal_cost:
        who = [spoken(name) for name in short_names(study.network.names[unpriced[:2]])]
        who += [f"{len(unpriced) - 2:,} more"] * (len(unpriced) > 2)
        lack = "follower count" if study.costs.are_counts else "price"
        notices.append(f"Left out for having no {lack}: {joined(who)}.")
    if provenance and provenance.filters:
        notices.append(provenance.filters)
    if provenance and study.dataset.network.is_direction_guessed:
        notices.append(f"The links’ direction is a guess. {provenance.direction}")
    return [*notices, *study.dataset.network.warnings]


def _times(ratio: float) -> str:
    """Spell a ratio as ``12% of`` if it is below 1, or else as ``3.5 times``."""
    if ratio < 1:
        return f"{percent(round(ratio, 2) or ratio)} of"
    return f"{ratio:,.0f} times" if ratio >= 10 else f"{ratio:.2g} times"


def _spelled(cost: float) -> str:
    return "–" if np.isnan(cost) else spell_money(cost)
