"""The pages and the commands agree, and no work is lost or kept for ever."""

import gc
import io
import time
import weakref

import pandas as pd
import pytest

from ilpitp.dashboard.state import history
from ilpitp.files import reading
from tests.cli.test_report import text_of
from tests.pages.driver import User, fetch
from tests.released.record import HERE, printed
from tests.study.examples import KARATE, saved, study_of
from tests.study.test_saving import RATINGS

STAR = "star.csv", "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"
PRICES = "prices.csv", "name,price\nAna,1\nBo,2\nCy,3\nHub,70\n"


@pytest.mark.parametrize("name", ["posts", "class", "counts", "work"])
def test_the_pages_and_the_commands_pick_alike_from_one_project(user, name, tmp_path):
    project = HERE / "2268a98" / f"{name}.ilpitp"
    leaders, ranked = (
        pd.read_csv(io.StringIO(printed(f"{command} '{project}' --no-guard")), dtype={"node": str})
        for command in ("leaders", "launchers")
    )
    assert user.open().upload(project).lead_names == [leaders["node"][0]]
    assert user.go("Launchers").table()["node"].tolist() == leaders["node"].tolist()
    table = user.table(1)
    assert table["node"].tolist() == ranked["node"].tolist()
    assert table["critical_alpha"].tolist() == pytest.approx(ranked["critical_alpha"], rel=0.01)
    printed(f"report '{project}' -o report.html", tmp_path)
    assert text_of(user.report()) == text_of((tmp_path / "report.html").read_text("utf-8"))


def test_names_that_are_added_later_cancel_no_exclusion(user):
    user.open("Launchers?alpha=1.5").upload(KARATE)
    for name in "1", "34":
        user.choose("Exclude", name)
    pick = user.lead_names[0]
    user.upload(("names.csv", "id,name\n" + "".join(f"{n},Member {n}\n" for n in range(1, 35))))
    assert user.lead_names[0] == f"Member {pick}"
    assert user.value("Exclude") == ["Member 1", "Member 34"]


def test_a_price_is_taken_aloud_and_a_cost_in_words_is_not_taken(user):
    assert "Costs come from your column “price”" in user.open().upload(STAR).upload(PRICES).notices
    assert "Costs come" not in user.go("Targets").notices and "Cost: “price”" in user.sidebar
    user.open().upload(STAR, ("costs.csv", "name,cost\nAna,low\nBo,medium\nHub,high\n"))
    assert "and costs 4 followers" in user.lead and not user.alerts


def test_the_least_weight_of_ratings_can_be_dragged_to_its_minimum_and_saved(user):
    user.open("Network").upload(("r.ilpitp", saved(study_of(RATINGS, min_weight=4))))
    again = user.drag("Least weight", 1.0).download("Save")
    assert "6 mutual links" in user.open("Network").upload(("again.ilpitp", again)).lead


def test_after_withdraw_a_visitor_gets_no_download_and_keeps_nothing(user):
    user.open().upload(STAR, PRICES).press("Share").press("Share with the room")
    visitor = User().open("Network" + user.text[user.text.index("?room=") :].split()[0])
    visitor.upload(("fixed.csv", STAR[1] + "Ed,Hub\n"))  # The host's prices go with these links.
    assert b"people" in visitor.download("Save")
    offered = visitor.press("GEXF").component("events")[1]["downloads"]
    user.press("Withdraw the link")
    assert len(offered) == 2
    for address in offered:
        with pytest.raises(AssertionError, match=r"403 .* withdrawn"):
            fetch(address)
    assert "withdrawn" in visitor.press("Save").alerts
    assert not visitor.component("events")[1]["downloads"]
    assert not any("fixed.csv" in option for option in visitor.options("Network"))
    kept = visitor.app.session_state["session"].history.studies()
    assert not {"star.csv", "fixed.csv"} & {study.dataset.title for study in kept}


def test_uploads_are_freed_once_undo_no_longer_leads_to_them(user, monkeypatch):
    monkeypatch.setattr(history, "MOST_FILES", 1)
    user.open()
    networks = []
    for turn, page in enumerate(["Launchers", "Network", "Campaign", "Cascade", "Overview"]):
        user.upload((f"{turn}.csv", STAR[1].replace(",Hub", f"{turn},Hub{turn}"))).go(page)
        networks.append(weakref.ref(user.app.session_state["session"].dataset))
    user.run().run()
    deadline = time.monotonic() + 30  # The slider's frames are still being worked out for some.
    while any(network() for network in networks[:-2]) and time.monotonic() < deadline:
        gc.collect()
    assert [network() is not None for network in networks] == [False] * 3 + [True] * 2


def test_two_dropped_files_are_each_read_once(user, monkeypatch):
    user.open().upload(("earlier.csv", STAR[1] + "Ed,Hub\n"))
    read = []
    unpack = reading.unpack
    monkeypatch.setattr(
        reading, "unpack", lambda it, *more: read.append(it.name) or unpack(it, *more)
    )
    assert "replace the earlier ones" in user.upload(PRICES, STAR).notices
    assert sorted(read) == ["prices.csv", "star.csv"]
