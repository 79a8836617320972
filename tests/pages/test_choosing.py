"""The Launchers, Targets, Sensitivity and Campaign pages, on the paper's karate club."""


def listed(user):
    return user.table().iloc[:, 0].tolist()


def without_doubts(user):
    """Every launcher is then safe, and so they go by cost."""
    user.press("Assumptions").drag("Links dropped", 0).drag("α may be off by", 0)
    assert "nothing doubted" in user.sidebar
    return user.press("Assumptions")


def test_shortlist_exclusion_filter_and_watch(user):
    user.open("Launchers?sample=karate&alpha=1.5")
    assert listed(without_doubts(user)) == ["2", "3", "33", "1", "34"]
    user.choose("Exclude", "2")
    assert "#3, with 10 followers, is the cheapest safe pick on offer" in user.lead
    assert "Excluded</b>" in user.report()
    user.press("Filter and sort")
    assert listed(user.choose("Sort by", "Betweenness")) == ["1", "34", "33", "3"]
    assert listed(user.choose("Filter by", "Eccentricity").type("At least", 4)) == ["34", "33"]
    assert user.click_cell(1, "watch").title == "Cascade"
    assert "33 reaches 33 people" in user.lead


def test_comparison(user):
    user.open("Launchers?sample=karate&alpha=3&seed=1").press("Compare two")
    assert "8 people. Another 12 can hear only from #1, and 12 only from #34" in user.text


def test_targets_and_a_rumour(user):
    assert "is reached by 7 people" in user.open("Targets?sample=karate&alpha=1.5").text
    assert "7 people could have started it" in user.press("Trace a rumour").text
    assert "5 people could have started it" in user.choose("Who heard it?", "26").text
    assert "If #1 started it" in user.click_cell(0).text


def test_sensitivity(user):
    user.open("Sensitivity?sample=g1&alpha=1.5&seed=3")
    assert "At α = 1.5, #3 reaches 7 people" in user.lead
    assert len(user.app.get("plotly_chart")) == 3


def test_a_team_a_budget_and_an_impossible_goal(user):
    user.open("Campaign?sample=g1&alpha=1.5").type("Share (%)", 100)
    assert "9 people (100%," in user.choose("Strategy", "Exact: best if your model holds").text
    user.choose("Exclude", "6")  # No one influences 6.
    assert "out of reach" in user.notices
    assert "gets to 8 people" in user.text
    assert "no team" in user.pick("A budget").type("Budget: hires’ followers", 0).lead


def test_choices_outlast_a_change_of_alpha_or_of_reading(user):
    without_doubts(user.open("Launchers?sample=karate&alpha=1.5")).choose("Exclude", "2")
    user.press("Filter and sort").choose("Filter by", "club (attribute)").choose(
        "Is one of", "Mr. Hi"
    )
    user.set_alpha("3.6").set_alpha("1.5").go("Network").press("Change how")
    user.tick("Leave out people").press("Use this reading")
    assert listed(user.go("Launchers")) == ["3", "1"]


def test_stopping_a_rumour(user):
    user.open("Targets?sample=g1&alpha=1.5").press("Stop a rumour")
    assert "the spread of a rumour from anyone" in user.text
    user.type("People to protect", 1).choose("Who starts it? Leave empty for anyone", "3")
    assert "cuts its reach from 7 to 4 people. No choice does better" in user.text
    assert user.legend["Still reached"] == 4
    assert user.pick("Before").legend["Reached"] == 7


def test_a_cascades_table_opens_on_request(user):
    user.open("Cascade?sample=g1&alpha=2&seed=3").press("Wave by wave")
    turned = user.table(-1).dropna(subset="wave")
    assert sorted(turned["node"]) == ["1", "2", "3", "4", "5", "7"]  # The paper's example.
