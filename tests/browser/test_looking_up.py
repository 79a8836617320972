"""A person's card, and the drawing's colours. The karate club's figures are the paper's."""

from pathlib import Path

from playwright.sync_api import expect

JOURNEYS = Path(__file__).parents[1] / "journeys"


def test_a_search_a_sentence_and_a_table_each_open_the_card(tab):
    tab.open("?sample=karate&alpha=3").look_up("34")
    expect(tab.card).to_contain_text("At α = 3, a launcher")
    expect(tab.drawing).to_contain_text("Both ways (17)")

    tab.card.locator(".ilp-name").first.click()
    expect(tab.settle().card.get_by_role("heading")).to_have_text("#33")
    first = tab.main.locator("#glide-cell-0-0").text_content()
    for _ in range(2):
        expect(tab.press("Close").card).to_be_hidden()
        expect(tab.click_row(0, x=30).card.get_by_role("heading")).to_have_text(f"#{first}")
    expect(tab.look_up("Zed").page.get_by_role("alert")).to_contain_text('called "Zed"')


def test_the_keyboard_opens_a_card_comes_back_and_undoes(tab):
    name = tab.open("?sample=karate&alpha=3").lead.get_by_role("button", name="#1")
    name.press("Enter")
    expect(tab.settle().card).to_be_focused()
    tab.page.keyboard.press("Escape")
    expect(tab.settle().card).to_be_hidden()
    expect(name).to_be_focused()
    name.evaluate("name => name.replaceWith(name.cloneNode(true))")  # As a late redrawing does.
    expect(name).to_be_focused()
    tab.type("Exact α", "1.5").slider.press("ControlOrMeta+z")
    expect(tab.settle().lead).to_contain_text("At α = 3,")


def test_the_legend_follows_the_menu_of_colours_and_leaves_out_empty_groups(tab):
    tab.open("?sample=karate").press("Explore").page.get_by_label("Colour by").select_option("club")
    expect(tab.drawing).to_contain_text("Mr. Hi (17)")
    expect(tab.drawing).not_to_contain_text("(0)")


def test_a_tooltip_has_both_counts_of_followers(tab, write):
    links = (JOURNEYS / "retweets.csv").read_text().replace("Source,Target", "follower,followed")
    tab.open("?sample=g1").upload([write("retweets.csv", links), JOURNEYS / "people.csv"])
    tab.unfold("Assumptions").choose("Follower counts", "followers_count")
    tab.page.mouse.move(*tab.node_point("@gamer_finn"))
    expect(tab.page.locator(".ilp-tooltip")).to_contain_text("96,483 followers, 76 in the file")


def test_someone_who_is_not_drawn_is_found_on_the_server_and_joins_the_drawing(tab, write):
    links = "".join(f"{fan},{fan // 100}\n" for fan in range(1, 50_200))
    tab.open("Cascade?sample=g1").upload(write("many.csv", f"follower,followed\n{links}"))
    drawn = tab.drawing.evaluate("root => root.drawing.scene.names")
    hidden = max({str(fan) for fan in range(50_200)} - set(drawn))
    with tab.rerunning():
        tab.page.get_by_role("searchbox").fill(hidden)
    expect(tab.choose("Seed", hidden).lead).to_contain_text(f"{hidden} reaches")
    assert tab.node_point(hidden)[0] > 0


def test_a_lessons_drawing_takes_clicks_too(tab):
    tab.open("Learn?alpha=2").press("3. Guess", "tab").click_node("Napoleon")
    expect(tab.drawing).to_contain_text("Your guess (1)")
