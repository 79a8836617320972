import json
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ilpitp import Network, compute_indices, trace_cascade
from ilpitp.analysis.advice import Risk, advise
from ilpitp.analysis.chance import Doubts
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.critical import ReachCurve, collapse
from ilpitp.analysis.indices import Indices
from ilpitp.figures import palette
from ilpitp.figures.charts.counts import growth_chart
from ilpitp.figures.charts.frontier import frontier_chart
from ilpitp.figures.charts.histograms import histograms
from ilpitp.support.wording import percent, spell_alpha, spell_chance, spell_critical

CROWD = Network.from_networkx(nx.empty_graph(300))


@given(st.lists(st.integers(0, 299), min_size=1, max_size=8), st.sampled_from(["ilp", "itp"]))
def test_bars_hold_everyone_once_and_never_mix_the_classes(values, index):
    counts = np.resize(values, 300)
    indices = Indices(CROWD, Fraction(1), counts, counts)
    vars(indices)["is_target"] = counts >= counts.max() / 2 + 1  # These counts are of no network.
    is_above = indices.is_launcher if index == "ilp" else indices.is_target
    bars = histograms(indices).data[index == "itp"]
    assert sum(bars.y) == 300
    for people, (_, low, high), color in zip(
        bars.y, bars.customdata, bars.marker.color, strict=True
    ):
        inside = (low <= counts) & (counts <= high)
        assert inside.sum() == people
        assert set(is_above[inside]) == {color != palette.NEUTRAL}


def test_the_frontier_chart_places_the_free_and_leaves_out_the_unpriced():
    network = Network.from_edges("aabbcc", "xyxyxy", direction="influences")
    price = pd.Series({"a": 0, "b": np.nan, "c": 40}).reindex(network.names).to_numpy()
    risk = Risk(np.full(5, 0.5), Doubts())
    advice = advise(compute_indices(network, 1), Costs(price, "fee"), np.ones(5, bool), 2, risk)
    figure = frontier_chart(advice, advice.pick)
    drawn = {network.names[node] for trace in figure.data[1:] for (node,) in trace.customdata}
    assert drawn == {"a", "c"}
    assert "free" in figure.layout.xaxis.ticktext


def test_the_collapse_is_the_biggest_fall():
    assert collapse(ReachCurve(np.array([1, 2, 4, np.inf]), np.array([50, 45, 5, 1]))) == (2, 45, 5)


@pytest.mark.parametrize(
    ("spelled", "expected"),
    [
        (percent(0.99999), "99.9%"),
        (percent(1), "100%"),
        (percent(0.00001), "under 0.1%"),
        (spell_alpha(Fraction(11, 10)), "1.1"),
        (spell_alpha(Fraction(4, 3)), "4/3"),
        (spell_critical(8 / 3), "2.66"),
        (spell_critical(7 / 6), "1.16"),
        (spell_chance(0.899), "89%"),
        (spell_chance(0.29), "29%"),
        (spell_critical(100.0), "100"),
    ],
)
def test_rounding_never_overstates(spelled, expected):
    assert spelled == expected


def test_a_bar_that_holds_targets_and_others_shows_how_many_are_targets():
    stars = Network.from_edges("aaaaaab", "tuvwxyz", direction="influences")
    _, everyone, targets = histograms(compute_indices(stars, 1)).data  # Only a launches.
    assert (everyone.y, set(everyone.marker.color)) == ((2, 7), {palette.NEUTRAL})
    assert (targets.y, targets.marker.color) == ((0, 6), palette.TARGET)


def test_the_unchecked_charts_are_figures_that_plotly_accepts_as_they_stand(monkeypatch):
    def drawn():
        figures = histograms(compute_indices(karate, 3)), growth_chart(trace_cascade(karate, 33, 3))
        return [json.loads(figure.to_json()) for figure in figures]

    karate = Network.from_networkx(nx.karate_club_graph())
    unchecked = drawn()
    for module in "histograms", "counts":
        monkeypatch.setattr(f"ilpitp.figures.charts.{module}.unchecked_chart", go.Figure)
    for checked, expected in zip(drawn(), unchecked, strict=True):
        checked["layout"]["template"] = {}  # Plotly puts a placeholder in an empty one.
        assert checked == expected
