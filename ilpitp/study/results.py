"""A study's results, except those on teams, groups and periods.

`derived` says how each function's parameters are filled in. Nodes are given as their positions in
the network.
"""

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
    """The network's size, density and degrees."""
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
    """The positions of all the nodes, sorted by falling number of followers in the file."""
    return np.argsort(-dataset.network.degree, kind="stable")


# The model, and its cascades


@result("Changing the model")
def network(dataset: Dataset, rule: Rule, strength: str | None, blocked: People) -> Network:
    """The network under the chosen model. If none is chosen, the network keeps its own model."""
    if rule == "paper" and strength is None and not blocked:
        return dataset.network
    return dataset.network.with_model(rule=rule, strength=strength, blocked=dataset.names(blocked))


@result("Following every cascade")
def reach_counts(network: Network, alpha: Fraction, progress: Progress) -> Indices:
    """The indices with no minimum ILP.

    They are cached apart, so that any minimum can reuse them.
    """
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
    """The cascade that the nodes ``seeds`` start together."""
    return cascade_from(network, network.names[list(seeds)], alpha)


@result("Following a seed across α")
def reach_curve(network: Network, *, node: int) -> ReachCurve:
    """One seed's reach at every alpha."""
    return reach_by_alpha(network, node)


@result("Finding each critical α")
def all_critical_alphas(network: Network, progress: Progress, *, share: Fraction | None) -> Floats:
    """Every node's critical alpha for reaching ``share`` of the others, or the default goal."""
    return critical_of_all(network, share, progress=progress)


@result("Fitting α")
def fit(network: Network, adoptions: Upload, progress: Progress) -> Fit:
    """The alpha that fits the study's file of past adoptions, and how well the model fits."""
    return fit_to_adoptions(network, adoptions.open(), progress=progress)


@result("Fitting α")
def fit_to(network: Network, progress: Progress, *, evidence: Evidence) -> Fit:
    """Like `fit`, for adoptions passed to the library, which a project may be unable to store."""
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
    """The attribute to use unasked as real follower counts, or None.

    It must be named like a follower count, and have a count for at least half of the people who
    reach the most.
    """
    network, named = dataset.network, [name for name in count_columns if count_columns[name]]
    if not (real_counts and named):
        return None
    reach = indices_at(network, FIRST_ALPHAS[network.model.rule], progress=progress).reach
    return next((name for name in named if costing.covers_widest(network, name, reach)), None)


@result()
def cost_column(price: str | None, strength: str | None, real_counts: bool) -> str | None:
    """The attribute that gives each person's cost, or None if their followers are the cost.

    A person whose cell in that attribute is empty has no cost, and is never taken as free.
    """
    return price or (strength if real_counts else None)


@result()
def count_column(
    count_columns: dict[str, bool],
    usual_counts: str | None,
    price: str | None,
    strength: str | None,
    real_counts: bool,
) -> str | None:
    """The attribute of real follower counts that says who is the most followed.

    It is None if the followers in the file decide that.
    """
    if not real_counts or (price is None and strength is None):
        return None
    return strength or (price if count_columns.get(price or "") else usual_counts)


@result("Reading prices")
def costs(network: Network, cost_column: str | None, count_column: str | None) -> Costs:
    """What each person costs."""
    return costing.node_costs(network, cost_column, count_column)


@result()
def is_allowed(dataset: Dataset, excluded: People, blocked: People) -> Mask:
    """Who is neither excluded nor blocked. The user may pick any of these, even the inactive."""
    return dataset.network.all_but(dataset.names((*excluded, *blocked)))


@result("Finding who is active")
def is_hireable(dataset: Dataset, hire: Hire) -> Mask:
    """Who passes the ``hire`` setting: everyone, or only the people who are active."""
    return hireable(dataset.network, hire)


@result()
def is_eligible(is_allowed: Mask, is_hireable: Mask) -> Mask:
    """Who may be recommended: the people who are both allowed and hireable."""
    return is_allowed & is_hireable


@result("Finding what kind of network this is")
def kind(reach_counts: Indices, progress: Progress) -> Kind:
    """Whether the network launches or broadcasts. `Study.kind` gets this at the usual alpha."""
    return kind_of(reach_counts, progress)


@result()
def has_choice(
    reach_counts: Indices, min_ilp: Fraction | None, costs: Costs, is_eligible: Mask
) -> bool:
    """Whether there is a choice of launchers, one of whom can be hired.

    If there is not, the leaders are recommended instead.
    """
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
    """The few people whose cascades reach the most between them, at a low cost."""
    return choose_leaders(reach_counts, costs, is_eligible, top, progress)


@result("Gathering the evidence")
def leader_table(leaders: Leaders) -> pd.DataFrame:
    """The table of `find_leaders`."""
    return leaders.to_frame()


@result("Choosing an alternate for each")
def other_leaders(leaders: Leaders, is_eligible: Mask, progress: Progress) -> list[int | None]:
    """An alternate for each leader, in case the leader declines; None where there is no one."""
    contest = Contest(leaders.indices, leaders.costs, is_eligible)
    return leader_alternates(contest, leaders.nodes, progress)


@result("Gathering the evidence")
def evidence(dataset: Dataset, *, nodes: Ints) -> pd.DataFrame:
    """What the file holds on the posts of ``nodes``, and on the responses to those posts."""
    return evidence_table(dataset.network, nodes)


@result()
def doubts(missing_links: Fraction, alpha_doubt: Fraction, ignoring: Fraction) -> Doubts:
    """How each trial of a chance varies the links, alpha and who listens."""
    return Doubts(missing_links, alpha_doubt, ignoring)


@result("Working out each chance")
def chances(indices: Indices, doubts: Doubts, scheduler: str | None, progress: Progress) -> Floats:
    """Each node's chance: the share of trials in which it meets the goal as the only seed."""
    return seed_chances(indices, doubts, scheduler, progress)


@result("Retesting the pick")
def retested_seed(indices: Indices, doubts: Doubts, progress: Progress, *, node: int) -> float:
    """One seed's chance in fresh trials, which played no part in choosing that seed."""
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
    """The reach that a seed must still have at its critical alpha, wherever that is used."""
    return coverage_goal(network)


@result("Finding each critical α")
def critical_alphas(network: Network, progress: Progress, *, nodes: Ints, goal: int) -> Floats:
    """The critical alphas of ``nodes``, in their order, for a reach of ``goal``."""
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
    """Like `advice`, but without the chances, which take sixty times as long as the indices."""
    return advising.advise(indices, costs, is_eligible, critical_goal, None, progress)


@result("Asking for a second opinion")
def second_opinion(network: Network, progress: Progress, *, nodes: tuple[int, ...]) -> float:
    """How many others some seeds are expected to reach under weighted independent cascade."""
    return rivals.second_opinion(network, np.array(nodes, np.int64), None, progress).mean


@result("Working out a range")
def range_of_reach(
    reach_counts: Indices, doubts: Doubts, progress: Progress, *, nodes: Ints
) -> tuple[int, int]:
    """The usual range, over the trials, of how many others ``nodes`` reach between them."""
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
    """The table of the library's `sweep` at ``alphas``, or else across the slider's range."""
    tried = alphas or sensitivity.sweep_alphas(network)
    return sensitivity.classes_by_alpha(
        network, tried, min_ilp, costs, is_eligible, scheduler, progress
    )


# Who hears, and who can stop a rumour


@result("Counting who hears whom")
def exposure(indices: Indices, progress: Progress) -> pd.DataFrame:
    """A table of how many seeds and launchers reach each node, the most exposed node first."""
    return targets.exposure(indices, progress=progress)


@result("Finding who could have started it")
def rumour_sources(indices: Indices, progress: Progress, *, heard: Ints) -> pd.DataFrame:
    """Every seed whose cascade includes all the nodes in ``heard``."""
    return targets.rumour_sources(indices, heard, progress=progress)


@result()
def rumour(dataset: Dataset, network: Network, alpha: Fraction, starters: People) -> Rumour:
    """The rumour to stop, which the chosen starters begin together, or else anyone alone."""
    return Rumour(network.model.at(alpha), dataset.positions(starters))


@result("Choosing whom to protect")
def people_to_protect(
    network: Network, rumour: Rumour, protected: int, progress: Progress
) -> Protection:
    """The ``protected`` people whose blocking cuts the rumour's spread the most."""
    return protection.choose_protected(network, rumour, protected, progress)


@result("Trying other ways to choose")
def protection_baselines(
    network: Network,
    rumour: Rumour,
    people_to_protect: Protection,
    metrics: ClassicMetrics,
    progress: Progress,
) -> dict[str, Floats]:
    """For comparison, the spread left by blocking people by degree, by betweenness or at random."""
    scores = {
        "degree": network.model.strength.astype(np.float64),
        "betweenness": metrics.table["betweenness"].to_numpy(),
    }
    return protection.baseline_curves(rumour, len(people_to_protect.table), scores, progress)
