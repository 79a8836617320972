"""What the report says. The karate club's figures are the paper's."""

import html
import re

import pytest

from ilpitp.cli import main
from ilpitp.support.samples import sample_files


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    assert main(["report", str(sample_files("karate")[0]), "--alpha", "1.5", "-o", str(path)]) == 0
    return path.read_text(encoding="utf-8")


def text_of(markup):
    visible = re.sub(r"(?s)<(script|style)>.*?</\1>|<!--.*?-->", "", markup)
    return " ".join(html.unescape(re.sub("<.*?>", "", visible)).split())


def test_the_findings(page):
    text = text_of(page)
    assert re.search(
        r"hire (#\d+), at a cost of .*The cheapest safe launcher.* \1 reaches 33", text
    )
    assert "Cascades launch here." in text and "The 5 launchers" in text
    assert re.search(r"The most followed[\d–]+for 17 followers", text)
    assert "in 60 trials of the model with 10% of the links dropped" in text
    assert "Links are mutual" in text


def test_the_shortlist(page):
    table = re.search(r"(?s)The shortlist</h2>.*?</table>", page)[0]
    rows = [re.findall("<td.*?>(.*?)</td>", row)[:3] for row in table.split("<tr>")[2:]]
    by_cost = [("2", "9"), ("3", "10"), ("33", "12"), ("1", "16"), ("34", "17")]
    assert sorted(rows, key=lambda row: int(row[1])) == [
        [name, followers, "33"] for name, followers in by_cost
    ]


def test_it_credits_its_scripts(page):
    assert "plotly.js and vis-network" in text_of(page)
    for holder in "Plotly", "Almende", "the ilpitp contributors":
        assert re.search(f"Copyright .c.*{holder}", page)
    assert "Permission is hereby granted" in page
