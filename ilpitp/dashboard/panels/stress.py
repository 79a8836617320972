"""The stress test on the Launchers and Campaign pages."""

from collections.abc import Callable, Hashable
from fractions import Fraction
from typing import NamedTuple, TypeVar

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.random_models import WEIGHTED, ModelName, read_random_model
from ilpitp.analysis.simulation import simulate, simulate_team
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.text.phrases import amount, name, say
from ilpitp.progress import Progress
from ilpitp.wording import counted, percent

Result = TypeVar("Result")

SAFE = 0.9
SCENARIOS = {
    "receptive": "Some people ignore it",
    "ic": "Each link works by chance",
    WEIGHTED: "Attention is shared among those followed",
}


class Scenario(NamedTuple):
    """An uncertain model, and how a sentence about it begins."""

    model: ModelName
    probability: Fraction | str
    alpha: Fraction | None
    trials: int
    premise: str


def stress_launchers(view: View, launchers: pd.DataFrame) -> None:
    """How often the pick, and each launcher on the shortlist, still launches."""
    network, coverage, pick = view.network, view.session.goal, view.seed
    scenario, button = _ask(view)

    def work(progress: Progress) -> pd.DataFrame:
        model, probability, alpha, trials, _ = scenario
        return simulate(
            network,
            model,
            probability,
            alpha=alpha,
            trials=trials,
            coverage=coverage,
            progress=progress,
        )

    table = _on_request(view, button, ("stress", scenario, coverage), work)
    if table is None:
        return
    chances = table["launch_probability"]
    text.lead(
        say(
            "{}, {} still launches in <b>{}</b> of trials.",
            scenario.premise,
            name(network, pick),
            percent(chances[pick]),
        )
    )
    nodes = launchers.index if len(launchers) else chances.nlargest(200).index
    rows = table.loc[nodes].rename(columns={"ilp": "expected_ilp", "itp": "expected_itp"})
    rows.insert(1, "cost", view.costs.values[nodes])
    safe = nodes[chances[nodes] >= SAFE]
    advice = ""
    if chances[pick] < SAFE and len(launchers):
        advice = f"No launcher manages {SAFE:.0%}."
        if len(safe):
            cost = amount(view.costs.values[safe[0]], view.costs)
            advice = say(
                "The cheapest to manage {:.0%} is {}, at {}.", SAFE, name(network, safe[0]), cost
            )
    text.paragraph(
        say(
            "{} To launch is to reach at least {}{}.",
            advice,
            counted(table.attrs["goal"]),
            "" if coverage else ": half of the most that can be expected in these trials",
        )
    )
    show_table(rows, "stress-test", on_pick=view.session.set_seed)


def stress_team(view: View, plan: Plan) -> None:
    """How often a team still meets its goal, or gets half way if it was bought with a budget."""
    scenario, button = _ask(view)
    terms, seeds = plan.terms, plan.members.index.to_numpy()

    def work(progress: Progress) -> pd.Series:
        random_model = read_random_model(
            view.network, scenario.model, scenario.probability, scenario.alpha
        )
        return pd.Series(
            simulate_team(random_model, seeds, terms.is_audience, scenario.trials, progress)
        )

    key = "team-stress", scenario, hash(seeds.tobytes()), hash(terms.is_audience.tobytes())
    active = _on_request(view, button, key, work)
    if active is None:
        return
    goal = terms.wanted if terms.wanted and plan.goal_met else -(-plan.active // 2)
    what = "your goal" if goal == terms.wanted else "half of the plan"
    template = "{}, this team still gets to {} ({}) in <b>{}</b> of trials."
    text.lead(
        say(template, scenario.premise, counted(goal), what, percent((active >= goal).mean()))
    )
    low, high = active.quantile([0.05, 0.95], interpolation="nearest")
    text.paragraph(
        f"On average it gets to {active.mean():,.0f}, against {plan.active:,} in the plan. "
        f"Nine trials in ten end between {low:,} and {high:,}."
    )


def _ask(view: View) -> tuple[Scenario, DeltaGenerator]:
    """The controls, and a place beside them for the button."""
    row = st.container(horizontal=True, vertical_alignment="bottom")
    kind = row.selectbox(
        "What if…",
        SCENARIOS,
        format_func=SCENARIOS.__getitem__,
        key="scenario",
        persist_state="session",
        width=330,
        filter_mode=None,
    )
    if kind == "receptive":
        ignoring = row.slider(
            "Share who ignore it", 0, 90, 10, 5, "%d%%", "ignoring", persist_state="session"
        )
        who = "one person in ten ignores" if ignoring == 10 else f"{ignoring}% of people ignore"
        scenario = Scenario("receptive", 1 - Fraction(ignoring, 100), view.alpha, 0, f"If {who} it")
    elif kind == "ic":
        about = "The Independent Cascade model. Hurdles and α play no part in it."
        firing = row.slider(
            "Chance that a link works",
            1,
            100,
            10,
            1,
            "%d%%",
            "firing",
            about,
            persist_state="session",
        )
        scenario = Scenario(
            "ic", Fraction(firing, 100), None, 0, f"If each link works {firing}% of the time"
        )
    else:
        scenario = Scenario(
            "ic",
            WEIGHTED,
            None,
            0,
            "If someone who follows k people heeds each with a chance of 1 in k",
        )
    trials = row.selectbox(
        "Trials",
        (100, 500, 2000, 10_000),
        index=1,
        key="trials",
        persist_state="session",
        width=110,
        filter_mode=None,
    )
    return scenario._replace(trials=trials), row.empty()


def _on_request(
    view: View, button: DeltaGenerator, key: Hashable, work: Callable[[Progress], Result]
) -> Result | None:
    """Run only when asked, and until told to stop. A result that is at hand shows at once."""
    state, request = st.session_state, (view.workspace.id, key)
    if key not in view.workspace.results:
        if state.get("stress") != request:
            state.pop("stress", None)
            button.button(
                "Run the test", type="primary", on_click=state.update, kwargs={"stress": request}
            )
            return None
        button.button("Stop", icon=":material/stop:", on_click=state.pop, args=("stress", None))
    result = view.cached(key, "Running trials", work)
    button.empty()
    return result
