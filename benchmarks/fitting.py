"""How nearly a known alpha is recovered from a cascade that the model itself made."""

from collections import defaultdict
from itertools import product

import numpy as np

from benchmarks.measuring import print_table, real_network
from ilpitp import compute_indices, fit_alpha, trace_cascade

NETWORKS = ("ego-Facebook", "Hamsterster", "CollegeMsg", "Advogato")
ALPHAS = (1.5, 2.3, 3, 5) * 2
GIVEN = {"Times": ["node", "time", "seed"], "The seed": ["node", "seed"], "Names only": ["node"]}


def main() -> None:
    results, random = defaultdict(list), np.random.default_rng(0)
    for network, alpha in product(map(real_network, NETWORKS), ALPHAS):
        seed = random.choice(network.names[compute_indices(network, alpha).is_launcher])
        rows = trace_cascade(network, seed, alpha).to_frame().dropna(subset="wave")
        rows = rows.assign(time=rows["wave"], seed=rows["wave"] == 0)
        for (given, columns), listed in product(GIVEN.items(), (1, 0.95, 0.8)):
            kept = rows[(random.random(len(rows)) < listed) | rows["seed"]]
            fit = fit_alpha(network, kept[columns])
            outcome = fit.fits and fit.is_bounded, abs(fit.alpha / alpha - 1)
            results[given, f"{listed:.0%}"].append([*outcome, fit.low <= alpha <= fit.high])
    print_table(
        "A known alpha",
        ["Given", "Listed", "An α is offered", "Its median error", "Worst", "Range holds it"],
        ([*case, *_summary(np.array(outcomes))] for case, outcomes in results.items()),
    )


def _summary(outcomes: np.ndarray) -> list[str]:
    is_offered, error, is_held = outcomes.T
    errors = np.quantile(error[is_offered == 1], [0.5, 1])
    return [f"{is_offered.mean():.0%}", *(f"{e:.1%}" for e in errors), f"{is_held.mean():.0%}"]
