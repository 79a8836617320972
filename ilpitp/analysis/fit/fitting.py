"""The best alpha for a record of adoptions, with a range and a verdict."""

from __future__ import annotations

import math
from dataclasses import dataclass

import pandas as pd

from ilpitp.analysis.fit.adoptions import Evidence, read_adoptions
from ilpitp.analysis.fit.cases import SCORES, find_cases
from ilpitp.analysis.fit.cut import Span, best_cut
from ilpitp.analysis.fit.judging import judge
from ilpitp.analysis.fit.replay import replayed_span
from ilpitp.networks.model import Rule
from ilpitp.networks.network import Network
from ilpitp.support.display import Displayed
from ilpitp.support.progress import Progress, silent, stage

TITLES = {
    "paper": "The paper’s rule",
    "share": "The share rule",
    "count": "A count of neighbours",
    "followers": "Followers alone",
}

LUCK = 0.001
"""The model fits if luck would do as well less often than this."""
WIDEST_RANGE = 4
"""A range whose ends are further apart than this factor does not tell alphas apart."""
_FEW = 10
_NEARLY_ALL = 0.85
_GRADES = (0.8, "fits this list well"), (0.65, "fits this list roughly"), (0, "fits only weakly")


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Displayed):
    """What a record of adoptions says of alpha, and of the model.

    Attributes:
        alpha: The value that best parts adopters from holdouts; NaN if nothing is known.
        low, high: The ends of its likely range. An open end is 0 or infinite.
        notes: Plain sentences on what was left out of the record.
    """

    alpha: float
    low: float
    high: float
    notes: tuple[str, ...]
    rule: Rule
    cases: pd.DataFrame
    judged: pd.DataFrame

    @property
    def fits(self) -> bool:
        """Whether the model beats a coin by more than luck would, on cases left out of the fit."""
        return bool(self.judged["p_value"].iloc[0] < LUCK)

    @property
    def is_bounded(self) -> bool:
        """Whether the record tells alphas apart."""
        return self.high <= WIDEST_RANGE * self.low

    @property
    def doubt(self) -> float:
        """The ``alpha_doubt`` that covers a bounded range."""
        return max(self.high / self.alpha, self.alpha / self.low) - 1

    @property
    def verdict(self) -> str:
        """Whether the model fits, and how it stands beside the other predictors."""
        return "{}: {}".format(*self.finding_and_grounds)

    @property
    def finding_and_grounds(self) -> tuple[str, str]:
        """The two parts of the verdict."""
        right, adopted = self.judged.set_index("score")["accuracy"], self.cases["adopted"]
        sides = (self.cases["node"][side].nunique() for side in (adopted, ~adopted))
        adopters, holdouts = sides
        if not self.fits and (min(adopters, holdouts) < _FEW or math.isnan(right[self.rule])):
            return (
                "This list is too thin to show whether the model fits",
                f"of those who follow an earlier adopter, {adopters:,} adopted and {holdouts:,} "
                "held out at some point.",
            )
        grade = next(grade for least, grade in _GRADES if right[self.rule] >= least)
        finding = f"The model {grade if self.fits else 'does not fit'}"
        record = (
            "on people left out of the fit, it tells adopters from holdouts "
            f"{right[self.rule]:.0%} of the time, and a coin 50%."
        )
        best_other = str(right.drop(self.rule).idxmax())
        lead = round(100 * right[best_other]) - round(100 * right[self.rule])
        standing = "does better" if lead > 0 else "does as well" if lead == 0 else "comes next"
        return finding, f"{record} {TITLES[best_other]} {standing}, with {right[best_other]:.0%}."

    @property
    def estimate(self) -> str:
        """The best alpha and its range, or that there is no telling."""
        low, high = f"{self.low:.3g}", f"{self.high:.3g}"
        if self.is_bounded:
            span = f"between {low} and {high}" if low != high else "within 1%"
            return f"The best α is {self.alpha:.4g}, and it is likely to be {span}."
        if (self.low == 0 and self.high == math.inf) or not self.cases["adopted"].any():
            return "This list cannot tell one α from another."
        span = f"up to {high}" if self.low == 0 else f"from {low} to {high}"
        span = f"above {low}" if self.high == math.inf else span
        return f"This list cannot tell alphas apart: any α {span} would do."

    def to_frame(self) -> pd.DataFrame:
        """The model, then the others: score, auc, auc_low, auc_high, accuracy and p_value."""
        return self.judged.copy()

    def __repr__(self) -> str:
        return f"<Fit: {self.verdict} {self.estimate}>"


def fit_to_adoptions(network: Network, adoptions: Evidence, *, progress: Progress = silent) -> Fit:
    """The alpha that best parts adopters from holdouts. `fit_alpha` describes the evidence."""
    model = network.model
    table, notes = read_adoptions(network, adoptions)
    cases = find_cases(model, table, stage(progress, 0, 0.4))
    best, plausible = best_cut(cases[model.rule].to_numpy(), cases["adopted"].to_numpy())
    if replayed := replayed_span(model, table, plausible, lambda _: progress(0.5)):
        overlap = Span(max(best.low, replayed.low), min(best.high, replayed.high))
        best, plausible = overlap if overlap.low < overlap.high else replayed, replayed
    names, rows = sorted(SCORES, key=lambda name: name != model.rule), []
    for done, name in enumerate(names):
        progress(0.6 + 0.4 * done / len(names))
        rows.append({"score": name, **judge(cases, name)._asdict()})
    alpha = float(best.roundest())
    # Adopters who are missing from the list make everyone's ratio look too low, some by far more
    # than their share. Those who ended above the cut and are not listed show how many there may be.
    listed = _share_listed(cases, model.rule, best.high)
    low, high = plausible.low * listed, min(plausible.high / listed**2, model.highest_alpha)
    notes += _limits(table, cases)
    return Fit(alpha, float(low), float(high), tuple(notes), model.rule, cases, pd.DataFrame(rows))


def _share_listed(cases: pd.DataFrame, rule: Rule, cut: float) -> float:
    last = cases.drop_duplicates(["cascade", "node"], keep="last")
    above = last["adopted"][last[rule] >= cut]
    return float(above.mean()) if above.any() else 1.0


def _limits(adoptions: pd.DataFrame, cases: pd.DataFrame) -> list[str]:
    notes, has_seeds = [], adoptions["seed"].any()
    if unexplained := int((~adoptions["seed"]).sum() - cases["adopted"].sum()):
        notes.append(
            f"The model cannot speak for {unexplained:,} of the {len(adoptions):,} adopters, "
            "who follow no one known to have adopted before them."
            + ("" if has_seeds else " Whoever posted the message belongs on the list too.")
        )
    if adoptions["time"].isna().all() and len(cases) and cases["adopted"].mean() > _NEARLY_ALL:
        notes.append("Nearly all who heard it adopted, so the list says little without times.")
    return notes
