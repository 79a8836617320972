"""The live slider. What it shows while held must be what the page shows once released."""

import re

from playwright.sync_api import expect

_LOOK = """() => {
    const {drawing} = document.querySelector('.ilp-drawing');
    const {categories, category} = drawing.frame;
    return [drawing.legend.root.textContent, Array.from(category, at => categories[at].label)];
}"""
_BARS = """selector => [...document.querySelectorAll(selector)]
    .map(bar => bar.getBoundingClientRect()).filter(box => box.height > 0)
    .map(box => [box.left, box.top]).sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat()"""


def test_the_overview_follows_while_the_mouse_is_down(tab):
    tab.open("?sample=karate&alpha=2").await_stops()
    stops = {  # The paper has five launchers at 1.5, and only the two stars at 3.
        "1.5": (5, "5 people can start a cascade.", "Launchers (5)"),
        "3": (2, "approach 2 leaders, #1 first: they reach 32 people", "Leaders (2)"),
    }
    for alpha, (launchers, answer, legend) in stops.items():
        tab.slide(alpha, release=False)
        expect(tab.lead).to_contain_text(f"At α = {alpha}, {answer}")
        expect(tab.drawing).to_contain_text(legend)
        expect(tab.slider).to_have_attribute(
            "aria-valuetext", f"α = {alpha}: {launchers} launchers"
        )
    assert "alpha=2" in tab.page.url
    look, bars = tab.page.evaluate(_LOOK), tab.page.evaluate(_BARS, ".ilp-bars path[fill]")

    tab.page.mouse.up()
    expect(tab.settle().page).to_have_url(re.compile("alpha=3"))
    assert tab.page.evaluate(_LOOK) == look
    plotted = tab.page.evaluate(_BARS, ".barlayer .point path")
    assert len(bars) > 10
    assert max(abs(ours - theirs) for ours, theirs in zip(bars, plotted, strict=True)) < 2


def test_a_seeds_reach_follows_too(tab):
    tab.open("Cascade?sample=g1&alpha=2&seed=3").await_stops().slide("1.5", release=False)
    expect(tab.lead).to_contain_text("At α = 1.5, #3 reaches 7 people")
    expect(tab.drawing).to_contain_text("Reached (7)")
    expect(tab.slide("2").lead).to_contain_text("At α = 2, #3 reaches 5 people")


def test_a_stop_that_is_not_ready_says_so_and_is_worked_out_on_release(tab):
    tab.open("?sample=karate&alpha=2").await_stops().slide("2.5", release=False)
    stop = tab.page.locator(".ilp-slider").evaluate("({slider}) => slider.values.indexOf(3)")
    tab.page.evaluate("stop => delete ilpitpFeeds.get('classes').frames[stop]", stop)
    expect(tab.slide("3", release=False).lead).to_have_text("α = 3 is not worked out yet.")
    expect(tab.page.locator(".ilp-slider output")).to_have_text("not ready yet")
    expect(tab.slide("3").lead).to_contain_text("At α = 3, approach 2 leaders")


def test_the_track_is_stretched_over_the_range_that_changes(tab):
    tab.open("?sample=g1&alpha=2").await_stops()  # No one in G1 turns anyone beyond 5.
    low, middle, high = (tab.stop_point(alpha)[0] for alpha in ("0.01", "6", "100"))
    assert (middle - low) / (high - low) > 0.8


def test_the_keyboard_and_typed_values(tab):
    tab.open("?sample=karate&alpha=1").slider.focus()
    for _ in range(25):
        tab.page.keyboard.press("ArrowRight", delay=30)
    expect(tab.settle().lead).to_contain_text("At α = 3.5,")
    expect(tab.slider).to_be_focused()
    expect(tab.type("Exact α", "4/3").lead).to_contain_text("At α = 4/3,")
    tab.slider.press("ArrowLeft")
    expect(tab.settle().page).to_have_url(re.compile("alpha=1.3"))
    tab.type("Exact α", "soon")
    expect(tab.page.get_by_role("textbox", name="Exact α")).to_have_value("1.3")


def test_the_share_rule_has_stops_of_its_own(tab):
    tab.open("Cascade?sample=g1&alpha=2&seed=3").unfold("Assumptions")
    tab.page.get_by_text("Share of those followed").click()
    expect(tab.slider).to_have_attribute("aria-valuemax", "1")
    expect(tab.page).to_have_url(re.compile("alpha=0.2&rule=share"))


def test_playing_raises_alpha_until_it_is_held(tab):
    for page in "", "Learn":
        tab.open(f"{page}?sample=karate&alpha=1").await_stops()
        tab.page.get_by_role("button", name="Raise α").click()
        expect(tab.slider).to_have_attribute("aria-valuenow", re.compile(r"1\.[3-9]"))
        reached = tab.press("Hold α here").slider.get_attribute("aria-valuenow")
        expect(tab.page).to_have_url(re.compile(f"alpha={reached}"))
