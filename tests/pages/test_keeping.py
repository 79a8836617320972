"""Saved projects, shared links, and files that replace others."""

import io
import json
import zipfile
from urllib.parse import urlsplit

import segno
import streamlit as st

from tests.dashboard.adapters import have_adapters
from tests.pages.driver import User

STAR = "star.csv", "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"
PRICES = "p.csv", "name,price\nAna,1\nBo,2\nCy,3\nDi,4\nHub,70\n"


def test_a_project_restores_all_and_a_bad_one_loses_nothing(user):
    user.open().upload(STAR, PRICES).go("Campaign")
    plan = user.pick("A budget").type("Budget", 5).choose("Exclude", "Ana").lead
    saved = user.download("Save")

    assert user.open().upload(("work.ilpitp", saved)).go("Campaign").lead == plan
    assert user.value("Budget") == 5
    assert "damaged" in user.upload(("cut.ilpitp", saved[:-40])).alerts
    with zipfile.ZipFile(newer := io.BytesIO(), "w") as archive:
        archive.writestr("ilpitp.json", json.dumps({"version": 99}))
    assert "newer ilpitp" in user.upload(("newer.ilpitp", newer.getvalue())).alerts
    assert user.lead == plan


def test_a_shared_link_gives_copies_until_it_is_withdrawn(user):
    user.open("?alpha=1.5").upload(STAR).press("Share").press("Share with the room")
    assert "ilpitp app --address 0.0.0.0" in user.text
    link = f"?{urlsplit(user.app.code[0].value).query}"

    visitor = User().open(link)
    assert "At α = 1.5, approach Hub" in visitor.lead
    assert "At α = 3, approach Hub" in visitor.set_alpha("3").lead
    assert "At α = 1.5," in visitor.open(link).lead

    assert "At α = 1.5, approach Hub" in user.press("Withdraw the link").lead
    assert "withdrawn" in visitor.set_alpha("2").alerts
    assert "star.csv" not in visitor.text + visitor.sidebar + str(visitor.options("Network"))
    assert "withdrawn" in visitor.open(link).alerts


def test_corrected_links_keep_people_and_choices_and_others_do_not(user):
    user.open("Launchers").upload(STAR).upload(PRICES)
    assert "Hub, who reaches 4 people and costs 70" in user.choose("Exclude", "Di").lead
    user.upload(("fixed.csv", "follower,followed\nAna,Bo\nHub,Bo\nCy,Bo\n"))
    assert "New: Bo. No longer: Hub." in user.notices
    assert 'Chosen as excluded, but not in the network: "Di"' in user.notices
    assert "Bo, who reaches 3 people and costs 2" in user.lead
    assert "costs 2 followers" in user.upload(("other.csv", "follower,followed\nX,Y\nZ,Y\n")).lead
    assert "replace the earlier" not in user.text


def test_two_users_keep_their_uploads_apart(user):
    first, second = user.open(), User().open()
    first.upload(("same.csv", STAR[1]))
    second.upload(("same.csv", STAR[1].replace("Hub", "Queen")))
    assert first.set_alpha("1.25").lead_names == ["Hub"]
    assert second.set_alpha("1.25").lead_names == ["Queen"]
    assert "1.25" in first.lead and "1.25" in second.lead
    assert "same.csv" not in first.open().sidebar + str(first.options("Network"))


def test_a_link_has_a_qr_code_only_if_other_machines_can_open_it(user, monkeypatch):
    def pictures():
        return [it.proto.body for it in user.app.get("html") if 'class="ilp-qr"' in it.proto.body]

    assert "Only this machine" in user.open().press("Share").press("Share with the room").notices
    assert pictures() == []
    monkeypatch.setattr(st, "get_option", {"server.address": "0.0.0.0"}.get)
    docker, wifi = ("docker0", "172.17.0.1", None), ("Wi-Fi", "192.0.2.7", "3c:52:82:00:00:02")
    have_adapters(monkeypatch, docker, wifi)
    link = user.run().app.code[0].value
    assert link.startswith("http://192.0.2.7:8501/?room=")
    assert segno.make_qr(link, error="m").png_data_uri(scale=8) in pictures()[0]
    assert user.app.code[1].value == link.replace("192.0.2.7", "172.17.0.1")

    named = {"server.address": "0.0.0.0", "browser.serverAddress": "lab.example.edu"}
    monkeypatch.setattr(st, "get_option", named.get)
    assert user.run().app.code[0].value == link.replace("192.0.2.7", "lab.example.edu")
