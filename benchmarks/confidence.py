"""Does a 90% team work on the whole network, when it was chosen from a file with links missing?"""

import numpy as np

from benchmarks.measuring import print_table, real_network, with_links_hidden
from ilpitp import Network
from ilpitp.analysis.campaign.chances import team_chance
from ilpitp.analysis.campaign.searching import exact_problem, find_plan
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.analysis.chance import Trials, team_outcomes
from ilpitp.engine.teams.exact.search import start
from ilpitp.engine.teams.team_cascade import TeamCascade
from ilpitp.support.progress import silent

NETWORKS = ("ego-Facebook", "Advogato", "CollegeMsg", "email-Eu-core", "Hamsterster")
ALPHAS = (1.5, 2, 3, 5)
ROUNDS, FRESH_TRIALS = 3, 200
COVERAGE, CONFIDENCE, MAX_SEEDS = 0.5, 0.9, 10
TRUE_ALPHAS = np.linspace(0.85, 1.15, 13)


def main() -> None:
    results = {}
    for name in NETWORKS:
        whole, random = real_network(name), np.random.default_rng(1)
        outcomes = (_outcome(whole, alpha, random) for alpha in ALPHAS * ROUNDS)
        results[name] = np.array([outcome for outcome in outcomes if outcome])
    results["All"] = np.concatenate(list(results.values()))
    print_table(
        "A tenth of the links hidden, and the true alpha up to 15% off",
        [
            "Network",
            f"Teams found, of {len(ALPHAS) * ROUNDS} each",
            "The team works",
            "A quick exact team works",
            "Stated chance",
            "Retested",
            "In fresh trials",
            "Cheaper than any safe single",
        ],
        (
            [name, len(rows), *(f"{mean:.0%}" for mean in rows.mean(axis=0))]
            for name, rows in results.items()
        ),
    )


def _outcome(whole: Network, alpha: float, random: np.random.Generator) -> list[float]:
    """Empty if the search says that it found no team with that chance."""
    seen = with_links_hidden(whole, 0.1, random)
    terms = read_terms(seen, alpha, coverage=COVERAGE, confidence=CONFIDENCE, max_seeds=MAX_SEEDS)
    plan = find_plan(terms)
    if not plan.goal_met:
        return []
    exact, chance = start(exact_problem(terms), silent).team.members, team_chance(terms, plan.seeds)
    truths = [read_terms(whole, round(alpha * off, 4), coverage=COVERAGE) for off in TRUE_ALPHAS]
    works = [
        float(np.mean([truth.cascade(seeds).active >= chance.goal for truth in truths]))
        for seeds in (plan.seeds, exact)
    ]
    trials = Trials(seen.model, seen.is_mutual, terms.alpha, terms.doubts, 99, FRESH_TRIALS)
    fresh = [
        TeamCascade(trials.draw(number), terms.is_audience, plan.seeds).active >= chance.goal
        for number in range(FRESH_TRIALS)
    ]
    is_cheaper = plan.single is None or plan.cost < plan.single.cost
    retest = team_outcomes(
        seen, terms.alpha, terms.doubts, plan.seeds, terms.is_audience, is_retest=True
    )
    retested = float(np.mean(retest >= chance.goal))
    return [*works, chance.share, retested, float(np.mean(fresh)), is_cheaper]
