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

    Seeds add their pressure together, so a team can launch where none of its members can. On a
    directed network, cascades run from the followed to the follower. By default the team is
    fitted to the model exactly as given, where it is never worse than the best single seed nor,
    unless a note says so, than the best pair. Such a team often fails if the model is a little
    wrong: for a safer one, give a ``confidence`` or a ``strategy``. Any team is the best found, not
    a proven optimum, and the same on every run.

    Args:
        coverage: The share of the audience to leave active, seeds included. Read by its digits.
        budget: The most to spend. Give this or a coverage.
        price: The attribute that holds prices. By default a seed costs its followers, at least 1.
        require: The names of those who must be seeds.
        exclude: The names of those who must not. A cascade may still turn them.
        hire: With ``active``, hire only those whom the file shows writing lately, and the required.
        audience: ``(attribute, value)``, to count one group only. Seeds may come from anywhere.
        from_audience: Hire only from inside the audience, apart from those who are required.
        max_seeds: The most members that the team may have, the required included.
        equal_cost: Let every seed cost 1, so that the team is as small as can be found.
        strategy: How to spend a budget. ``exact`` is the widest reach under the network's model,
            ``followers`` the most followed, and ``ic`` the widest under weighted independent
            cascade. ``robust`` has the highest worst share of the best reach, over the four models
            of `compare_teams`. ``record`` hires those whom most people have lately acted on, and
            needs dated links.
        confidence: The chance with which the coverage must be reached, such as 0.9. The team is
            never dearer than the cheapest single seed with that chance.
        missing_links: The probability that a trial drops a link.
        alpha_doubt: A trial makes alpha up to 1 + this times as high, or as low.
        ignoring: The probability that someone does not listen in a trial.
        effort: How many times the usual work to spend on the search.
        scheduler: The address of a Dask cluster to search on, in place of local threads.
        progress: Told the share done. An exception that it raises stops the work.

    Returns:
        One row per seed, indexed by position: node, degree, cost, and three counts of the
        audience: what the seed ``adds`` to the rows above, what it leaves active ``alone``, and
        how many the team would lose without it (``lost_without``). ``attrs`` holds ``cost``,
        ``active``, ``audience`` (its size), ``goal_met`` and ``notes``. With a confidence, another
        strategy or other doubts it also holds ``chance``: the share of trials, unseen by the
        search, that leave ``goal`` people active. If the goal is out of reach, this is the plan
        that comes nearest, and the first note says why.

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
    study.get(teams.terms)  # Finding an audience's community has a progress of its own.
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
