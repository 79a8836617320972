"""What a report leads with. Expected reaches come from the naive reference."""

import re
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pandas as pd
import pytest

from ilpitp.exports.report.findings import gather
from ilpitp.exports.report.page import render_report
from ilpitp.files.project import Upload
from ilpitp.study.opening import as_first_opened
from ilpitp.support.samples import sample_files
from tests import reference
from tests.browser.driver import find_browser
from tests.cli.test_report import text_of
from tests.study.examples import KARATE, file, study_of

JOURNEYS = Path(__file__).parents[1] / "journeys"
BUDGET = {"price": "price", "budget": 2000}


@pytest.fixture(scope="module")
def retweets():
    """Its one launcher, @gamer_finn, costs 2,140."""
    return study_of(Upload.of(JOURNEYS / "retweets.csv"), Upload.of(JOURNEYS / "people.csv"))


def report(study, **settings):
    return render_report(gather(study.choose(**settings))).decode()


def rows_under(heading, page):
    table = re.search(f"(?s)<h2>{heading}[^<]*</h2>.*?</table>", page)[0]
    return [re.findall("<td.*?>(.*?)</td>", row) for row in table.split("<tr>")[2:]]


def hired(page):
    """The brief has only the first ten."""
    return [name for name, *_ in rows_under("The hires in full", page)]


def brief_of(page):
    return text_of(re.search(r'(?s)<section class="brief">.*?</section>', page)[0])


def entries_of(page):
    """Each hire in the brief, as text."""
    hires = re.search(r'(?s)<ol class="hires">.*?</ol>', page)[0]
    return [text_of(entry) for entry in hires.split("<li>")[1:]]


def reach_of(network, names):
    seeds = {network.index_of(name) for name in names}
    return len(reference.cascade(reference.follower_sets(network), seeds, 2) - seeds)


def test_it_leads_with_the_team_and_offers_no_one_else(retweets):
    page = report(retweets, **BUDGET, title="Spring launch", seed="@gamer_finn")
    text, team = text_of(page), hired(page)
    prices = dict(zip(retweets.network.names, retweets.network.attributes["price"], strict=True))
    cost, reach = sum(prices[name] for name in team), reach_of(retweets.network, team)
    assert "<h1>Spring launch</h1>" in page and cost <= 2000
    assert f"a team of {len(team)}," in text
    low, high = map(int, re.search(r"get the message to (\d+)–(\d+) people", text).groups())
    assert low <= reach + len(team) <= high
    assert f"{cost:,.0f}of a budget of 2,000" in text and "chance" not in brief_of(page)
    assert re.search(f"reach {reach} others .* so that {reach + len(team)} people have", text)
    assert not re.search("gamer_finn|shortlist|safe pick|cheapest launcher|Exact team", text)
    order = [
        "Whom to hire",
        "Would it have",
        "The main doubt",
        "Who launches",
        "The team’s cascade",
    ]
    assert sorted(order, key=text.index) == order


def test_a_coverage_an_audience_and_a_big_team(retweets):
    required = tuple(retweets.network.names[:45])
    page = report(retweets, coverage=0.5, audience=("topic", "travel"), required=required)
    size = (retweets.network.attributes["topic"] == "travel").sum()
    text = text_of(page)
    assert f"that gets to {-(-size // 2)} " in text
    assert f"the {size} people in topic “travel”" in text
    assert set(hired(page)) >= set(required)


def test_a_budget_that_buys_nobody_says_so(retweets):
    text = text_of(report(retweets, price="price", budget=1))
    assert "no team fits these terms" in text and "for a budget of 1" in text
    assert "gamer_finn" not in text


def test_the_users_own_seed_leads_with_the_recommendation_beside_it(retweets):
    page = report(retweets, **BUDGET, seed="@travel_gus", leads_with="seed")
    reach = reach_of(retweets.network, ["@travel_gus"])
    assert re.search(
        rf"hire @travel_gus, at a cost of 650, to reach \d+–{reach} people", brief_of(page)
    )
    assert "If they say no: @gamer_finn costs 2,140 Your choice" in entries_of(page)[0]
    assert "a team of" not in text_of(page)


def test_a_seed_that_is_the_pick_or_is_excluded(retweets):
    assert "and also the recommendation" in text_of(report(retweets, seed="@gamer_finn"))
    text = text_of(report(retweets, seed="@gamer_finn", excluded=["@gamer_finn"]))
    assert "are not to be hired" in text and "Your choice" not in text


def test_rows_are_counted_without_their_line_numbers(retweets):
    text = text_of(report(retweets))
    assert re.search(r"repeated\d+gave a link", text) and not re.search(
        r"(?i)\blines \d|on lines", text
    )


@pytest.mark.parametrize("goal", [{}, {"budget": Fraction(9), "audience": ("<u>", "<s>")}])
def test_users_text_stays_text(goal):
    odd = "</script><img src=x>{{ 7*7 }}"
    links = file("follower,followed\n" + "".join(f"{fan},{odd}\n" for fan in "abcd"))
    study = study_of(links, file("id,<u>\na,<s>\nb,<s>\n"))
    page = report(study, title=odd, seed=odd, **goal)
    assert "<img src=x>" not in page and text_of(page).count(odd) >= 4
    assert not re.search("<[us]>", page.partition("<script")[0])


@pytest.mark.parametrize(
    "goal", [{}, {"budget": 60_000, "strategy": "record", "max_seeds": 4}], ids=["leaders", "team"]
)
def test_the_brief_has_one_range_and_for_each_hire_the_evidence_and_an_alternate(goal):
    study = as_first_opened(study_of(Upload.of(sample_files("hashtag")[0])))
    page = report(study, **goal)
    brief, entries, team = brief_of(page), entries_of(page), hired(page)
    own = re.search(r"to (\d+–\d+) people|reach (\d+–\d+) people", brief)
    assert re.findall(r"\d+–\d+", brief)[:-1] == [own[1] or own[2]] * 2  # Then the most followed's.
    assert "We replayed the record" in brief and "second forecast, by word of mouth" in brief

    posts = pd.read_csv(sample_files("hashtag")[0])
    alternates = [re.search(r"If they say no: (\w+)", entry)[1] for entry in entries]
    assert len({*alternates, *team}) == 2 * len(team) and set(alternates) < set(posts["author"])
    for name, entry in zip(team, entries, strict=True):
        reposts = posts[posts["retweeted_author"] == name]
        assert f"{reposts['author'].nunique()} people responded" in entry and "#cityplots”" in entry


def test_with_no_one_to_offer_it_gives_a_step_that_works():
    assert "Next step: try α = 2." in brief_of(report(study_of(KARATE), alpha=100))


def printed_sheets(page, tmp_path):
    """Each sheet's words, with their places."""
    if not (find_browser() and shutil.which("pdftotext")):
        pytest.skip("needs Chromium or Chrome, and poppler's pdftotext")
    path, pdf = tmp_path / "report.html", tmp_path / "report.pdf"
    path.write_text(page, encoding="utf-8")
    flags = "--headless", "--no-sandbox", "--no-pdf-header-footer", f"--print-to-pdf={pdf}"
    profile = f"--user-data-dir={tmp_path / 'profile'}"
    subprocess.run([find_browser(), *flags, profile, path.as_uri()], check=True, timeout=120)
    return subprocess.check_output(["pdftotext", "-bbox", pdf, "-"], text=True).split("<page ")[1:]


@pytest.mark.parametrize("settings", [BUDGET, {"min_ilp": "0.1"}], ids=["team", "pick"])
def test_printed_pages_are_well_filled_and_words_are_whole(retweets, settings, tmp_path):
    sheets = printed_sheets(report(retweets, **settings), tmp_path)
    words = "".join(sheets)
    assert len(sheets) >= 3 and all(f">{word}<" in words for word in ("repeated", "Followers"))
    assert ">doubt<" in sheets[0] and ">hears<" not in sheets[0]  # The brief has one page.
    assert ">hears<" in sheets[1] and ">licences<" in sheets[-1]
    for sheet in sheets[2:-1]:
        lowest = max(map(float, re.findall(r'yMax="([\d.]+)"', sheet)))
        assert lowest > 0.6 * float(re.search(r'height="([\d.]+)"', sheet)[1])


def test_a_report_that_is_printed_as_soon_as_it_has_loaded_has_its_figures(tmp_path):
    sheets = "".join(printed_sheets(report(study_of(KARATE), alpha=1.5), tmp_path))
    words = " ".join(re.findall(r">([^<>]+)</word>", sheets))
    # These are in the histograms, the drawing's legend, and the axis of a chart by Plotly.
    assert "ILP: the share that a person reaches" in words and "Launchers (5)" in words
    assert "100%" in words.partition("Cost against chance")[2]


@pytest.mark.parametrize("widening", ["", "WM" * 150], ids=["long", "huge"])
@pytest.mark.parametrize("leads_with", ["seed", "team"])
def test_the_brief_is_one_page_with_any_names(widening, leads_with, tmp_path):
    links = pd.read_csv(JOURNEYS / "long-names.csv").iloc[:, :2] + widening
    study = study_of(file(links.to_csv(index=False), f"{widening[:200]}links.csv"))
    settings = {"budget": 200, "strategy": "followers", "seed": study.network.names[5]}
    page = report(study, **settings, leads_with=leads_with, title=f"A plan {widening}")
    sheets = printed_sheets(page, tmp_path)
    assert ">doubt<" in sheets[0] and ">guess.<" in sheets[0] and ">hears<" in sheets[1]
    assert ">licences<" in sheets[-1]
