"""The search for a team, a step at a time, for a front end that shows the best so far."""

from ilpitp.analysis.campaign.decided import resumed
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.choices.people import People
from ilpitp.engine.teams.exact.search import N_STEPS
from ilpitp.study import teams
from ilpitp.study.study import Study


class TeamSearch:
    """The state of a study's search for an exact team, as far as the cache has its steps.

    Each step is a cached result, so a new `TeamSearch` resumes wherever the last was left. If the
    study has a chosen team, that team is shown and the search does not run. With ``looks_on``, the
    search runs anyway, and a better team that it finds is shown instead.
    """

    def __init__(self, study: Study, *, looks_on: bool = False) -> None:
        self._dataset, chosen = study.dataset, study.settings.team
        self._study, self._terms = study, study.get(teams.terms)
        problem = study.get(teams.team_problem)
        first = found = study.get(teams.first_step)
        while found.steps < N_STEPS and study.has(teams.next_step, after=found):
            found = study.get(teams.next_step, after=found)
        self._found = self._shown = found
        self._rank, self._is_wanted = problem.record.rank, looks_on or chosen is None
        if chosen is not None and set(chosen) != set(self.team):
            held = resumed(self._terms, problem, first, self._dataset.names(chosen))
            if not self._is_wanted or self._rank(held.team) < self._rank(found.team):
                self._shown = held

    @property
    def is_complete(self) -> bool:
        """Whether the search has finished, and found no better team than the one that is shown."""
        is_beaten = self._rank(self._found.team) < self._rank(self._shown.team)
        return self._found.steps == N_STEPS and not is_beaten

    @property
    def is_running(self) -> bool:
        """Whether there are steps left that the user has not called off."""
        return self._is_wanted and self._found.steps < N_STEPS

    @property
    def team(self) -> People:
        """The team that is shown, with the required people first."""
        return self._dataset.people_at([*self._terms.required, *self._shown.team.members])

    @property
    def plan(self) -> Plan:
        """The full plan for the team that is shown."""
        return self._study.get(teams.plan_so_far, found=self._shown)

    def carry_on(self, study: Study) -> None:
        """Run steps until one finds a better team than the one shown, or none are left.

        The steps are only cached, for the next `TeamSearch` to find. ``study``'s runner runs them.
        """
        found = self._found
        while found.steps < N_STEPS and self._rank(found.team) >= self._rank(self._shown.team):
            found = study.get(teams.next_step, after=found)
