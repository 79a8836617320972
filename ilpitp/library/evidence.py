"""Tests of a team: under other models of spread, and against the network's own history."""

from collections.abc import Hashable, Mapping

import pandas as pd

from ilpitp.analysis.campaign.terms import check_costs, check_from_audience
from ilpitp.choices import defaults
from ilpitp.choices.settings import Settings
from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number
from ilpitp.study import teams as team_results
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent


def compare_teams(
    network: Network,
    alpha: Number,
    teams: Mapping[Hashable, Names],
    *,
    price: str | None = None,
    equal_cost: bool = False,
    coverage: Number | None = None,
    audience: tuple[str, Hashable] | None = None,
    missing_links: Number = defaults.MISSING_LINKS,
    alpha_doubt: Number = defaults.ALPHA_DOUBT,
    ignoring: Number = defaults.IGNORING,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Compare the cost, the chance and the expected reach of several teams under four models.

    The figures come from random trials that no search for a team has seen. A team's chance is the
    share of trials in which it meets a goal.

    Args:
        teams: A title for each team, mapped to the names of its members.
        coverage: The goal, as a share of the audience. By default the goal is half of the best
            single seed's reach, or half of the team's own reach if that is more.
        progress: Called with the share of the work done. It can raise an exception to stop.

    The other options are those of `plan_campaign`.

    Returns:
        One row per team, with the columns team, size, cost (NaN if a member has no price) and
        chance. Four more columns give the number of people expected to end up active, seeds
        included, under each model: ``model`` (the network's own rule, over the same trials as the
        chance), ``ic_weighted`` and ``ic_uniform`` (independent cascade), and ``lt`` (linear
        threshold).

        ``attrs`` holds ``notes``, and four findings keyed by team. ``goal`` is the number of people
        that the team's chance refers to. ``error`` has the standard error under each model.
        ``worst_share`` is the team's reach as a share of the best given team's, under the model in
        which that share is lowest. ``beats`` has, for each other team, the models under which this
        team is clearly ahead.

    >>> star = Network.from_edges(["Bo", "Cy", "Di"], ["Ana"] * 3, direction="follows")
    >>> compare_teams(star, 1, {"star": ["Ana"], "fans": ["Bo", "Cy"]})[["team", "cost", "lt"]]
       team  cost   lt
    0  star   3.0  4.0
    1  fans   2.0  2.0
    """
    if not isinstance(teams, Mapping) or not teams:
        raise InputError(
            'The teams must be a dict of lists of names, such as {"ours": ["Ana", "Bo"]}, '
            "with at least one team."
        )
    check_costs(price, equal_cost)
    study = study_of(
        network,
        alpha=alpha,
        coverage=coverage,
        budget=0 if coverage is None else None,
        price=price,
        equal_cost=equal_cost,
        audience=audience,
        missing_links=missing_links,
        alpha_doubt=alpha_doubt,
        ignoring=ignoring,
    )
    named = tuple((title, network.positions_of(names)) for title, names in teams.items())
    # Asked for first, so that detecting an audience's community does not use up `progress`.
    study.get(team_results.terms)
    found = study.reporting_to(progress).get(team_results.comparison, named_teams=named)
    return with_findings(
        found.table,
        goal=found.goal,
        error=found.error,
        worst_share=found.worst_share,
        beats=found.beats,
        notes=found.notes,
    )


def backtest(
    network: Network,
    alpha: Number,
    *,
    budget: Number,
    price: str | None = None,
    equal_cost: bool = False,
    max_seeds: int | None = None,
    require: Names = (),
    exclude: Names = (),
    hire: str = Settings.hire,
    audience: tuple[str, Hashable] | None = None,
    from_audience: bool = False,
    missing_links: Number = defaults.MISSING_LINKS,
    alpha_doubt: Number = defaults.ALPHA_DOUBT,
    ignoring: Number = defaults.IGNORING,
    effort: Number = defaults.EFFORT,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Test how each strategy for spending a budget would have done on the network's dated links.

    The history is cut at three moments, by which 30%, 50% and 70% of its posts have begun. At each
    cut, every strategy hires a team using only what happened before the cut. The team is credited
    with the number of distinct people who responded to the posts that its members began after the
    cut. With ``hire="active"``, who is active is also judged by what happened before each cut.

    The options and the strategies are those of `plan_campaign`.

    Returns:
        A row for each strategy, a row for ``random`` teams within the same limits, and a row for
        the best team found in ``hindsight``. The columns are means over the cuts: the people
        ``reached``, that number as a ``share`` of what hindsight reached, the share's standard
        ``error``, and the team's ``size`` and ``cost``. Every figure is NaN if the history cannot
        be cut, as when all links have the same date.

        In ``attrs``, ``beats`` lists for each row the rows that it is clearly ahead of.
        ``too_short`` is true if the history is too short to tell the strategies apart. ``winner``
        is the strategy with the highest share, or None if the history is too short. ``cuts`` holds
        the times of the cuts, ``posts`` the number of later posts that were counted, and ``notes``
        a list of sentences.
    """
    if budget is None:
        raise InputError("A back-test needs a budget, such as 1200.")
    check_costs(price, equal_cost)
    check_from_audience(from_audience, audience)
    study = study_of(
        network,
        alpha=alpha,
        budget=budget,
        price=price,
        equal_cost=equal_cost,
        max_seeds=max_seeds,
        require=require,
        exclude=exclude,
        hire=hire,
        audience=audience,
        from_audience=from_audience,
        missing_links=missing_links,
        alpha_doubt=alpha_doubt,
        ignoring=ignoring,
    )
    money = study.get(team_results.terms).budget
    found = study.reporting_to(progress).get(
        team_results.backtest, sum_to_spend=money, effort=effort
    )
    return with_findings(
        found.table,
        winner=found.winner,
        too_short=found.winner is None,
        beats=found.beats,
        cuts=list(found.cuts),
        posts=found.n_posts,
        notes=list(found.notes),
    )
