"""What is served by address, and to whom."""

import gc
import json

import pytest
import streamlit as st

from ilpitp import InputError
from ilpitp.dashboard.hosting.offers import Offer, Offers
from ilpitp.dashboard.hosting.starting import local_address
from tests.pages.driver import User, answer_to, fetch


def test_an_address_needs_its_own_tabs_token_and_ends_with_the_tab():
    mine, other = Offers(), Offers()
    address = mine.add("scene", Offer(lambda: b"private", lambda: True))
    assert fetch(address) == b"private"
    for wrong in other.token, "guess":
        assert answer_to(f"/_ilpitp/{address.replace(mine.token, wrong)}") == (204, b"")
    del mine
    gc.collect()
    assert answer_to(f"/_ilpitp/{address}") == (204, b"")


def test_a_tab_that_is_kept_for_a_reload_lets_go_of_its_pictures():
    user = User().open("?sample=g1").upload(("star.csv", "follower,followed\nA,B\nC,B\n"))
    address, kept = user.component("view")[1]["address"], user.app.session_state["session"]
    assert fetch(address)
    del user.app.session_state["connection"]  # As when Streamlit drops the tab.
    assert answer_to(f"/_ilpitp/{address}") == (204, b"")
    assert kept.dataset.title == "star.csv"


def test_a_download_outlasts_any_number_of_runs_and_can_be_fetched_again():
    user = User().open("?sample=g1&alpha=1.5")
    project = user.download("Save")
    for alpha in "234":
        user.set_alpha(alpha)
        User().open("?sample=g1")
    assert user.choose("Network", "Karate club").last_download() == project


def test_a_file_that_cannot_be_written_gives_the_cause():
    def refuse():
        raise InputError("It is too big.")

    offers = Offers()
    address = offers.add("download", Offer(refuse, lambda: True, "work.ilpitp"))
    assert answer_to(f"/_ilpitp/{address}") == (422, b"It is too big.")


def test_frames_come_for_the_stops_that_are_asked_for():
    user = User().open("?sample=karate&alpha=2.345")
    slider = user.component("slider")[1]
    wanted = {slider["stops"].index("1.5"): 5, slider["stops"].index("3"): 2}  # As in the paper.
    address, found = slider["frames"]["address"], {}
    while missing := wanted.keys() - found.keys():
        frames = json.loads(fetch(f"{address}?near=0&stops={','.join(map(str, missing))},999"))
        found |= {int(stop): frame["launchers"] for stop, frame in frames.items()}
    assert found == wanted
    assert answer_to(f"/_ilpitp/{address}?near=soon")[0] == 400


def test_the_packages_modules_are_served_and_none_of_its_other_files():
    assert b"export default" in fetch("scripts/any/dashboard/web/events.js")
    assert b"@version 9.1.2" in fetch("scripts/any/figures/drawing/web/vis-network.js")
    for other in "dashboard/web/page.css", "dashboard/web/types.d.ts", "version.py", "events.js":
        assert answer_to(f"/_ilpitp/scripts/any/{other}")[0] == 404


def test_a_served_module_names_its_indirect_imports_so_that_they_are_fetched_together():
    served = fetch("scripts/any/dashboard/web/slider/feed.js")  # It imports app.js by frames.js.
    assert served.endswith(b'}\nimport "./../app.js";\n')


@pytest.mark.parametrize(
    ("options", "address"),
    [
        ({"server.address": "127.0.0.1"}, "http://127.0.0.1:8502/"),
        ({"server.address": "0.0.0.0", "server.baseUrlPath": "/lab/"}, "http://localhost:8502/lab"),
        ({"server.address": "::1", "server.sslCertFile": "a.pem"}, "https://[::1]:8502/"),
    ],
)
def test_the_address_that_the_users_browser_is_opened_at(options, address, monkeypatch):
    monkeypatch.setattr(
        st, "get_option", ({"server.port": 8502, "server.baseUrlPath": ""} | options).get
    )
    assert local_address() == address
