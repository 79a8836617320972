"""How long a user waits in Chromium, against a bare Streamlit page with two bar charts."""

import statistics
import sys
from pathlib import Path

from benchmarks.measuring import print_table, real_file
from tests.browser.driver import Tab, open_browser, serve

ROUNDS = 11
BARE = (
    *(sys.executable, "-m", "streamlit", "run", str(Path(__file__).with_name("bare_page.py"))),
    *("--server.address=127.0.0.1", "--browser.gatherUsageStats=false", "--server.port"),
)

# Moves the held slider one stop in each animation frame, and counts the frames in which the count,
# the histograms and the drawing's colours were all that stop's.
_SWEEP = """async () => {
    const {slider} = document.querySelector('.ilp-slider');
    const {drawing} = document.querySelector('.ilp-drawing');
    const {left, width} = slider.track.getBoundingClientRect();
    const start = performance.now();
    let shown = 0;
    for (const [stop, place] of slider.places.entries()) {
        const clientX = left + width * place;
        slider.track.dispatchEvent(new PointerEvent('pointermove', {clientX}));
        await new Promise(requestAnimationFrame);
        const lead = document.querySelector('.ilp-cover .ilp-lead').textContent;
        shown += lead.startsWith(`At α = ${slider.data.stops[stop]}`)
            && drawing.preview === ilpitpFeeds.get(drawing.root.dataset.follows).frames[stop];
    }
    return 1000 * shown / (performance.now() - start);
}"""

# Milliseconds from the next release of the mouse until the frame after `done` first holds.
# Until a run ends, Streamlit keeps a hidden copy of each chart that the run has replaced.
_STOPWATCH = """kind => {
    const all = selector => [...document.querySelectorAll(selector)];
    const layers = () => all('.barlayer').filter(layer => layer.closest('svg').checkVisibility());
    const lead = () => all('.ilp-lead:not(.ilp-cover *)')[0]?.textContent;
    const drawing = all('.ilp-drawing')[0];
    const bars = () => layers().map(layer => layer.innerHTML).join();
    const before = {lead: lead(), bars: bars(), story: drawing?.dataset.story};
    const done = {
        slider: () => lead() !== before.lead && bars() !== before.bars
            && layers().filter(layer => layer.querySelector('.point')).length == 2,
        chance: () => lead() !== before.lead
            && all('[data-testid=stApp]')[0].dataset.testScriptState === 'notRunning',
        click: () => drawing.dataset.story !== before.story && drawing.dataset.step >= 1,
    }[kind];
    window.waited = new Promise(resolve => addEventListener('pointerup', () => {
        const start = performance.now();
        const check = () => done()
            ? setTimeout(() => resolve(performance.now() - start))
            : requestAnimationFrame(check);
        requestAnimationFrame(check);
    }, {capture: true, once: true}));
}"""


def slide_bare(tab: Tab, alpha: str) -> float:
    """Drag Streamlit's own slider to about ``alpha``, and time the repaint from its release."""
    thumb = tab.page.get_by_test_id("stSliderThumbValue").first.bounding_box()
    track = tab.page.get_by_test_id("stSlider").first.bounding_box()
    assert thumb and track
    y, share = thumb["y"] + thumb["height"] + 6, (float(alpha) - 0.1) / 9.9
    tab.page.mouse.move(thumb["x"] + thumb["width"] / 2, y)
    tab.page.mouse.down()
    tab.page.mouse.move(track["x"] + 6 + (track["width"] - 12) * share, y, steps=3)
    return _time_release(tab, "slider")


def slide(tab: Tab, alpha: str, until: str = "slider") -> float:
    """The same for ours. The frames that it shows meanwhile do not count."""
    return _time_release(tab.slide(alpha, release=False), until)


def sweep(tab: Tab) -> float:
    """Updates a second while the slider is held."""
    tab.await_stops().slide("0.02", release=False)
    rate = statistics.median(tab.page.evaluate(_SWEEP) for _ in range(3))
    tab.slide("2")
    return rate


def click(tab: Tab, name: str) -> float:
    """Click a node, and time its first wave."""
    tab.page.mouse.move(*tab.node_point(name))
    tab.page.mouse.down()
    waited = _time_release(tab, "click")
    tab.press("Back")
    return waited


def _time_release(tab: Tab, kind: str) -> float:
    tab.page.evaluate(_STOPWATCH, kind)
    tab.page.mouse.up()
    waited = tab.page.evaluate("window.waited")
    tab.page.wait_for_selector("[data-test-script-state=notRunning]")
    tab.page.wait_for_timeout(400)
    return waited


def main() -> None:
    alphas = [f"{1.2 + 0.2 * (7 * turn % (ROUNDS + 1)):g}" for turn in range(ROUNDS + 1)]
    alphas = ["4.8" if alpha == "2" else alpha for alpha in alphas]  # Uncached.
    with serve(command=BARE) as plain, serve() as ours, open_browser() as browser:
        bare = Tab(browser, plain.url)
        bare.page.goto(plain.url)
        bare.page.locator(".js-plotly-plot").nth(1).wait_for()
        facebook = Tab(browser, ours.url).open().upload(real_file("ego-Facebook"))
        slashdot = Tab(browser, ours.url).open().upload(real_file("Slashdot"))
        tabs = {"ego-Facebook": facebook.await_stops(), "Slashdot": slashdot.await_stops()}
        rates = {f"Overview, {name}": sweep(tab) for name, tab in tabs.items()}
        # Taken in turns, so that a change in the machine's load falls on all alike.
        slides = [
            [slide_bare(bare, alpha), *(slide(tab, alpha) for tab in tabs.values())]
            for alpha in alphas
        ][1:]
        chances = [slide(facebook, f"{float(alpha) + 0.1:g}", "chance") for alpha in alphas][1:]
        facebook.type("Exact α", "3")
        clicks = [click(facebook, name) for name in ("107", "1684", "1912", "3437") * 4][1:]
        rates |= {f"Cascade, {name}": sweep(tab.go("Cascade")) for name, tab in tabs.items()}

    print_table("While the slider is held", ["Page", "Updates a second"], map(list, rates.items()))
    floor, on_facebook, on_slashdot = map(statistics.median, zip(*slides, strict=True))
    waits = {
        "Slider, bare page": floor,
        "Slider to Overview, ego-Facebook": on_facebook,
        "Slider to Overview, Slashdot": on_slashdot,
        "Slider to the pick and its chance, ego-Facebook": statistics.median(chances),
        "Click to first wave, ego-Facebook": statistics.median(clicks),
    }
    rows = ([title, waited, f"{waited / floor:.2f}"] for title, waited in waits.items())
    print_table(f"Medians of {ROUNDS}", ["Wait", "ms", "Against the bare page"], rows)
