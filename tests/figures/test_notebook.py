"""What a notebook is given. The karate club's figures are the paper's."""

import base64
import gzip
import html
import re
import subprocess
import sys

import networkx as nx
import pytest

from ilpitp import Network, compute_indices, fit_alpha, read_network, trace_cascade
from ilpitp.support.samples import sample_files
from tests.browser.driver import find_browser
from tests.cli.test_report import text_of


@pytest.fixture(scope="module")
def karate():
    return read_network(sample_files("karate")[0])


def framed(output):
    return html.unescape(re.search('srcdoc="(.*?)"', output, re.DOTALL)[1])


def unpacked(output):
    return gzip.decompress(
        base64.b64decode(re.search(r'atob\("(.*?)"', framed(output))[1])
    ).decode()


@pytest.mark.parametrize(
    ("make", "sentence", "has_chart", "has_drawing"),
    [
        (lambda network: network, "34 people and 78 mutual links", False, True),
        (lambda network: compute_indices(network, 1.5), "5 people can start", True, True),
        (lambda network: trace_cascade(network, "34", 3), "34 reaches 20 people", False, True),
        (lambda network: fit_alpha(network, ["34", "33", "9"]), "the model fits", True, False),
    ],
)
def test_each_result_has_its_sentence_and_figures(karate, make, sentence, has_chart, has_drawing):
    output = make(karate)._repr_html_()
    page = unpacked(output)
    assert sentence in text_of(output.partition("<iframe")[0])
    assert ('<div id="chart"' in page, '<div id="drawing"' in page) == (has_chart, has_drawing)
    assert not re.search(r"<(script|link)[^>]*(src|href)=.http", page)


def test_names_of_any_kind_stay_text():
    odd = '"></iframe></script><img src=x>'
    network = Network.from_edges([odd, odd], [(1, 2), 3], direction="influences")
    output = trace_cascade(network, odd, 1)._repr_html_()
    assert "<img src=x>" not in output + unpacked(output)
    assert f"{odd} reaches 2 people" in text_of(output.partition("<iframe")[0])


def test_a_network_with_no_links():
    network = Network.from_networkx(nx.empty_graph(3))
    assert "0 mutual links" in network._repr_html_()
    assert "no launchers" in compute_indices(network, 1)._repr_html_()


def test_it_needs_no_streamlit_and_figures_load_only_when_shown():
    code = """import sys, ilpitp
result = ilpitp.compute_indices(ilpitp.Network.from_edges("AB", "BC", direction="mutual"), 1)
print("plotly" in sys.modules, bool(result._repr_html_()), "streamlit" in sys.modules)"""
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [
        b"False",
        b"True",
        b"False",
    ]


def test_the_frame_unpacks_and_draws(karate, tmp_path):
    if not find_browser():
        pytest.skip("needs Chromium or Chrome")
    page = tmp_path / "frame.html"
    page.write_text(compute_indices(karate, 1.5)._repr_html_(), encoding="utf-8")
    code = """import sys
from tests.browser.driver import open_browser
with open_browser() as browser:
    page = browser.new_context(offline=True).new_page()
    page.goto(sys.argv[1])
    frame = page.frame_locator("iframe")
    frame.locator(".barlayer .point").first.wait_for()
    print(frame.locator(".ilp-legend:has-text('Launchers')").inner_text())"""
    # In a process apart, since this one may already be running Playwright.
    shown = subprocess.check_output([sys.executable, "-c", code, page.as_uri()], text=True)
    assert "Launchers (5)" in shown


def test_showing_indices_does_not_work_them_out_again(karate, monkeypatch):
    indices = compute_indices(karate, 1.5)
    monkeypatch.setattr("ilpitp.study.results.indices_at", lambda *_, **__: pytest.fail("Again."))
    assert "5 people" in text_of(indices._repr_html_())
