from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given

from ilpitp import InputError, compute_indices, read_network
from ilpitp.analysis.indices import find_launchers
from ilpitp.paper.published import REAL_ALPHAS, REAL_RESULTS
from ilpitp.support.samples import sample_files
from tests import reference
from tests.paper import APPENDIX
from tests.strategies import alphas, any_networks, network_of

# The paper's table for G1, in eighths: each alpha's ILP, then its ITP, for nodes 1 to 9.
G1 = {
    1.5: ([0, 0, 7, 0, 0, 5, 3, 0, 1], [1, 1, 0, 3, 2, 0, 2, 4, 3]),
    2.0: ([0, 0, 5, 0, 0, 5, 1, 0, 1], [1, 1, 0, 3, 2, 0, 2, 2, 1]),
    2.5: ([0, 0, 4, 0, 0, 5, 1, 0, 0], [1, 1, 0, 3, 2, 0, 1, 1, 1]),
}
AS_THE_PAPER_READ = {
    "Advogato": ("out.advogato", {"direction": "follows", "drop_isolated": True}),
    "Hamsterster": ("out.petster-friendships-hamster-uniq", {"direction": "mutual"}),
    "ego-Facebook": ("facebook_combined.txt.gz", {"direction": "mutual"}),
    "email-Eu-core": ("email-Eu-core.txt.gz", {"direction": "follows", "keep_loops": True}),
    "CollegeMsg": ("CollegeMsg.txt", {"direction": "follows"}),
}


def sample(key):
    return read_network(sample_files(key)[0])


def by_number(result):
    frame = result.to_frame()
    return frame.set_index(frame["node"].astype(int)).sort_index()


@given(any_networks(), alphas)
def test_agrees_with_the_papers_pseudocode(network, alpha):
    result = compute_indices(network, alpha)
    cascades = reference.cascades(network, alpha)
    reach, reached_by = reference.tally(cascades)
    launchers = reference.launchers(reach)
    assert (result.reach.tolist(), result.reached_by.tolist()) == (reach, reached_by)
    assert set(np.flatnonzero(result.is_launcher)) == launchers
    assert set(np.flatnonzero(result.is_target)) == reference.targets(cascades, launchers)


@pytest.mark.parametrize("alpha", G1)
def test_the_papers_table_for_g1(alpha):
    frame = by_number(compute_indices(sample("g1"), alpha))
    assert frame["degree"].tolist() == [1, 1, 5, 1, 0, 5, 3, 1, 2]
    assert ((8 * frame["ilp"]).tolist(), (8 * frame["itp"]).tolist()) == G1[alpha]


@pytest.mark.parametrize("alpha", ["1.5", "3"])
def test_the_karate_appendix(alpha):
    printed = pd.read_csv(APPENDIX, index_col="node")
    frame = by_number(compute_indices(sample("karate"), alpha))
    for index in "ilp", "itp":
        assert frame[index].round(2).tolist() == printed[f"{index}_{alpha}"].tolist()


@pytest.mark.parametrize("name", AS_THE_PAPER_READ)
def test_the_published_figures(public, name):
    published = pd.DataFrame(REAL_RESULTS[name], index=REAL_ALPHAS)
    if name == "ego-Facebook":
        published.loc[2, "mtbp"] = 0.3635  # Misprinted as 0.3777.
    file, options = AS_THE_PAPER_READ[name]
    network = read_network(public(f"paper/{file}"), **options)
    for alpha in 1, 1.5, 2, 3:
        result, printed = compute_indices(network, alpha), published.loc[alpha]
        assert round(100 * result.is_launcher.mean(), 2) == printed["launchers_pct"]
        assert round(100 * result.is_target.mean(), 2) == printed["targets_pct"]
        assert (round(result.mibp, 4), round(result.mtbp, 4)) == (printed["mibp"], printed["mtbp"])


@pytest.mark.parametrize(
    ("reaches", "launchers"),
    [
        ([10, 20], [10, 20]),  # The gaps tie, and the lowest runs from the added 0.
        ([1, 6, 11], [6, 11]),
        ([5], [5]),  # Exactly 5% of the 100 others.
        ([4, 8], []),
        ([], []),
    ],
)
def test_the_natural_break(reaches, launchers):
    reach = np.resize(reaches, 101).astype(int)
    assert np.unique(reach[find_launchers(reach)]).tolist() == launchers


def test_launchers_do_not_return_as_the_message_gets_harder():
    network = read_network(Path(__file__).parents[1] / "journeys" / "class.csv")
    has_any = [compute_indices(network, step / 4).n_launchers > 0 for step in range(1, 41)]
    assert has_any == [True] * 12 + [False] * 28


def test_no_launchers_means_no_targets():
    result = compute_indices(network_of(100, [(0, 1), (0, 2)]), 1)
    assert (result.n_launchers, result.n_targets, result.best_reach) == (0, 0, 2)
    assert (result.mibp, result.mtbp) == (None, None)
    assert "0 launchers" in repr(result)


def test_a_minimum_ilp_replaces_the_break():
    natural = compute_indices(sample("g1"), 1.5)
    chosen = compute_indices(sample("g1"), 1.5, min_ilp="5/8")
    assert by_number(chosen).query("launcher").index.tolist() == [3, 6]
    assert (chosen.mibp, chosen.mtbp, chosen.n_targets) == (5 / 8, 1 / 8, 7)
    assert natural.with_min_ilp(0.625).to_frame().equals(chosen.to_frame())
    assert chosen.with_min_ilp(None).to_frame().equals(natural.to_frame())
    assert chosen.with_min_ilp(0.9).n_launchers == 0


def test_a_nodes_own_ilp_as_the_minimum_keeps_it():
    result = compute_indices(network_of(7, [(0, node) for node in range(1, 6)]), 1)
    assert result.with_min_ilp(result.ilp[0]).is_launcher[0]  # 5/6 prints as 0.8333333333333334.


@pytest.mark.parametrize("min_ilp", [0, -1, 50, "most", float("nan")])
def test_a_minimum_ilp_must_be_a_share(min_ilp):
    with pytest.raises(InputError, match="minimum ILP must be a share"):
        compute_indices(sample("g1"), 1, min_ilp=min_ilp)


def test_extreme_alphas():
    chain = network_of(4, [(0, 1), (1, 2), (2, 3)])
    assert compute_indices(chain, "1e-300").reach.tolist() == [3, 2, 1, 0]
    assert compute_indices(chain, "1e300").reach.tolist() == [0, 0, 1, 0]


def test_arrays_are_read_only_and_the_table_is_the_callers():
    result = compute_indices(sample("g1"), 1.5)
    for name in "reach", "reached_by", "ilp", "itp", "is_launcher", "is_target":
        assert not getattr(result, name).flags.writeable
    frame = result.to_frame()
    frame.loc[0, "reach"] = 99
    assert result.best_reach == 7


def test_callers_on_several_threads_do_not_disturb_one_another():
    network, asked = sample("followers"), [0.5, 1, 1.5, 2, 3] * 4
    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda alpha: compute_indices(network, alpha), asked))
    for alpha, result in zip(asked, results, strict=True):
        assert result.to_frame().equals(compute_indices(network, alpha).to_frame())
