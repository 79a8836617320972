"""`write_report`, which writes the same HTML report as the command line and the dashboard."""

import os
from collections.abc import Hashable

from ilpitp.analysis.campaign.terms import (
    check_costs,
    check_from_audience,
    read_goal,
    read_strategy,
)
from ilpitp.choices import defaults
from ilpitp.choices.reading_options import NO_COLUMN
from ilpitp.choices.settings import Settings
from ilpitp.exports.report.findings import gather
from ilpitp.exports.report.page import check_report_name, render_report
from ilpitp.exports.report.sections import with_sections
from ilpitp.files import write_whole
from ilpitp.library.asking import study_of
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number
from ilpitp.study import teams
from ilpitp.study.opening import chosen_as_on_the_pages
from ilpitp.study.typed import Choices
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent


def write_report(
    network: Network,
    alpha: Number,
    path: str | os.PathLike[str],
    *,
    title: str = "",
    seed: Hashable | None = None,
    min_ilp: Number | None = None,
    price: str | None = None,
    exclude: Names = (),
    hire: str | None = None,
    confidence: Number = defaults.CONFIDENCE,
    coverage: Number | None = None,
    budget: Number | None = None,
    require: Names = (),
    audience: tuple[str, Hashable] | None = None,
    from_audience: bool = False,
    max_seeds: int | None = None,
    equal_cost: bool = False,
    strategy: str = Settings.strategy,
    team_confidence: Number | None = None,
    by: str | None = None,
    every: str | None = None,
    missing_links: Number = defaults.MISSING_LINKS,
    alpha_doubt: Number = defaults.ALPHA_DOUBT,
    ignoring: Number = defaults.IGNORING,
    effort: Number = defaults.EFFORT,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> None:
    """Write the report of ``ilpitp report``: one HTML file that opens offline.

    If you give a ``coverage`` or a ``budget``, the report opens with a team for that goal. If you
    give a ``seed``, it opens with that person. Otherwise it opens with the recommended launcher, or
    with the leaders if there is no choice of launchers. The options that are not listed here are
    those of `plan_campaign` and `compute_indices`.

    Args:
        path: The file to write, whose name ends in ``.html``.
        title: The heading. By default it is the name of the network's file.
        seed: The name of your own choice of one seed. It cannot be given with a goal.
        price: The node attribute that holds prices. By default, as in the dashboard, an attribute
            that clearly holds prices or real follower counts is used if there is one. With
            ``"none"``, a seed costs its number of followers in the file.
        hire: ``active``, which is the default here as in the dashboard, or ``anyone``.
        confidence: The chance at which a single launcher counts as safe.
        team_confidence: The chance with which a team must reach its coverage.
        by: A node attribute that splits the network into groups. The report then adds each group's
            leaders, and which groups reach which.
        every: A length of period, as in `timeline`. The report then adds the network's history.
        progress: Called with the share done of each piece of work in turn, so it starts from 0
            several times. It can raise an exception to stop, and nothing is then written.
    """
    check_report_name(path)
    has_goal = coverage is not None or budget is not None
    if has_goal:
        read_goal(coverage, budget)
        read_strategy(strategy, team_confidence, has_budget=budget is not None)
        if seed is not None:
            raise InputError("A report leads with a team or with one seed. Give a goal or a seed.")
    check_costs(price, equal_cost)
    check_from_audience(from_audience, audience)
    study = study_of(
        network,
        alpha=alpha,
        title=title,
        seed=seed,
        leads_with="team" if has_goal else "seed",
        min_ilp=min_ilp,
        exclude=exclude,
        confidence=confidence,
        coverage=coverage,
        budget=budget,
        require=require,
        audience=audience,
        from_audience=from_audience,
        max_seeds=max_seeds,
        equal_cost=equal_cost,
        strategy=strategy,
        team_confidence=team_confidence,
        missing_links=missing_links,
        alpha_doubt=alpha_doubt,
        ignoring=ignoring,
        scheduler=scheduler,
    )
    if not has_goal:
        _refuse_terms_of_a_team(study.settings)
    # The report describes the model from the settings, so copy the network's model into them.
    model = network.model
    given = Choices(rule=model.rule, strength=model.column, blocked=network.names[model.blocked])
    if price is not None:
        given["price"] = None if price == NO_COLUMN else price
    if hire is not None:
        given["hire"] = hire
    study = with_sections(chosen_as_on_the_pages(study.reporting_to(progress), given), by, every)
    if has_goal:
        study = study.with_team(study.get(teams.plan, effort=effort))
    write_whole(path, render_report(gather(study)))


def _refuse_terms_of_a_team(settings: Settings) -> None:
    """Refuse options that apply only to a team. With no goal they would be silently ignored."""
    for name in ("required", "audience", "max_seeds", "equal_cost", "strategy", "team_confidence"):
        if getattr(settings, name) != getattr(Settings, name):
            keyword = "require" if name == "required" else name
            raise InputError(f"{keyword} is for a team. Give its goal too: a coverage or a budget.")
