"""The cheapest team of seeds for a coverage, or the widest reach for a budget."""

from collections.abc import Hashable

import pandas as pd

from ilpitp.analysis.campaign.terms import (
    check_costs,
    check_from_audience,
    read_goal,
    read_strategy,
)
from ilpitp.choices import defaults
from ilpitp.choices.settings import Settings
from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number
from ilpitp.study import teams
from ilpitp.support.progress import Progress, silent, stage


def plan_campaign(
    network: Network,
    alpha: Number,
    *,
    coverage: Number | None = None,
    budget: Number | None = None,
    price: str | None = None,
    require: Names = (),
    exclude: Names = (),
    hire: str = Settings.hire,
    audience: tuple[str, Hashable] | None = None,
    from_audience: bool = False,
    max_seeds: int | None = None,
    equal_cost: bool = False,
    strategy: str = Settings.strategy,
    confidence: Number | None = None,
    missing_links: Number = defaults.MISSING_LINKS,
    alpha_doubt: Number = defaults.ALPHA_DOUBT,
    ignoring: Number = defaults.IGNORING,
    effort: Number = defaults.EFFORT,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Find a cheap team of seeds that reaches a coverage, or a wide-reaching one for a budget.

    Seeds add their pressure together, so a team can launch a cascade where none of its members
    can alone. On a directed network, cascades run from the followed to the follower.

    By default the search assumes that the model and alpha are exactly right. The team is then
    never worse than the best single seed nor, unless a note says so, than the best pair. But it
    often fails if the model is a little wrong. For a safer team, give a ``confidence`` with a
    coverage, or a ``strategy`` with a budget. The team is always the best that was found, not a
    proven optimum, and is the same on every run.

    A team's chance is the share of random trials in which it meets its goal. Each trial changes the
    network and alpha a little, as ``missing_links``, ``alpha_doubt`` and ``ignoring`` say.

    Args:
        alpha: How hard the message is to pass on, as in `compute_indices`.
        coverage: The share of the audience to activate, seeds included. It is taken as an exact
            decimal, so 0.28 of 25 nodes is 7.
        budget: The most that the team may cost. Give either a budget or a coverage.
        price: The node attribute that holds prices. By default a seed costs its number of
            followers, and at least 1.
        require: The names of people who must be in the team.
        exclude: The names of people who must not be hired. A cascade may still activate them.
        hire: ``anyone``, or ``active`` to hire only people whom the file shows writing recently.
            Required people are hired either way.
        audience: ``(attribute, value)``, to count only the nodes with that value. Seeds may still
            come from anywhere. By default the audience is everyone.
        from_audience: Hire only members of the audience, apart from the required people.
        max_seeds: The most members that the team may have, the required people included.
        equal_cost: Let every seed cost 1, so that the team is as small as can be found.
        strategy: How to spend a budget. ``exact`` seeks the widest reach under the network's
            model, and ``ic`` the widest under weighted independent cascade. ``followers`` hires
            the most followed people. ``robust`` seeks the team that does best in its worst case
            over the four models of `compare_teams`, with reach taken as a share of the best under
            each model. ``record`` hires the people to whom the most others have recently
            responded, and needs dated links.
        confidence: The chance with which the coverage must be reached, such as 0.9. The team never
            costs more than the cheapest single seed that has this chance.
        missing_links: The probability that a trial drops each link.
        alpha_doubt: How far off alpha may be. A trial multiplies or divides alpha by up to
            ``1 + alpha_doubt``.
        ignoring: The probability that each person ignores the message in a trial.
        effort: How much work to spend on the search, as a multiple of the usual amount.
        scheduler: The address of a Dask cluster to search on, in place of local threads.
        progress: Called with the share of the work done. It can raise an exception to stop.

    Returns:
        One row per seed, indexed by position in ``network.names``. After node, degree and cost
        come three counts of the audience: how many the seed ``adds`` to the rows above, how many
        it activates ``alone``, and how many the team would lose without it (``lost_without``).

        ``attrs`` holds the team's ``cost``, how many of the audience end up ``active``, the size of
        the ``audience``, ``goal_met``, and ``notes``, a list of sentences. If the goal is out of
        reach, the team is the one that comes nearest, and the first note says why.

        ``attrs`` also holds ``chance`` if you give a confidence, a strategy other than ``exact``,
        or your own ``missing_links``, ``alpha_doubt`` or ``ignoring``. It is the share of trials,
        unseen by the search, in which at least ``attrs["goal"]`` people end up active.

    >>> ring = Network.from_edges("ABCDEF", "BCDEFA", direction="mutual")
    >>> team = plan_campaign(ring, alpha=2, coverage=1, require="A")
    >>> team["node"].tolist(), team.attrs["cost"], team.attrs["goal_met"]
    (['A', 'C', 'E'], 6.0, True)
    """
    _, money = read_goal(coverage, budget)
    read_strategy(strategy, confidence, has_budget=money is not None)
    check_costs(price, equal_cost)
    check_from_audience(from_audience, audience)
    study = study_of(
        network,
        alpha=alpha,
        coverage=coverage,
        budget=budget,
        price=price,
        require=require,
        exclude=exclude,
        hire=hire,
        audience=audience,
        from_audience=from_audience,
        max_seeds=max_seeds,
        equal_cost=equal_cost,
        strategy=strategy,
        team_confidence=confidence,
        missing_links=missing_links,
        alpha_doubt=alpha_doubt,
        ignoring=ignoring,
        scheduler=scheduler,
    )
    study.get(teams.terms)  # First, so that detecting communities does not use up `progress`.
    plan = study.reporting_to(stage(progress, 0, 0.95)).get(teams.plan, effort=effort)
    chance = study.reporting_to(stage(progress, 0.95, 1)).stated_chance(plan)
    progress(1.0)
    return with_findings(
        plan.members,
        cost=plan.cost,
        active=plan.active,
        audience=plan.audience_size,
        goal_met=plan.goal_met,
        notes=[text for text in (plan.shortfall, *plan.notes_and_options) if text],
        **({"chance": chance.share, "goal": chance.goal} if chance else {}),
    )
