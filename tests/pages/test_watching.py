"""Looking at someone is not choosing them."""

from tests.cli.test_report import text_of


def test_the_report_leads_only_with_someone_who_was_picked_and_may_be_hired(user):
    user.open("?sample=karate&alpha=3").click_node("12")
    assert "12 reaches no one" in user.text and "seed=12" in user.query
    assert "Your choice" not in text_of(user.report())

    user.click_name("33").press("Make them my pick")
    assert "hire #33," in text_of(user.report()) and "Watching your pick" in user.text
    assert "your pick, #33," in user.press("Back").lead
    assert "Your pick: #33" in str(user.component("marks")[1])
    assert "Your choice" not in text_of(user.press("Don’t hire").report())
    assert "Your pick: #33" in user.press("Allow hiring").go("Launchers").text
    assert "First leader: " in user.press("Back to the recommendation").text
