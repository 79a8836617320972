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
    assert "5 members can each reach all of the club: #1, #2, #3, #33 and #34" in user.lead
    user.press("A divisive opinion: α = 3")
    assert "8 members can hear from both" in user.text


def test_guessing(user):
    user.open("Learn?alpha=2").press("3. Guess").click_node("Napoleon")
    assert "Not a launcher" not in user.text
    assert "Not a launcher" in user.press("Show the answer").text


def test_every_lesson_states_alpha(user):
    for lesson in user.open("Learn?alpha=1.7").tabs:
        assert "At α = 1.7," in user.press(lesson).text, lesson
        assert "docs/" not in user.text


def link(user, *pairs):
    for one, follower in pairs:
        user.click_node(one).click_node(follower)
    return user


def test_two_clicks_draw_a_link_and_two_more_cut_it(user):
    def reach_of_a():
        return user.table().set_index("node")["reach"]["A"]

    user.open("Learn?alpha=2").press("4. Sandbox")
    assert reach_of_a() == 5
    link(user, "AG")
    assert reach_of_a() == 6  # All but F, who needs 4.
    link(user, "AG", "BB")
    assert reach_of_a() == 5


def test_a_puzzle_checks_its_goal_its_rules_and_its_alpha(user):
    user.open("Learn?alpha=2").press("4. Sandbox").choose("Puzzle", "The underdog")
    assert "At α = 1," in user.lead
    assert "Not yet" in link(user, "HB", "HC").notices
    assert "only 2 new links" in link(user, "HA").notices
    assert "Solved" in link(user.press("Start again"), "HA", "HE").notices
    assert "This puzzle is for α = 1" in user.set_alpha("0.5").notices


def test_the_game_of_stopping_a_rumour(user):
    user.open("Learn").press("5. Stop a rumour").click_node("12").click_node("17")
    # Neither is needed to turn anyone else, so only they are spared.
    assert "With #12 and #17 warned, it reaches 31" in user.press("Start the rumour").text
    assert "It is best to warn" in user.press("Show the best two").text
