"""Looking at someone is not choosing them."""

from tests.cli.test_report import text_of


def test_the_report_leads_only_with_someone_who_was_picked_and_may_be_hired(user):
    user.open("?sample=karate&alpha=3").click_node("12")
    assert "12 reaches no one" in user.text and "seed=12" in user.query
    assert "the chosen seed" not in text_of(user.report())

    user.click_name("33").press("Make them my pick")
    assert "the chosen seed, #33," in text_of(user.report())
    assert "the chosen seed" not in text_of(user.press("Don’t hire").report())
    assert "Your pick: #33" in user.press("Allow hiring").go("Launchers").text
    assert "The pick: " in user.press("Back to the recommendation").text
