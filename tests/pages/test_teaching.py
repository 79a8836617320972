"""The Learn page. Expected figures are the paper's."""

import re

from tests.pages.driver import plain


def test_stepping_through_g1(user):
    user.open("Learn?alpha=2").press("Next wave").press("Next wave")
    page = "".join(html.proto.body for html in user.app.get("html")[1:])
    assert "5 from 3 + 1 from 4≥6" in plain(re.search('<tr class="ilp-now.*?</tr>', page)[0])
    assert "having reached 5 of 8" in user.press("Next wave").lead
    assert "having reached 7 of 8" in user.set_alpha("1.5").lead


def test_the_karate_club(user):
    user.open("Learn").press("2. The karate club")
    assert "5 members can each reach 100% of the club: 1, 2, 3, 33 and 34" in user.lead
    user.pick("A divisive opinion: α = 3")
    assert "8 members hear from both: 3, 9, 10, 14, 20, 29, 31 and 32" in user.text


def test_guessing_and_the_sandbox(user):
    user.open("Learn?alpha=2").press("3. Guess").click_node("Napoleon")
    assert "No launcher" not in user.text
    assert "No launcher" in user.press("Show the answer").text

    assert "The best reaches 5 people" in user.press("4. Sandbox").lead
    user.choose("Followers of A", "G")
    assert "The best reaches 6 people" in user.lead  # All but F, who needs 4.
    assert "docs/evidence.md" in user.press("6. What it").text


def test_the_game_of_stopping_a_rumour(user):
    user.open("Learn").press("5. Stop a rumour").click_node("12").click_node("17")
    # Neither is needed to turn anyone else, so only they are spared.
    assert "With 12 and 17 warned, it reaches 31" in user.press("Start the rumour").text
    assert "The best two are" in user.press("Show the best two").text
