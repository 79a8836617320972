"""What a study can give, teams aside. `derived` says how the parameters are filled in."""

from fractions import Fraction

import numpy as np
import pandas as pd

from ilpitp.analysis import advice as advising
from ilpitp.analysis import costs as costing
from ilpitp.analysis import launchers, protection, rivals, sensitivity, targets
from ilpitp.analysis.advice import Advice, Risk
from ilpitp.analysis.cascade import Cascade, trace_cascade
from ilpitp.analysis.chance import Doubts, seed_chances
from ilpitp.analysis.communities import COMMUNITY, group_names, with_communities
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.critical import ReachCurve, coverage_goal, critical_of, reach_by_alpha
from ilpitp.analysis.fit.fitting import Fit, fit_alpha
from ilpitp.analysis.indices import Indices, compute_indices
from ilpitp.analysis.metrics import centralities
from ilpitp.analysis.statistics import Statistics, describe
from ilpitp.arrays import Floats, Ints, Mask
from ilpitp.files.project import Upload
from ilpitp.model import Rule
from ilpitp.network import Network
from ilpitp.progress import Progress
from ilpitp.settings import People
from ilpitp.study.dataset import Dataset
from ilpitp.study.derived import result

# The network as it was read


@result("Counting")
def statistics(dataset: Dataset) -> Statistics:
    """Its size, density and degrees."""
    return describe(dataset.network)


@result("Computing the classic metrics")
def metrics(dataset: Dataset, progress: Progress, *, samples: int | None = None) -> pd.DataFrame:
    """The table of `centralities`."""
    return centralities(dataset.network, samples=samples, progress=progress)


@result("Finding communities")
def communities(dataset: Dataset, progress: Progress) -> Network:
    """The network, with each person's detected community as an attribute."""
    return with_communities(dataset.network, progress)


@result("Finding groups")
def groups(dataset: Dataset, *, column: str) -> list[str]:
    """The values of an attribute, the commonest first."""
    return _commonest_first(dataset.network, column)


@result("Finding groups")
def community_names(communities: Network) -> list[str]:
    """The detected communities, the biggest first."""
    return _commonest_first(communities, COMMUNITY)


def _commonest_first(network: Network, column: str) -> list[str]:
    return [group for group in group_names(network, column).value_counts().index if group]


@result()
def price_columns(dataset: Dataset) -> list[str]:
    """The attributes that could be prices."""
    return costing.price_columns(dataset.network)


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
    return compute_indices(network, alpha, progress=progress)


@result("Finding the targets")
def indices(reach_counts: Indices, min_ilp: Fraction | None, progress: Progress) -> Indices:
    """ILP and ITP, with the launchers and targets."""
    return reach_counts.with_min_ilp(min_ilp).with_targets(progress)


@result("Tracing the cascade")
def cascade(network: Network, alpha: Fraction, *, seeds: tuple[int, ...]) -> Cascade:
    """The cascade from some positions together."""
    return trace_cascade(network, network.names[list(seeds)], alpha)


@result("Following a seed across α")
def reach_curve(network: Network, *, node: int) -> ReachCurve:
    """One seed's reach at every alpha."""
    return reach_by_alpha(network, node)


@result("Fitting α")
def fit(network: Network, adoptions: Upload, progress: Progress) -> Fit:
    """What the record of past adoptions says of alpha, and of the model."""
    return fit_alpha(network, adoptions.open(), progress=progress)


# Whom to pick


@result("Reading prices")
def costs(network: Network, price: str | None) -> Costs:
    """What each person costs."""
    return costing.node_costs(network, price)


@result()
def is_eligible(dataset: Dataset, excluded: People, blocked: People) -> Mask:
    """Who may be hired."""
    return dataset.network.all_but(dataset.names((*excluded, *blocked)))


@result()
def doubts(missing_links: Fraction, alpha_doubt: Fraction, ignoring: Fraction) -> Doubts:
    """What the chances allow for."""
    return Doubts(missing_links, alpha_doubt, ignoring)


@result("Working out each chance")
def chances(indices: Indices, doubts: Doubts, scheduler: str | None, progress: Progress) -> Floats:
    """Each seed's chance."""
    return seed_chances(indices, doubts, scheduler, progress)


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
def second_opinion(network: Network, progress: Progress, *, node: int) -> float:
    """How many others a seed is expected to reach under weighted independent cascade."""
    return rivals.second_opinion(network, np.array([node]), None, progress).mean


@result("Trying every α")
def sweep(
    network: Network,
    min_ilp: Fraction | None,
    price: str | None,
    is_eligible: Mask,
    scheduler: str | None,
    progress: Progress,
    *,
    alphas: tuple[Fraction, ...] = (),
) -> pd.DataFrame:
    """The classes and the cheapest launcher at these alphas, or else across the slider's range."""
    return sensitivity.sweep(
        network,
        alphas or sensitivity.sweep_alphas(network),
        min_ilp=min_ilp,
        price=price,
        exclude=network.names[~is_eligible],
        scheduler=scheduler,
        progress=progress,
    )


@result("Ranking by each metric")
def metric_agreement(indices: Indices, metrics: pd.DataFrame) -> pd.DataFrame:
    """How well each classic metric foretells ILP."""
    return launchers.agreement(indices, metrics)


@result("Ranking by each metric")
def overrated(indices: Indices, metrics: pd.DataFrame) -> pd.DataFrame:
    """Those who are high on a classic metric, and yet no launchers."""
    return launchers.overrated(indices, metrics)


# Who hears, and who can stop a rumour


@result("Counting who hears whom")
def exposure(indices: Indices, progress: Progress) -> pd.DataFrame:
    """Everyone, the most exposed first."""
    return targets.exposure(indices, progress=progress)


@result("Finding who could have started it")
def rumour_sources(indices: Indices, progress: Progress, *, heard: Ints) -> pd.DataFrame:
    """Every seed whose cascade holds all these positions."""
    return targets.rumour_sources(indices, heard, progress=progress)


@result("Choosing whom to protect")
def people_to_protect(
    dataset: Dataset,
    network: Network,
    alpha: Fraction,
    protected: int,
    starters: People,
    progress: Progress,
) -> pd.DataFrame:
    """The table of `plan_protection`."""
    seeds = dataset.names(starters) or None
    return protection.plan_protection(network, alpha, protected, seeds=seeds, progress=progress)


@result("Trying other ways to choose")
def protection_rivals(
    dataset: Dataset,
    network: Network,
    alpha: Fraction,
    starters: People,
    people_to_protect: pd.DataFrame,
    metrics: pd.DataFrame,
    progress: Progress,
) -> dict[str, Floats]:
    """The spread that is left as more people are protected, for plainer ways of choosing them."""
    scores = {
        "degree": network.model.strength.astype(np.float64),
        "betweenness": metrics["betweenness"].to_numpy(),
    }
    rumour = protection.Rumour(network.model.at(alpha), dataset.positions(starters))
    return protection.rival_curves(rumour, len(people_to_protect), scores, progress)
