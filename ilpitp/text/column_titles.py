"""The title, help text and number format of each column of a result, for pages and the report."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.metrics import METRICS
from ilpitp.support.wording import percent, spell_chance, spell_critical, spell_money


class Label(NamedTuple):
    """A column's title and help text. ``kind`` chooses its number format: see `spell_cell`."""

    title: str
    help: str = ""
    kind: str = ""


LABELS = {
    name: Label(
        metric.label, f"{metric.explanation} On a directed network: {metric.directed}", "real"
    )
    for name, metric in METRICS.items()
} | {
    "node": Label("Name"),
    "degree": Label("Followers", "The degree: how many follow them in the file.", "count"),
    "eccentricity": Label("Eccentricity", METRICS["eccentricity"].explanation, "count"),
    "follows": Label("Follows", "How many this person follows.", "count"),
    "cost": Label("Cost", "The price, or the number of followers if no price is chosen.", "money"),
    "reach": Label("Reach", "How many others a cascade from this person activates.", "count"),
    "reached_by": Label("Reached by", "How many others’ cascades activate this person.", "count"),
    "ilp": Label("ILP", "Individual Launching Power: reach, as a share of the others.", "share"),
    "itp": Label(
        "ITP",
        "Individual Target Potential: the share of others whose cascades reach this person.",
        "share",
    ),
    "launcher": Label("Launcher", "Whether this person can start a cascade."),
    "target": Label("Target", "Whether at least half of the launchers reach this person."),
    "critical_alpha": Label(
        "Critical α",
        "The highest α at which this person still starts a big cascade, if the file is accurate.",
        "alpha",
    ),
    "saving": Label("Saving", "How much less this costs than the most followed.", "money"),
    "saving_pct": Label(
        "Saving %", "The saving, as a share of what the most followed costs.", "percent"
    ),
    "wave": Label("Wave", "When this person was activated. The seed is wave 0.", "count"),
    "pressure": Label(
        "Pressure", "The combined influence of the active people whom they follow.", "count"
    ),
    "hurdle": Label("Hurdle", "The pressure that it takes to activate them.", "count"),
    "shortfall": Label("Short by", "How much more pressure it would have taken.", "count"),
    "activated_by": Label("Activated by", "Whose influence activated them, strongest first."),
    "reached_by_launchers": Label("By launchers", "How many launchers reach this person.", "count"),
    "hearer": Label("Heard it", "Whether you named this person as having heard the rumour."),
    "heard_from": Label("Hears from"),
    "adds": Label("Adds", "How many more get the message, on top of the rows above.", "count"),
    "alone": Label(
        "Audience alone", "How many of the audience they reach alone, themselves included.", "count"
    ),
    "lost_without": Label("Lost without", "How many fewer the team reaches without them.", "count"),
    "chance": Label(
        "Chance",
        "How often they meet the goal, in trials with some links dropped and α varied.",
        "chance",
    ),
    "covered": Label("In all", "How many this row and those above reach between them.", "count"),
    "instead_of": Label("Instead of", "Who would have added a little more, at a higher cost."),
    "alternate": Label("If they say no", "Who could replace them."),
    "why": Label("Why"),
    "posts": Label("Posts", "Their posts or mails that the file has, or refers to.", "count"),
    "responders": Label("Responded", "How many different people responded to them.", "count"),
    "last_active": Label("Last active", "The last day on which the file shows them active."),
    "best_post": Label("Best post", "The start of their post that drew the most people."),
    "team": Label("Team"),
    "size": Label("Size", "How many are hired.", "money"),
    "strategy": Label("Strategy"),
    "reached": Label("Joined", "How many joined the team’s later posts, on average.", "count"),
    "share": Label(
        "Share", "People who joined, as a share of the best team’s in hindsight.", "share"
    ),
    "error": Label("Give or take", "The share’s standard error.", "share"),
    "model": Label("Your model", "The chosen rule, averaged over the trials.", "count"),
    "ic_weighted": Label(
        "Word of mouth",
        "Weighted independent cascade: people who follow fewer are easier to persuade.",
        "count",
    ),
    "ic_uniform": Label(
        "Contagion",
        "Independent cascade: every link passes the message with the same probability.",
        "count",
    ),
    "lt": Label(
        "Peer pressure",
        "Linear threshold: people join once enough of those they follow have.",
        "count",
    ),
    "score": Label("Judged by"),
    "auc": Label(
        "AUC", "How often it ranks an adopter above a non-adopter. 0.5 is a coin toss.", "score"
    ),
    "auc_low": Label("95% from", "The low end of the AUC’s 95% interval.", "score"),
    "auc_high": Label("95% to", "The high end of the AUC’s 95% interval.", "score"),
    "accuracy": Label(
        "Test accuracy",
        "Accuracy on people left out of the fit. Adopters and non-adopters count equally.",
        "share",
    ),
    "saves": Label(
        "People spared", "How many more the rumour misses, on top of the rows above.", "count"
    ),
    "left": Label("Still reached", "How many people the rumour reaches.", "count"),
    "saves_each": Label(
        "People spared",
        "How many more a rumour misses, on top of the rows above, averaged over who starts it.",
        "real",
    ),
    "left_each": Label(
        "Still reached", "How many people a rumour reaches, averaged over who starts it.", "real"
    ),
    "left_share": Label(
        "Share left", "The spread that is left, as a share of that with no one protected.", "share"
    ),
    "watch": Label("Cascade"),
    "group": Label("Group"),
    "group_size": Label("Group’s size", "", "count"),
    "group_share": Label("Share of group", "How much of the group is reached so far.", "share"),
    "from_group": Label("From"),
    "to_group": Label("To"),
    "first_wave": Label("First wave", "How many of the group they activate directly.", "count"),
    "in_the_end": Label("In the end", "How many of the group their cascade reaches.", "count"),
    "best_of_group": Label("Reached", "The most that one person’s cascade reaches.", "count"),
    "turns": Label("Activated first", "The members of the group whom they activate directly."),
    "leader": Label("Leader", "The person whom we would approach first."),
    "period": Label("Period"),
    "people": Label("People", "Those who have a link in the period.", "count"),
    "links": Label("Links", "", "count"),
    "best_reach": Label("Best reach", "The most that one person reaches.", "count"),
    "caveat": Label("Caveat", "Why no conclusion should be drawn from this period."),
    "recommended": Label("Advised", "Whether we recommend them, from the whole record."),
    "trend": Label(
        "Trend",
        "Rising: has led lately, with at least twice their earlier reach. Faded: the reverse.",
    ),
    "periods_led": Label(
        "Led in", "In how many full periods they were a launcher or a leader.", "count"
    ),
    "periods_launched": Label(
        "Launched in", "In how many full periods they were a launcher.", "count"
    ),
    "periods": Label(
        "Full periods", "Periods that are complete and have enough links to judge.", "count"
    ),
    "reach_before": Label("Before", "Mean reach in the first two thirds of the periods.", "mean"),
    "reach_lately": Label("Lately", "Mean reach in the last third of the periods.", "mean"),
    "last_led": Label("Last led"),
    "nodes": Label("People", "", "count"),
    "launchers": Label("Launchers", "How many can start a cascade.", "count"),
    "targets": Label("Targets", "How many hear most cascades.", "count"),
    "launchers_pct": Label("Launchers %", "Their share of everyone.", "percent"),
    "targets_pct": Label("Targets %", "Their share of everyone.", "percent"),
    "unreached": Label("Out of reach", "How many no launcher reaches.", "count"),
    "mean_itp": Label("Mean ITP", "The share of others who reach a member, on average.", "share"),
    "alpha": Label("α", "How hard the message is to pass on.", "real"),
    "mibp": Label("Lowest launcher’s ILP", "The paper’s mibp.", "share"),
    "mtbp": Label("Lowest target’s ITP", "The paper’s mtbp.", "share"),
    "cheapest_launcher": Label("Cheapest launcher"),
    "cheapest_cost": Label("Their cost", "", "money"),
    "ilp_low": Label("95% from", "The low end of the expected ILP’s 95% interval.", "share"),
    "ilp_high": Label("95% to", "The high end of the expected ILP’s 95% interval.", "share"),
    "launch_probability": Label("Launches", "How often they meet the goal.", "chance"),
    "fate": Label("Rows"),
    "count": Label("How many", "", "count"),
    "meaning": Label("Each of them"),
    "lines": Label("On lines"),
}

_TITLES = {it.title.casefold() for it in LABELS.values()}


def label(column: object) -> Label:
    """Return the label of a result's column, or of an attribute from the user's file.

    An attribute whose name matches the title of a result gets the suffix " (file)".
    """
    name = str(column)
    return LABELS.get(name) or Label(f"{name} (file)" if name.casefold() in _TITLES else name)


def spell_cell(value: Any, kind: str) -> str:
    """Format a cell for people to read. ``kind`` is that of the column's `Label`."""
    if pd.isna(value):
        return "–"
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if not kind:
        return str(value)
    if kind == "alpha":
        return "any" if np.isinf(value) else spell_critical(value)
    if kind == "score":
        return f"{value:.2f}"
    if kind == "mean":
        return f"{value:,.1f}"
    if kind == "real":
        return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"
    if kind == "chance":
        return spell_chance(value)
    if kind == "share":
        return percent(value)
    return f"{value:,.1f}%" if kind == "percent" else spell_money(value)
