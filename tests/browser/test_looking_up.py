"""A person's card, and the drawing's colours. The karate club's figures are the paper's."""

from playwright.sync_api import expect


def test_a_search_a_sentence_and_a_table_each_open_the_card(tab):
    tab.open("?sample=karate&alpha=3").look_up("34")
    expect(tab.card).to_contain_text("At α = 3, a launcher")
    expect(tab.card).to_contain_text("Reaches20")
    expect(tab.card).to_contain_text("clubJohn A.")
    expect(tab.card).to_contain_text("Linked to 17")
    expect(tab.drawing).to_contain_text("Both ways (17)")

    tab.card.locator(".ilp-name").first.click()
    expect(tab.settle().card.get_by_role("heading")).to_have_text("33")
    first = tab.main.locator("#glide-cell-0-0").text_content()
    for _ in range(2):
        expect(tab.press("Close").card).to_be_hidden()
        expect(tab.click_row(0, x=30).card.get_by_role("heading")).to_have_text(first)
    expect(tab.press("Watch their cascade").lead).to_contain_text(f"{first} reaches 20 people")
    expect(tab.look_up("Zed").page.get_by_role("alert")).to_contain_text('called "Zed"')


def test_not_hiring_and_refusing(tab):
    tab.open("?sample=karate&alpha=3").look_up("1").press("Don’t hire")
    expect(tab.lead).to_contain_text("not excluded, 34,")
    tab.open("Cascade?sample=g1&alpha=2&seed=3").look_up("7").press("What if they refuse?")
    expect(tab.card).to_contain_text("3 reaches 4, down from 5")
    expect(tab.press("Let them pass it on again").lead).to_contain_text("3 reaches 5 people")


def test_colours_and_detected_communities(tab, write):
    colours = tab.open("?sample=karate").page.get_by_label("Colour by")
    colours.select_option("By club")
    expect(tab.drawing).to_contain_text("Mr. Hi (17)")

    pairs = [f"{one}{i},{one}{j}" for one in "ab" for i in range(5) for j in range(i)]
    tab.settle().upload(write("two.csv", "\n".join(["from,to", *pairs, "a0,b0"])))
    expect(tab.drawing).not_to_contain_text("(0)")
    colours.select_option("By detected community")
    expect(tab.drawing).to_contain_text("2: around b0 (5)")
    expect(tab.settle().go("Targets").press("By group", "tab").main).to_contain_text("around a0")
    tab.go("Campaign").choose("Audience", "detected community: 2: around b0")
    expect(tab.lead).to_contain_text("5 people (100% of the audience")
