"""`Study`, which holds a network and the user's choices for every page, command and report."""

from collections.abc import Mapping
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from typing import Any, Unpack

import numpy as np
import pandas as pd

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.comparison import Comparison
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.chance import Doubts
from ilpitp.analysis.communities import COMMUNITY
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.groups.members import Groups
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.kind import Kind
from ilpitp.analysis.launchers import shortlist
from ilpitp.analysis.leaders import Leaders
from ilpitp.analysis.timeline.periods import Periods
from ilpitp.choices import defaults
from ilpitp.choices.display import Display
from ilpitp.choices.periods import Every
from ilpitp.choices.settings import FIRST_ALPHAS, Settings
from ilpitp.files.project import Upload
from ilpitp.networks.network import Network
from ilpitp.study import breakdowns, results, teams
from ilpitp.study.cache import Key
from ilpitp.study.dataset import Dataset
from ilpitp.study.derived import RESULTS, Result, Value, as_key
from ilpitp.study.runner import Runner, Task
from ilpitp.study.typed import Choices, DisplayChoices, read_numbers, read_people
from ilpitp.support.arrays import Ints
from ilpitp.support.progress import Progress
from ilpitp.support.wording import listed


@dataclass(frozen=True)
class Study:
    """A dataset and the user's choices. It is immutable: `choose` and `show` return a new study.

    Attributes:
        adoptions: A file of who adopted a past message, for fitting alpha.
        runner: Works the results out and caches them. It has no effect on their values.
        is_alpha_chosen: False while alpha is still the value that the pages chose on opening.
        display: How the dashboard shows the study.
        last_values: For each rule and kind of goal that is not in force, the settings that were
            last chosen under it. See `switching`.
    """

    dataset: Dataset
    settings: Settings = field(default_factory=Settings)
    adoptions: Upload | None = None
    runner: Runner = field(default_factory=Runner, compare=False, repr=False)
    is_alpha_chosen: bool = True
    display: Display = field(default_factory=Display)
    last_values: Mapping[str, Choices] = field(default_factory=dict)

    def choose(self, **typed: Unpack[Choices]) -> "Study":
        """Return the study with some settings changed, given as values or as a user types them.

        A choice that cannot be used raises an `InputError`. The chosen team is forgotten if any of
        the settings that it was found for changes.
        """
        changes = read_people(read_numbers(typed), self.dataset)
        chosen = replace(self, settings=replace(self.settings, **changes))
        if "alpha" in changes:
            chosen = replace(chosen, is_alpha_chosen=True)
        has_old_team = "team" not in changes and self.settings.team is not None
        if has_old_team and chosen._team_terms_key() != self._team_terms_key():
            chosen = replace(chosen, settings=replace(chosen.settings, team=None))
        if changes.get("strength") is not None:
            chosen.get(results.network)
        if changes.get("price") is not None:
            chosen.get(results.costs)
        return chosen

    def show(self, **typed: Unpack[DisplayChoices]) -> "Study":
        """Return the study with its display changed. An unknown name raises an `InputError`."""
        return replace(self, display=replace(self.display, **read_people(typed, self.dataset)))

    def with_team(self, plan: Plan) -> "Study":
        """Return the study with a plan's members as its chosen team.

        The plan must have been found for this study's settings.
        """
        members = self.dataset.people_at(plan.members.index)
        is_chosen = self.settings.team is not None and set(self.settings.team) == set(members)
        return self if is_chosen else self.choose(team=members)

    def get(self, result: Result[Value], **arguments: Any) -> Value:
        """Return a result from the cache, or else have the runner work it out."""
        key, cache, dataset = self.key(result, **arguments), self.runner.cache, self.dataset
        with suppress(KeyError):
            return cache[key]
        inputs = {name: self._input(name) for name in result.inputs if name != "progress"}

        def work(progress: Progress) -> Value:
            reporting = {"progress": progress} if "progress" in result.inputs else {}
            value = result.function(**inputs, **reporting, **arguments)
            cache.put(key, value, dataset.network, owner=dataset)
            return value

        return self.runner.run(Task(key, result, work))

    def has(self, result: Result[Any], **arguments: Any) -> bool:
        """Whether a result is in the cache, so that `get` would return it at once."""
        return self.key(result, **arguments) in self.runner.cache

    def key(self, result: Result[Any], **arguments: Any) -> Key:
        """Return a result's cache key, made of everything that the result depends on."""
        read = [self._input(name) for name in result.reads]
        return Key(self.dataset.id, result.name, as_key([read, arguments]))

    def using(self, runner: Runner) -> "Study":
        """The same study, with its results worked out by another runner."""
        return replace(self, runner=runner)

    def reporting_to(self, progress: Progress) -> "Study":
        """The same study and cache, working on the caller's thread and calling ``progress``."""
        cache, scheduler = self.runner.cache, self.runner.scheduler
        return self.using(Runner(cache, lambda _: nullcontext(progress), scheduler))

    @property
    def network(self) -> Network:
        """The network under the chosen model."""
        return self.get(results.network)

    @property
    def indices(self) -> Indices:
        """ILP and ITP, with the launchers and targets."""
        return self.get(results.indices)

    @property
    def costs(self) -> Costs:
        """What each person costs."""
        return self.get(results.costs)

    @property
    def chosen_seed(self) -> int | None:
        """The position of the user's own pick; None if unset, absent, excluded or blocked."""
        seed = self.dataset.position(self.settings.seed)
        return seed if seed is not None and self.get(results.is_allowed)[seed] else None

    @property
    def kind(self) -> Kind:
        """Whether the network launches or broadcasts, whatever alpha has been chosen."""
        usual = replace(self.settings, alpha=FIRST_ALPHAS[self.settings.rule])
        return replace(self, settings=usual).get(results.kind)

    @property
    def leaders(self) -> Leaders | None:
        """The leaders, or None if there is a choice of launchers to recommend instead."""
        return None if self.get(results.has_choice) else self.get(results.leaders)

    def advice(self, *, with_chances: bool = True) -> Advice:
        """Rank the launchers and pick one. Chances are worked out only if there are launchers."""
        needs_chances = with_chances and self.indices.n_launchers > 0
        return self.get(results.advice if needs_chances else results.advice_by_cost)

    def shortlist(self, advice: Advice, nodes: Ints, goal: int | None = None) -> pd.DataFrame:
        """Return the rows of `rank_launchers` for the positions ``nodes``, best first.

        Critical alpha is for a reach of ``goal``, or else for the advice's own goal.
        """
        goal = goal or advice.critical_goal
        critical = np.full(self.dataset.network.n_nodes, np.nan)
        critical[nodes] = self.get(results.critical_alphas, nodes=nodes, goal=goal)
        return shortlist(nodes, advice.indices, advice.costs, critical, advice.risk)

    def stated_chance(self, plan: Plan, *, is_asked: bool = False) -> Chance | None:
        """Return the chance to report with a plan, or None if none should be reported.

        An exact team has no chance reported, unless ``is_asked`` is set or the user has changed the
        trials' settings from their defaults.
        """
        if plan.chance:
            return plan.chance
        is_doubted = not plan.terms.is_exact or self.get(results.doubts) != Doubts()
        return self.get(teams.chance, members=plan.seeds) if is_doubted or is_asked else None

    def comparison(self, plan: Plan, *, with_exact: bool = False) -> Comparison:
        """Compare a plan's team with the most followed people that the same money buys.

        ``with_exact`` adds the exact team. Each row is named after its strategy, except that a team
        found for a confidence is named ``confident``. No strategy has two rows.
        """
        terms = plan.terms
        own = terms.strategy if terms.confidence is None else "confident"
        named_teams: dict[str, Ints] = {own: plan.seeds}
        if "followers" not in named_teams:
            named_teams["followers"] = plan.most_followed
        if with_exact and "exact" not in named_teams:
            named_teams["exact"] = self.get(teams.exact_team)
        return self.get(teams.comparison, named_teams=tuple(named_teams.items()))

    def cascade(self, *seeds: int) -> Cascade:
        """Return the cascade that the nodes at these positions start together."""
        return self.get(results.cascade, seeds=tuple(map(int, seeds)))

    def network_with(self, column: str | None) -> Network:
        """`network`, with the detected communities as an attribute if ``column`` asks for them."""
        if column != COMMUNITY or column in self.dataset.network.attributes:
            return self.network
        return self.network.with_attribute(column, self.get(results.communities).attribute(column))

    @property
    def group_column(self) -> str:
        """The attribute that defines the groups: the user's choice, or else our best guess."""
        return self.display.group or next(iter(self.get(results.group_columns)), COMMUNITY)

    def groups(self, column: str | None = None) -> Groups:
        """Return the groups that ``column`` defines, or by default `group_column`."""
        column = self.group_column if column is None else column
        is_detected = column == COMMUNITY
        result = breakdowns.community_groups if is_detected else breakdowns.attribute_groups
        return self.get(result, column=column)

    def periods(self, every: Every | None) -> Periods:
        """The network cut into periods of this length, or else of the length that suits it."""
        every = every or self.get(breakdowns.period_lengths).suiting
        return self.get(breakdowns.periods, every=every)

    def recommended(self, *, with_chances: bool = True) -> Ints:
        """Return the positions of the leaders or the best few launchers, then the chosen team."""
        if (leaders := self.leaders) is None:
            nodes = self.advice(with_chances=with_chances).ranked[: defaults.LEADERS]
        else:
            nodes = leaders.nodes
        return pd.unique(np.append(nodes, self.dataset.positions(self.settings.team)))

    def absences(self) -> list[str]:
        """Return a sentence for each setting that names people who are not in the network.

        Those people stay chosen, and count again if they come back, as when a filter of links is
        undone.
        """
        sentences = []
        for choices in self.settings, self.display:
            for role, people in choices.roles():
                if not (title := choices.ROLES[role]):
                    continue
                absent = [person.name for person in people if self.dataset.position(person) is None]
                if absent:
                    sentences.append(
                        f"Chosen as {title}, but not in the network: {listed(absent)}."
                    )
        return sentences

    def _team_terms_key(self) -> Key:
        """Return a key of the settings that the chosen team depends on.

        An exact team does not depend on the trials' settings, so it survives a change in them.
        """
        return self.key(teams.terms if self.settings.wants_exact_team else teams.full_terms)

    def _input(self, name: str) -> Any:
        """Return the value for the parameter of a result that has this name."""
        if name in RESULTS:
            return self.get(RESULTS[name])
        if name == "scheduler":
            return self.runner.scheduler
        return getattr(self if name in ("dataset", "adoptions") else self.settings, name)
