"""No choice changes by itself: late, repeated and simultaneous events."""

import gc
import io
import json
import types
import zipfile

import pandas as pd
import pytest
from streamlit.proto.WidgetStates_pb2 import WidgetState

from ilpitp import read_network
from ilpitp.study.dataset import Dataset
from tests.files.examples import arcs, upload
from tests.pages.driver import User

STAR = "star.csv", "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"
BARE = "bare.txt", "Ana Hub\nBo Hub\nCy Hub\nHub Cy\n"


def saved(user):
    return json.loads(zipfile.ZipFile(io.BytesIO(user.download("Save"))).read("ilpitp.json"))


def room_of(user):
    return user.text[user.text.index("?room=") :].split()[0]


def alpha_event(user, typed):
    return user.component("slider")[1]["chosen"], {"typed": typed, "rule": "paper"}


def titles_in_reach(user):
    """Those of every dataset that the tab's state refers to, through any object or closure."""
    shared = (type, types.ModuleType, types.FrameType)
    seen, waiting, titles = set(), [user.app.session_state["session"]], set()
    while waiting:
        item = waiting.pop()
        if id(item) in seen or isinstance(item, shared) or type(item).__name__ == "Cache":
            continue
        seen.add(id(item))
        if isinstance(item, Dataset):
            titles.add(item.title)
        elif isinstance(item, types.FunctionType):
            waiting += item.__closure__ or ()
        else:
            waiting += gc.get_referents(item)
    return titles


def test_a_control_of_a_network_that_was_left_is_not_heard(user):
    menu = user.open("?sample=g1").upload(BARE).control("What the link means")
    late = WidgetState(id=menu.id, string_value=menu.options[1])
    assert "bare.txt" not in user.choose("Network", "Karate club").text
    assert saved(user.run(late).run(late).set_alpha("3"))["files"]["links"] == "karate.csv"
    assert user.choose("Network", "Yours: bare.txt").has("What the link means")  # Still a guess.


def test_nor_is_one_that_undo_has_replaced(user):
    box = user.open("Campaign?sample=karate").type("Maximum hires", 3).control("Maximum hires")
    user.press("Undo").run(WidgetState(id=box.id, string_value="7"))
    assert (user.value("Maximum hires"), saved(user)["settings"]["max_seeds"]) == ("10", 10)


def test_nor_a_button_that_was_drawn_for_someone_else(user):
    stale = user.open("?sample=karate").click_name("1").control("Don’t hire").key
    user.click_name("2").send(stale)
    assert saved(user)["settings"]["excluded"] == []


def test_a_double_click_excludes_once_and_an_event_sent_twice_counts_once(user):
    key = user.open("?sample=karate").set_alpha("3").click_name("1").control("Don’t hire").key
    assert saved(user.run(user.events((key, None), (key, None))))["settings"]["excluded"] == ["1"]
    undo = user.events((user.control("Undo").key, None))
    settings = saved(user.run(undo).run(undo))["settings"]
    assert (settings["excluded"], settings["alpha"]) == ([], "3")


def test_events_that_arrive_together_are_taken_in_order(user):
    undo = user.open("?sample=karate&alpha=1").set_alpha("2").control("Undo").key, None
    user.run(user.events(undo, alpha_event(user, "3"), alpha_event(user, "4"), undo))
    assert "At α = 3," in user.lead
    assert "At α = 1," in user.press("Undo").lead


def test_a_value_goes_before_the_save_or_the_change_of_page_that_came_with_it(user):
    box = user.open("Campaign?sample=karate").control("Maximum hires")
    save = user.control("Save").key, None
    user.run(user.events(alpha_event(user, "0.7"), save), WidgetState(id=box.id, string_value="3"))
    settings = json.loads(zipfile.ZipFile(io.BytesIO(user.last_download())).read("ilpitp.json"))
    assert (settings["settings"]["alpha"], settings["settings"]["max_seeds"]) == ("0.7", 3)
    user.run(user.events(("go", "Targets")), WidgetState(id=box.id, string_value="4"))
    assert (user.title, saved(user)["settings"]["max_seeds"]) == ("Targets", 4)


@pytest.mark.parametrize(("typed", "cause"), [("soon", "takes a number"), ("2.5", "whole number")])
def test_a_limit_that_is_no_count_is_refused_and_the_last_one_stays(user, typed, cause):
    user.open("Campaign?sample=karate").type("Maximum hires", 3).type("Maximum hires", typed)
    assert cause in user.alerts and cause in user.run().alerts
    assert user.value("Maximum hires") == "3"
    assert not user.type("Maximum hires", None).alerts and "at most" not in user.text


def test_a_budget_and_a_share_each_outlast_the_other(user):
    user.open("Campaign?sample=karate").type("Share (%)", 60).pick("A budget").type("Budget", 23)
    user.choose("Strategy", user.options("Strategy")[1])
    strategy = user.value("Strategy")
    assert user.pick("A share to reach").value("Share (%)") == 60
    assert (user.pick("A budget").value("Budget"), user.value("Strategy")) == (23, strategy)


def test_a_look_at_the_campaign_does_not_change_what_the_report_leads_with(user):
    user.open("Campaign?sample=karate").type("Share (%)", 60).click_name("5").press("Make them my")
    assert saved(user.go("Overview").go("Campaign"))["settings"]["leads_with"] == "seed"
    assert saved(user.type("Share (%)", 70))["settings"]["leads_with"] == "team"


def test_a_withdrawn_network_is_out_of_the_visitors_reach(user):
    user.open("?sample=g1").upload(BARE).press("Share").press("Share with the room")
    visitor = User().open(room_of(user)).set_alpha("1").go("Network").go("Overview")
    menu = visitor.control("What the link means")
    visitor.download("Save")
    assert "bare.txt" in titles_in_reach(visitor)
    user.press("Withdraw the link")
    assert "withdrawn" in visitor.set_alpha("0.5").alerts
    assert "bare.txt" not in titles_in_reach(visitor)
    visitor.run(WidgetState(id=menu.id, string_value=menu.options[1])).set_alpha("3")
    assert saved(visitor.press("Undo"))["files"]["links"] == "followers.csv"
    assert not visitor.can_press("Undo")


def test_a_visitor_who_has_moved_on_loses_only_the_withdrawn_network(user):
    user.open("?sample=g1").upload(STAR).press("Share").press("Share with the room")
    visitor = User().open(room_of(user)).choose("Network", "Karate club")
    user.press("Withdraw the link")
    assert "At α = 3," in visitor.set_alpha("3").lead and not visitor.alerts
    assert "star.csv" not in titles_in_reach(visitor.run())


def test_the_sandbox_is_undone_saved_shared_and_reported(user):
    def reach_of_a(student):
        return student.table().set_index("node")["reach"]["A"]

    user.open("Learn?alpha=2").press("4. Sandbox").click_node("A").click_node("G")
    assert (reach_of_a(user), reach_of_a(user.press("Undo"))) == (6, 5)
    assert not user.paint["marks"]  # No one is left held for the next link.
    project = user.press("Redo").download("Save")
    network = read_network(upload(project, "sandbox.ilpitp"))
    assert network.names.tolist() == [*"ABCDEFGH"] and ("A", "G") in arcs(network)
    assert "The sandbox" in user.report()
    assert reach_of_a(User().open().upload(("sandbox.ilpitp", project)).go("Learn")) == 6
    user.press("Share").press("Share with the room")
    visitor = User().open(f"Learn{room_of(user)}")
    assert reach_of_a(visitor) == 6
    assert "8 people" in visitor.go("Network").lead


def test_nudging_a_filter_does_not_use_up_the_history(user):
    rows = pd.DataFrame({"follower": [*"BCDEFGHIJ"], "followed": "A", "weight": range(1, 10)})
    first = user.open("Network?sample=g1").lead
    user.upload(("weighted.csv", rows.to_csv(index=False)))
    for least in range(2, 9):
        user.drag("Least weight", float(least))
    for _ in range(8):
        user.press("Undo")
    assert user.lead == first


@pytest.mark.parametrize("prefix", ["", "p", "user_"])
def test_other_links_among_numbered_people_are_no_correction(user, prefix):
    def links(*pairs):
        return "follower,followed\n" + "".join(f"{prefix}{a},{prefix}{b}\n" for a, b in pairs)

    people = "id,price\n" + "".join(f"{prefix}{number},5\n" for number in range(1, 6))
    star = [(2, 1), (3, 1), (4, 1), (5, 1)]
    user.open("?sample=g1").upload(("a.csv", links(*star)), ("people.csv", people))
    assert "people" in saved(user.upload(("fixed.csv", links(*star, (5, 4)))))["files"]
    assert (
        "people"
        not in saved(user.upload(("b.csv", links((3, 2), (4, 2), (5, 3), (5, 2)))))["files"]
    )


def test_a_double_click_on_pasted_links_reads_them_once(user):
    first = user.open("?sample=g1").choose("Network", "Paste links…").lead
    again = WidgetState(id=user.control("Read these links").id, trigger_value=True)
    assert "Hub" in user.type("One link", STAR[1]).press("Read these links").run(again).lead
    assert user.press("Undo").lead == first
