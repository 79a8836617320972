"""Every choice can be taken back, and Escape steps back from whatever a click opened."""

STAR = "star.csv", "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"


def test_choices_and_an_upload_are_undone_and_redone_in_order(user):
    leads = [user.open("Launchers?sample=karate&alpha=3").lead]
    leads.append(user.set_alpha("1.5").lead)
    leads.append(user.choose("Exclude", user.lead_names[0]).lead)
    leads.append(user.upload(STAR).lead)
    assert len(set(leads)) == 4
    assert [user.press("Undo").lead for _ in range(3)] == leads[2::-1]
    assert not user.can_press("Undo")
    assert [user.press("Redo").lead for _ in range(3)] == leads[1:]
    assert not user.press("Undo").set_alpha("2").can_press("Redo")


def test_looking_and_the_terms_that_campaign_assumes_are_no_choices(user):
    user.open("?sample=karate&alpha=3").click_node("12").click_name("33").go("Campaign")
    assert not user.can_press("Undo")
    assumed = user.lead
    assert user.type("Share (%)", 90).lead != assumed
    assert user.press("Undo").lead == assumed
    assert "At α = 3, hire" in user.go("Overview").report()


def test_a_click_answers_in_the_headline_and_escape_goes_back(user):
    first = user.open("?sample=karate&alpha=3").lead
    assert user.click_node("34").lead.startswith("At α = 3, #34 reaches 20 people")
    assert user.click_name("34").card
    assert not user.escape().card and "#34 reaches" in user.lead
    assert user.escape().lead == first
