"""A person's card, and the drawing's colours. The karate club's figures are the paper's."""


def test_a_card_has_the_persons_figures(user):
    user.open("?sample=karate&alpha=3").look_up("34")
    assert "At α = 3, a launcher" in user.card
    assert "Reaches20" in user.card
    assert "clubJohn A." in user.card
    assert "Linked to 17" in user.card
    assert "34 reaches 20 people" in user.press("Watch their cascade").lead
    assert 'called "Zed"' in user.look_up("Zed").alerts


def test_not_hiring_and_refusing(user):
    user.open("?sample=karate&alpha=3").look_up("1").press("Don’t hire")
    assert user.lead_names == ["34"] and "1" not in user.table()["node"].tolist()
    user.open("Cascade?sample=g1&alpha=2&seed=3").click_name("7").press("What if they refuse?")
    assert "3 reaches 4, down from 5" in user.card
    assert "3 reaches 5 people" in user.press("Let them pass it on again").lead


def test_colours_and_detected_communities(user):
    assert user.open("?sample=karate").colour_by("club").legend["Mr. Hi"] == 17

    pairs = [f"{one}{i},{one}{j}" for one in "ab" for i in range(5) for j in range(i)]
    user.upload(("two.csv", "\n".join(["from,to", *pairs, "a0,b0"])))
    assert user.colour_by("Detected community").legend["2: around b0"] == 5
    assert "around a0" in user.go("Groups").table().to_csv()
    user.go("Campaign").choose("Audience", "detected community: 2: around b0")
    assert "to 3 people in the audience" in user.lead
