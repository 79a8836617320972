"""What a study can give, teams aside. `derived` says how the parameters are filled in."""

from fractions import Fraction

import numpy as np
import pandas as pd

from ilpitp.analysis import advice as advising
from ilpitp.analysis import costs as costing
from ilpitp.analysis import protection, rivals, sensitivity, targets
from ilpitp.analysis.advice import Advice, Risk
from ilpitp.analysis.cascade import Cascade, cascade_from
from ilpitp.analysis.chance import Doubts, launch_goal, seed_chances, team_outcomes
from ilpitp.analysis.communities import with_communities
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.critical import (
    ReachCurve,
    coverage_goal,
    critical_of,
    critical_of_all,
    reach_by_alpha,
)
from ilpitp.analysis.evidence import evidence_table, hireable
from ilpitp.analysis.fit.adoptions import Evidence
from ilpitp.analysis.fit.fitting import Fit, fit_to_adoptions
from ilpitp.analysis.indices import Indices, indices_at
from ilpitp.analysis.kind import Kind, kind_of, offers_choice
from ilpitp.analysis.leaders import (
    Contest,
    Leaders,
    choose_leaders,
    leader_alternates,
    reach_range,
)
from ilpitp.analysis.metrics import ClassicMetrics, classic_metrics
from ilpitp.analysis.protection import Protection, Rumour
from ilpitp.analysis.random_models import ModelName, check_trials, read_random_model
from ilpitp.analysis.simulation import Simulation, run_simulation
from ilpitp.analysis.statistics import Statistics, describe
from ilpitp.choices import defaults
from ilpitp.choices.people import People
from ilpitp.choices.settings import FIRST_ALPHAS
from ilpitp.files.project import Upload
from ilpitp.networks.activity import Hire
from ilpitp.networks.model import Rule
from ilpitp.networks.network import Network
from ilpitp.quantities.amounts import holds_amounts
from ilpitp.quantities.exact import Number
from ilpitp.study.dataset import Dataset
from ilpitp.study.derived import result
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.progress import Progress

# The network as it was read


@result("Counting")
def statistics(dataset: Dataset) -> Statistics:
    """Its size, density and degrees."""
    return describe(dataset.network)


@result("Computing the classic metrics")
def metrics(dataset: Dataset, progress: Progress, *, samples: int | None = None) -> ClassicMetrics:
    """Degree, betweenness, PageRank and the others."""
    return classic_metrics(dataset.network, samples=samples, progress=progress)


@result("Finding communities")
def communities(dataset: Dataset, progress: Progress) -> Network:
    """The network, with each person's detected community as an attribute."""
    return with_communities(dataset.network, progress)


@result()
def price_columns(dataset: Dataset) -> list[str]:
    """The attributes that could be prices."""
    return costing.price_columns(dataset.network)


@result()
def amount_columns(dataset: Dataset) -> list[str]:
    """The attributes that mostly hold numbers of any kind."""
    columns = dataset.network.attributes.items()
    return [
        name for name, it in columns if isinstance(name, str) and name != "id" and holds_amounts(it)
    ]


@result()
def count_columns(dataset: Dataset) -> dict[str, bool]:
    """The attributes that could be follower counts, each with whether it is named like one."""
    return costing.count_columns(dataset.network)


@result()
def group_columns(dataset: Dataset) -> list[str]:
    """The attributes that could be groups."""
    return costing.group_columns(dataset.network)


@result()
def most_followed(dataset: Dataset) -> Ints:
    """Every position, the most followed first."""
    return np.argsort(-dataset.network.degree, kind="stable")


# The model, and its cascades


@result("Changing the model")
def network(dataset: Dataset, rule: Rule, strength: str | None, blocked: People) -> Network:
    """The network under the chosen model. With none chosen, it keeps the one that it came with."""
    if rule == "paper" and strength is None and not blocked:
        return dataset.network
    return dataset.network.with_model(rule=rule, strength=strength, blocked=dataset.names(blocked))


@result("Following every cascade")
def reach_counts(network: Network, alpha: Fraction, progress: Progress) -> Indices:
    """The indices at the natural break. Another minimum ILP reuses these counts."""
    return indices_at(network, alpha, progress=progress)


@result()
def launcher_indices(reach_counts: Indices, min_ilp: Fraction | None) -> Indices:
    """ILP and ITP with the launchers. The targets are worked out only if they are asked for."""
    return reach_counts.with_min_ilp(min_ilp)


@result("Finding the targets")
def indices(launcher_indices: Indices, progress: Progress) -> Indices:
    """ILP and ITP, with the launchers and targets."""
    return launcher_indices.with_targets(progress)


@result("Tracing the cascade")
def cascade(network: Network, alpha: Fraction, *, seeds: tuple[int, ...]) -> Cascade:
    """The cascade from some positions together."""
    return cascade_from(network, network.names[list(seeds)], alpha)


@result("Following a seed across α")
def reach_curve(network: Network, *, node: int) -> ReachCurve:
    """One seed's reach at every alpha."""
    return reach_by_alpha(network, node)


@result("Finding each critical α")
def all_critical_alphas(network: Network, progress: Progress, *, share: Fraction | None) -> Floats:
    """Everyone's, for reaching this share of the others, or else for the usual reach."""
    return critical_of_all(network, share, progress=progress)


@result("Fitting α")
def fit(network: Network, adoptions: Upload, progress: Progress) -> Fit:
    """What the study's record of past adoptions says of alpha, and of the model."""
    return fit_to_adoptions(network, adoptions.open(), progress=progress)


@result("Fitting α")
def fit_to(network: Network, progress: Progress, *, evidence: Evidence) -> Fit:
    """The same for a program's own list or table, which a project could not hold."""
    return fit_to_adoptions(network, evidence, progress=progress)


@result("Running trials")
def simulation(
    network: Network,
    scheduler: str | None,
    progress: Progress,
    *,
    model: ModelName,
    probability: Number,
    alpha: Number | None,
    trials: int,
    random_seed: int,
    coverage: Number | None,
) -> Simulation:
    """Expected indices under a random model, which may have no alpha. See `simulate`."""
    random_model = read_random_model(network, model, probability, alpha)
    check_trials(trials, random_seed)
    return run_simulation(network, random_model, trials, random_seed, coverage, scheduler, progress)


# Whom to pick


@result("Looking at the follower counts")
def usual_counts(
    dataset: Dataset, count_columns: dict[str, bool], real_counts: bool, progress: Progress
) -> str | None:
    """The attribute that is plainly follower counts, if it covers most of the widest reachers."""
    network, named = dataset.network, [name for name in count_columns if count_columns[name]]
    if not (real_counts and named):
        return None
    reach = indices_at(network, FIRST_ALPHAS[network.model.rule], progress=progress).reach
    return next((name for name in named if costing.covers_widest(network, name, reach)), None)


@result()
def cost_column(price: str | None, strength: str | None, real_counts: bool) -> str | None:
    """The attribute that gives each person's cost, or none at all where its cell is empty."""
    return price or (strength if real_counts else None)


@result()
def count_column(
    count_columns: dict[str, bool],
    usual_counts: str | None,
    price: str | None,
    strength: str | None,
    real_counts: bool,
) -> str | None:
    """The attribute that says who is the most followed. With none, the links do."""
    if not real_counts or (price is None and strength is None):
        return None
    return strength or (price if count_columns.get(price or "") else usual_counts)


@result("Reading prices")
def costs(network: Network, cost_column: str | None, count_column: str | None) -> Costs:
    """What each person costs."""
    return costing.node_costs(network, cost_column, count_column)


@result()
def is_allowed(dataset: Dataset, excluded: People, blocked: People) -> Mask:
    """Who is neither excluded nor blocked. The user may pick any of them, active or not."""
    return dataset.network.all_but(dataset.names((*excluded, *blocked)))


@result("Finding who is active")
def is_hireable(dataset: Dataset, hire: Hire) -> Mask:
    """Everyone, or those who are active."""
    return hireable(dataset.network, hire)


@result()
def is_eligible(is_allowed: Mask, is_hireable: Mask) -> Mask:
    """Who may be recommended."""
    return is_allowed & is_hireable


@result("Finding what kind of network this is")
def kind(reach_counts: Indices, progress: Progress) -> Kind:
    """Whether it launches or broadcasts. `Study.kind` asks for this at the usual alpha."""
    return kind_of(reach_counts, progress)


@result()
def has_choice(
    reach_counts: Indices, min_ilp: Fraction | None, costs: Costs, is_eligible: Mask
) -> bool:
    """Whether a launcher is the answer at this alpha. If not, the leaders are."""
    indices = reach_counts.with_min_ilp(min_ilp)
    is_on_offer = indices.is_launcher & is_eligible & ~np.isnan(costs.values)
    return offers_choice(indices) and bool(is_on_offer.any())


@result("Choosing the leaders")
def leaders(
    reach_counts: Indices,
    costs: Costs,
    is_eligible: Mask,
    progress: Progress,
    *,
    top: int = defaults.LEADERS,
) -> Leaders:
    """The few who reach the most between them, for the least."""
    return choose_leaders(reach_counts, costs, is_eligible, top, progress)


@result("Gathering the evidence")
def leader_table(leaders: Leaders) -> pd.DataFrame:
    """The table of `find_leaders`."""
    return leaders.to_frame()


@result("Choosing an alternate for each")
def other_leaders(leaders: Leaders, is_eligible: Mask, progress: Progress) -> list[int | None]:
    """Who would do in the place of each leader."""
    contest = Contest(leaders.indices, leaders.costs, is_eligible)
    return leader_alternates(contest, leaders.nodes, progress)


@result("Gathering the evidence")
def evidence(dataset: Dataset, *, nodes: Ints) -> pd.DataFrame:
    """What the file holds on the posts of these positions, and on the responses to them."""
    return evidence_table(dataset.network, nodes)


@result()
def doubts(missing_links: Fraction, alpha_doubt: Fraction, ignoring: Fraction) -> Doubts:
    """What the chances allow for."""
    return Doubts(missing_links, alpha_doubt, ignoring)


@result("Working out each chance")
def chances(indices: Indices, doubts: Doubts, scheduler: str | None, progress: Progress) -> Floats:
    """Each seed's chance."""
    return seed_chances(indices, doubts, scheduler, progress)


@result("Retesting the pick")
def retested_seed(indices: Indices, doubts: Doubts, progress: Progress, *, node: int) -> float:
    """One seed's chance, in trials that played no part in choosing them."""
    network, everyone = indices.network, np.ones(indices.network.n_nodes, dtype=bool)
    active = team_outcomes(
        network, indices.alpha, doubts, np.array([node]), everyone, progress, is_retest=True
    )
    return float(np.mean(active > launch_goal(indices)))


@result()
def risk(chances: Floats, doubts: Doubts, confidence: Fraction) -> Risk:
    """The chances, and which of them count as safe."""
    return Risk(chances, doubts, confidence)


@result("Choosing")
def critical_goal(network: Network) -> int:
    """The reach at which critical alpha is taken, wherever it is shown or breaks a tie."""
    return coverage_goal(network)


@result("Finding each critical α")
def critical_alphas(network: Network, progress: Progress, *, nodes: Ints, goal: int) -> Floats:
    """Of just these positions, in their order."""
    return critical_of(network.model, nodes, goal, progress)[nodes]


@result("Choosing")
def advice(
    indices: Indices,
    costs: Costs,
    is_eligible: Mask,
    critical_goal: int,
    risk: Risk,
    progress: Progress,
) -> Advice:
    """The cheapest safe launcher, and the others in order."""
    return advising.advise(indices, costs, is_eligible, critical_goal, risk, progress)


@result("Choosing")
def advice_by_cost(
    indices: Indices, costs: Costs, is_eligible: Mask, critical_goal: int, progress: Progress
) -> Advice:
    """The same with no chances, which take sixty times as long as the indices."""
    return advising.advise(indices, costs, is_eligible, critical_goal, None, progress)


@result("Asking for a second opinion")
def second_opinion(network: Network, progress: Progress, *, nodes: tuple[int, ...]) -> float:
    """How many others some seeds are expected to reach under weighted independent cascade."""
    return rivals.second_opinion(network, np.array(nodes, np.int64), None, progress).mean


@result("Working out a range")
def range_of_reach(
    reach_counts: Indices, doubts: Doubts, progress: Progress, *, nodes: Ints
) -> tuple[int, int]:
    """How many others these positions usually reach between them, in the trials of a chance."""
    return reach_range(reach_counts, doubts, nodes, progress)


@result("Trying every α")
def sweep(
    network: Network,
    min_ilp: Fraction | None,
    costs: Costs,
    is_eligible: Mask,
    scheduler: str | None,
    progress: Progress,
    *,
    alphas: tuple[Fraction, ...] = (),
) -> pd.DataFrame:
    """The classes and the cheapest launcher at these alphas, or else across the slider's range."""
    tried = alphas or sensitivity.sweep_alphas(network)
    return sensitivity.classes_by_alpha(
        network, tried, min_ilp, costs, is_eligible, scheduler, progress
    )


# Who hears, and who can stop a rumour


@result("Counting who hears whom")
def exposure(indices: Indices, progress: Progress) -> pd.DataFrame:
    """Everyone, the most exposed first."""
    return targets.exposure(indices, progress=progress)


@result("Finding who could have started it")
def rumour_sources(indices: Indices, progress: Progress, *, heard: Ints) -> pd.DataFrame:
    """Every seed whose cascade holds all these positions."""
    return targets.rumour_sources(indices, heard, progress=progress)


@result()
def rumour(dataset: Dataset, network: Network, alpha: Fraction, starters: People) -> Rumour:
    """A message from the chosen starters together, or else from anyone."""
    return Rumour(network.model.at(alpha), dataset.positions(starters))


@result("Choosing whom to protect")
def people_to_protect(
    network: Network, rumour: Rumour, protected: int, progress: Progress
) -> Protection:
    """Those whose blocking cuts the rumour's spread the most."""
    return protection.choose_protected(network, rumour, protected, progress)


@result("Trying other ways to choose")
def protection_baselines(
    network: Network,
    rumour: Rumour,
    people_to_protect: Protection,
    metrics: ClassicMetrics,
    progress: Progress,
) -> dict[str, Floats]:
    """The spread that is left as more people are protected, for plainer ways of choosing them."""
    scores = {
        "degree": network.model.strength.astype(np.float64),
        "betweenness": metrics.table["betweenness"].to_numpy(),
    }
    return protection.baseline_curves(rumour, len(people_to_protect.table), scores, progress)
