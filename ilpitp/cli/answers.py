"""What each command prints in a terminal: `of_NAME` builds the `Answer` for one kind of result.

Where the dashboard has a sentence for a result, the command uses the same sentence.
"""

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.backtest import Backtest
from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.comparison import MODELS, Comparison
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.fit.fitting import TITLES, Fit
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.kind import offers_choice
from ilpitp.analysis.protection import Protection
from ilpitp.analysis.simulation import Simulation
from ilpitp.analysis.timeline.trends import Trends
from ilpitp.cli.screen import TOP_ROWS, Answer
from ilpitp.networks.network import Network
from ilpitp.study import results
from ilpitp.study.ranking import GroupRanking, LeaderRanking
from ilpitp.study.study import Study
from ilpitp.support.wording import counted, percent, spell_alpha, spell_chance
from ilpitp.text import recommendation, sentences, teams, verdicts
from ilpitp.text.groups import group_leaders_story
from ilpitp.text.leaders import leaders_verdict, most_followed_story
from ilpitp.text.phrases import amount, name, names, say
from ilpitp.text.timeline import changes_story, lasting_story


def of_indices(indices: Indices) -> Answer:
    """Count the launchers and targets, and list the nodes with the highest reach."""
    top = np.argsort(-indices.reach, kind="stable")[:TOP_ROWS]
    rows = indices.to_frame(top)
    first = ["node", "degree", "reach", "ilp", "launcher", "itp", "target", "reached_by"]
    pointer = "" if offers_choice(indices) else "For whom to approach, use `ilpitp leaders`."
    return Answer([recommendation.indices_story(indices), pointer], rows[first], "by reach")


def of_cascade(cascade: Cascade, frame: pd.DataFrame) -> Answer:
    """Say how far the cascade gets, and list the first nodes that it activates."""
    rows = frame[["node", "wave", "pressure", "hurdle", "shortfall", "activated_by"]]
    return Answer([sentences.cascade_story(cascade)], rows, "by wave")


def of_plan(plan: Plan, chance: Chance | None, comparison: Comparison | None) -> Answer:
    """Describe the team, and list its members, or its comparison with other teams if given."""
    verdict = teams.team_verdict(plan, chance)
    if comparison is None:
        return Answer([verdict], plan.members, most=2 * TOP_ROWS)
    columns = ["team", *MODELS, "chance", "cost", "size"]
    rows = comparison.table[columns].round(dict.fromkeys(MODELS, 0))
    return Answer([verdict, verdicts.comparison_verdict(comparison)], rows)


def of_backtest(backtest: Backtest) -> Answer:
    """Say which strategy would have done best, and list each strategy's result."""
    rows = backtest.table.dropna(subset="reached").round({"reached": 0})
    return Answer([verdicts.backtest_verdict(backtest)], rows)


def of_launchers(study: Study, frame: pd.DataFrame, top: int | None) -> Answer:
    """Describe the first launcher, and list the top ones.

    If there is no launcher, the command's notes have already said why.
    """
    network, alpha = study.network, spell_alpha(study.settings.alpha)
    if frame.empty:
        return Answer([say("At α = {}, there is <b>no launcher</b> to offer.", alpha)], frame)
    first, subject, chance = frame.iloc[0], "the cheapest launcher", ""
    if "chance" in frame:
        is_safe = first["chance"] >= float(study.settings.confidence)
        subject = "the cheapest safe pick" if is_safe else "no one is a safe pick. The likeliest"
        chance = f", with a chance of {spell_chance(first['chance'])}"
    cost = f"costs {amount(first['cost'], study.costs)}"
    if np.isnan(first["cost"]):
        subject, cost = "the first launcher", "has no price"
    template = "At α = {}, {}, {}, {} and reaches <b>{}</b>{}."
    who, reach = name(network, frame.index[0]), counted(first["reach"])
    columns = ["node", "cost", "reach", "chance", "critical_alpha", "degree", "ilp", "saving_pct"]
    story = say(template, alpha, subject, who, cost, reach, chance)
    return Answer([story], frame.filter(columns), most=top or TOP_ROWS)


def of_leaders(study: Study, ranking: LeaderRanking | GroupRanking) -> Answer:
    """Say what the leaders reach and cost, and list them, for the whole network or by group.

    If there is no leader, the command's notes have already said why.
    """
    frame = ranking.table
    if isinstance(ranking, GroupRanking):
        first = ["group", "node", "cost", "adds", "group_share"]
        story = group_leaders_story(ranking.found, study.get(results.reach_counts))
        return Answer([story], frame[[*first, *frame.columns.drop(first)]], most=4 * TOP_ROWS)
    first, leaders = ["node", "cost", "adds", "covered"], ranking.leaders
    rows = frame[[*first, *frame.columns.drop(first)]]
    return Answer([leaders_verdict(leaders), most_followed_story(leaders)], rows, most=None)


def of_timeline(trends: Trends, table: pd.DataFrame) -> Answer:
    """Say who led most often, and who is rising or has faded, and list the periods."""
    story = lasting_story(trends, np.empty(0, np.int64))
    return Answer([story, changes_story(trends)], table, most=4 * TOP_ROWS)


def of_sweep(table: pd.DataFrame) -> Answer:
    """Count the launchers at the lowest and the highest alpha, and list every alpha."""
    ends = table.sort_values("alpha").iloc[[0, -1]].drop_duplicates("alpha")
    counts = [
        f"{counted(count)} at α = {spell_alpha(float(alpha))}"
        for alpha, count in zip(ends["alpha"], ends["launchers"], strict=True)
    ]
    story = say("<b>{}</b> can start a cascade", counts[0])
    story += say(", and <b>{}</b>.", counts[1]) if len(counts) > 1 else "."
    columns = [
        "alpha",
        "launchers",
        "targets",
        "cheapest_launcher",
        "cheapest_cost",
        "mibp",
        "mtbp",
    ]
    return Answer([story], table[columns], most=None)


def of_metrics(network: Network, frame: pd.DataFrame) -> Answer:
    """Name the nodes with the highest PageRank and degree, and list the top nodes by PageRank."""
    rows = frame.nlargest(TOP_ROWS, "pagerank")
    story = say(
        "{} has the highest PageRank, and {} the most followers ({:,}).",
        name(network, rows.index[0]),
        name(network, int(network.degree.argmax())),
        network.degree.max(),
    )
    first = ["node", "degree", "pagerank", "betweenness", "closeness", "eigenvector"]
    return Answer([story], rows[[*first, *rows.columns.drop(first)]], "by PageRank")


def of_fit(fit: Fit) -> Answer:
    """Give the verdict and the estimate of alpha, and score the model and the other predictors."""
    rows = fit.to_frame().replace({"score": TITLES}).round({"accuracy": 2})
    columns = ["score", "accuracy", "auc", "auc_low", "auc_high"]
    return Answer([fit.verdict, say("<b>{}</b>", fit.estimate)], rows[columns])


def of_protection(network: Network, plan: Protection, has_seeds: bool) -> Answer:
    """Say how much blocking the chosen nodes cuts the spread, and list those nodes."""
    if plan.table.empty:
        return Answer(["Nothing spreads, so there is no one to block."], plan.table)
    story = say(
        "Blocking {} cuts {} from {:,} to <b>{:,}</b>. {}",
        names(network, plan.table.index.to_numpy()),
        "the rumour’s reach" if has_seeds else "the sum of everyone’s reach",
        plan.before,
        plan.after,
        "No choice does better." if plan.is_exact else "A better choice may exist.",
    )
    return Answer([story], plan.table, most=2 * TOP_ROWS)


def of_simulation(network: Network, simulation: Simulation) -> Answer:
    """Name the node that reaches the most on average, and list the top nodes by ILP."""
    rows = simulation.table.nlargest(TOP_ROWS, "ilp")
    story = say(
        "{} reaches the most: <b>{}</b> of the others on average, and at least {} in {} of trials.",
        name(network, rows.index[0]),
        percent(rows["ilp"].iloc[0]),
        counted(simulation.goal),
        spell_chance(rows["launch_probability"].iloc[0]),
    )
    return Answer([story], rows, "by ILP")


def of_reproduction(frame: pd.DataFrame) -> Answer:
    """Count the paper's figures that come out the same, and list every figure."""
    rows = frame.to_dict("records")
    notes = [f"{row['network']}, {row['measure']}: {row['note']}" for row in rows if row["note"]]
    same = int((frame["difference"] == 0).sum())
    story = say("<b>{:,}</b> of the paper’s {:,} figures come out the same.", same, len(frame))
    return Answer([story, *notes], frame.drop(columns="note"), most=None)


def of_network(network: Network, links: pd.DataFrame) -> Answer:
    """Give the network's size, and list its first links."""
    return Answer([sentences.size_story(network)], links.rename(columns=str.capitalize))
