"""The search for a team. Each step is a cached result, so it resumes wherever it was left."""

from collections.abc import Hashable
from functools import partial

from ilpitp.analysis.campaign.decided import resumed
from ilpitp.analysis.campaign.plan import Plan, describe_plan, set_problem
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.dashboard.state.view import View
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.teams.search import N_STEPS, Found, advance, start
from ilpitp.progress import Progress

_FIRST = "Searching for a team"


class TeamSearch:
    """A team in the settings stands, until the user asks to look on and a better one is found."""

    def __init__(self, view: View) -> None:
        settings = view.settings
        asked = settings.terms
        network = view.network_with(settings.audience[0] if settings.audience else None)
        self._view, self._key = view, (view.alpha, *asked.items())
        self.id: Hashable = view.workspace.id, view.model, self._key
        self._terms = terms = view.cached(
            ("terms", self._key), _FIRST, lambda _: read_terms(network, view.alpha, **asked)
        )
        problem = view.cached(("problem", self._key), _FIRST, lambda p: set_problem(terms, p))
        self._problem = problem
        first = found = view.cached(("step", self._key, 0), _FIRST, lambda p: start(problem, p))
        while found.steps < N_STEPS and view.has(("step", self._key, found.steps)):
            found = self._after(found)
        self._found = self._shown = found
        self._is_wanted = settings.team is None or view.session.searching == self.id
        if settings.team is not None and set(settings.team) != set(self.team):
            held, rank = resumed(terms, problem, first, settings.team), problem.record.rank
            if not self._is_wanted or rank(held.team) < rank(found.team):
                self._shown = held

    @property
    def is_complete(self) -> bool:
        """Whether more looking would find nothing better than the team that is shown."""
        rank = self._problem.record.rank
        return self._found.steps == N_STEPS and rank(self._shown.team) <= rank(self._found.team)

    @property
    def is_running(self) -> bool:
        """Whether there are steps left that the user has not called off."""
        return self._is_wanted and self._found.steps < N_STEPS

    @property
    def team(self) -> tuple[str, ...]:
        """By name, the required first."""
        names = self._terms.network.names
        return (*names[self._terms.required], *names[self._shown.team.members])

    @property
    def team_key(self) -> Hashable:
        """What a result about the team depends on."""
        return self._key, self._shown.team.members.tobytes()

    @property
    def plan(self) -> Plan:
        """All that there is to say of the team."""
        shown = self._shown
        return self._view.cached(
            ("plan", self.team_key, shown.all_pairs, shown.steps > 1),
            _FIRST,
            lambda progress: describe_plan(self._terms, self._problem, shown, progress),
        )

    def keep(self) -> None:
        """Put the team in the settings, for the report and a saved project."""
        session = self._view.session
        if View.of_work(session, None).settings == self._view.settings:  # No newer run has begun.
            session.searching = self.id if self.is_running else None
            session.choose(team=self.team)

    def carry_on(self) -> None:
        """Search until there is a better team, or to the end."""
        found, rank = self._found, self._problem.record.rank
        while found.steps < N_STEPS and rank(found.team) >= rank(self._shown.team):
            found = self._after(found)

    def _after(self, found: Found) -> Found:
        def work(progress: Progress) -> Found:
            with open_workers(self._problem, None) as workers:
                return advance(self._problem, found, 1, workers, progress)

        stop = partial(setattr, self._view.session, "searching", None)
        label = f"Looking for a better team: step {found.steps} of {N_STEPS - 1}"
        return self._view.cached(("step", self._key, found.steps), label, work, on_stop=stop)
