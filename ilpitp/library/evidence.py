"""Teams put to the test: under other models, and on the network's own record."""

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
    """Set teams side by side under four models, on trials that no search has seen.

    Args:
        teams: Each team's title, with the names of its members.
        coverage: The share of the audience that a chance is the chance of. By default a trial asks
            for half of the best seed's reach, or half of the team's own if that is more.
        progress: Told the share done. An exception that it raises stops the work.

    The other options are those of `plan_campaign`.

    Returns:
        One row per team: team, size, cost (NaN if a member has no price), chance, and the people
        expected active, seeds included, under ``model`` (the network's own rule, over the trials
        of the chance), ``ic_weighted``, ``ic_uniform`` and ``lt``. In ``attrs``, by team: ``goal``
        is the people that its chance asks for; ``error`` holds each model's standard error;
        ``worst_share`` is its lowest share of the best of these teams under any model; and
        ``beats`` holds, for each other team, the models under which it is clearly ahead.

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
    study.get(team_results.terms)  # Finding an audience's community has a progress of its own.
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
    """Test every strategy on the network's own dated links.

    The record is cut where 30%, 50% and 70% of its posts have begun. At each cut, every strategy
    hires from the acts before it alone, and is credited with the distinct people who joined its
    team's posts begun after it. The options are those of `plan_campaign`. With ``hire="active"``,
    people are judged active by what had happened before each cut.

    Returns:
        A row for each strategy, for ``random`` teams within the same limits, and for the best team
        found in ``hindsight``. The columns are means over the cuts: the people ``reached``, that as
        a ``share`` of hindsight's, the share's standard ``error``, and the team's ``size`` and
        ``cost``. In ``attrs``, ``beats`` lists for each row those that it is clearly ahead of.
        ``too_short`` says that the record cannot tell the strategies apart. ``winner`` is the
        strategy with the highest share, or None if the record is too short. ``cuts`` holds their
        times, ``posts`` how many later posts were counted, and ``notes`` plain sentences.
        A record that cannot be cut, as when it has one date, gives NaN for every figure.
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
