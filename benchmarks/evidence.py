"""How well each predictor picks out who really adopted. docs/evidence.md has the data."""

import sys

from benchmarks.measuring import print_table
from ilpitp import fit_alpha, read_network
from ilpitp.analysis.fit.fitting import TITLES
from ilpitp.networks.network import Direction
from tests.public_networks import FOLDER

RECORDS: dict[str, Direction] = {
    "twitter": "follows",
    "microfinance": "mutual",
    "brazilian-farmers": "follows",
    "korean-family-planning": "follows",
    "medical-innovation": "follows",
}


def main() -> None:
    print_table(
        "AUC, with its 95% interval",
        ["Record", "Adopters judged", *TITLES.values(), "Right, unseen", "Fits", "α"],
        ([name, *_row(name)] for name in RECORDS),
    )


def _row(name: str) -> list[object]:
    folder = FOLDER / "adoptions" / name
    if not folder.is_dir():
        sys.exit(f"There is no {folder}. docs/evidence.md says what it should hold.")
    network = read_network(folder / "links.csv", direction=RECORDS[name])
    fit = fit_alpha(network, folder / "adoptions.csv")
    scores = fit.to_frame()
    return [
        int(fit.cases["adopted"].sum()),
        *(f"{row.auc:.2f} ({row.auc_low:.2f}–{row.auc_high:.2f})" for row in scores.itertuples()),
        f"{scores['accuracy'][0]:.0%}",
        "Yes" if fit.fits else "No",
        f"{fit.low:.2g} to {fit.high:.2g}",
    ]
