"""The best alpha for a list of adoptions, with its likely range and a verdict on the model."""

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
"""The model fits if its p-value is below this: if luck would do as well less often than this."""
WIDEST_RANGE = 4
"""A range whose ends are further apart than this factor does not tell alphas apart."""
_FEWEST_OF_EACH = 10  # With fewer adopters or holdouts than this, a failure to fit shows nothing.
_NEARLY_ALL = 0.85
# The least accuracy for each verdict.
_GRADES = (0.8, "fits this list well"), (0.65, "fits this list roughly"), (0, "fits only weakly")


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Displayed):
    """The alpha that fits a list of adoptions, and how well the model fits that list.

    A holdout is someone who follows an earlier adopter and did not adopt.

    Attributes:
        alpha: The value that best separates adopters from holdouts; NaN if the list gives no clue.
        low, high: The ends of alpha's likely range. An open end is 0 or infinite.
        notes: Sentences on what was left out of the list, or could not be explained.
        rule: The rule of the model that was fitted.
        cases: A row for each person and period in which that person adopted or held out.
        judged: The table of `to_frame`.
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
        """Whether the model predicts significantly better than a coin, on held-back cases."""
        return bool(self.judged["p_value"].iloc[0] < LUCK)

    @property
    def is_bounded(self) -> bool:
        """Whether the likely range is narrow enough to be of use: within a factor of four."""
        return self.high <= WIDEST_RANGE * self.low

    @property
    def doubt(self) -> float:
        """The ``alpha_doubt`` at which trials would cover the likely range, if it is bounded."""
        return max(self.high / self.alpha, self.alpha / self.low) - 1

    @property
    def verdict(self) -> str:
        """A text that says whether the model fits, and how it compares with other predictors."""
        return "{}: {}".format(*self.finding_and_grounds)

    @property
    def finding_and_grounds(self) -> tuple[str, str]:
        """The two parts of the verdict: whether the model fits, and the figures that show it."""
        right, adopted = self.judged.set_index("score")["accuracy"], self.cases["adopted"]
        sides = (self.cases["node"][side].nunique() for side in (adopted, ~adopted))
        adopters, holdouts = sides
        if not self.fits and (
            min(adopters, holdouts) < _FEWEST_OF_EACH or math.isnan(right[self.rule])
        ):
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
        """A sentence that gives the best alpha and its range, or says that the list cannot tell."""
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
        """Return a table of how well each predictor tells adopters from holdouts, the model first.

        The columns are score (the predictor's name), auc, auc_low, auc_high, accuracy and p_value.
        """
        return self.judged.copy()

    def __repr__(self) -> str:
        return f"<Fit: {self.verdict} {self.estimate}>"


def fit_to_adoptions(network: Network, adoptions: Evidence, *, progress: Progress = silent) -> Fit:
    """Find the alpha that best separates adopters from holdouts. See `fit_alpha` for the input."""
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
    # than the share that is missing. So widen the range, and estimate that share from the people
    # who ended above the cut and yet are not listed.
    listed = _share_listed(cases, model.rule, best.high)
    low, high = plausible.low * listed, min(plausible.high / listed**2, model.highest_alpha)
    notes += _notes_on_limits(table, cases)
    return Fit(alpha, float(low), float(high), tuple(notes), model.rule, cases, pd.DataFrame(rows))


def _share_listed(cases: pd.DataFrame, rule: Rule, cut: float) -> float:
    """Return the share of the people who ended at or above the cut who are listed as adopters."""
    last = cases.drop_duplicates(["cascade", "node"], keep="last")
    above = last["adopted"][last[rule] >= cut]
    return float(above.mean()) if above.any() else 1.0


def _notes_on_limits(adoptions: pd.DataFrame, cases: pd.DataFrame) -> list[str]:
    """Return notes on what the list of adopters cannot show."""
    notes, has_seeds = [], adoptions["seed"].any()
    if unexplained := int((~adoptions["seed"]).sum() - cases["adopted"].sum()):
        notes.append(
            f"The model cannot explain {unexplained:,} of the {len(adoptions):,} adopters, "
            "who follow no one known to have adopted before them."
            + ("" if has_seeds else " Whoever posted the message belongs on the list too.")
        )
    if adoptions["time"].isna().all() and len(cases) and cases["adopted"].mean() > _NEARLY_ALL:
        notes.append("Nearly all who heard it adopted, so the list says little without times.")
    return notes
