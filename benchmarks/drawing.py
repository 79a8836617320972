"""Frames a second in the drawing, in Chromium with no graphics card, and the files that hold it."""

import statistics
import tempfile
from pathlib import Path

from benchmarks.browser import sweep
from benchmarks.measuring import print_table, real_file, real_network
from ilpitp import trace_cascade, write_report
from ilpitp.networks.network import Network
from tests.browser.driver import Tab, open_browser, serve

NETWORKS = ("ego-Facebook", "Enron")
ALPHA = "2"

# Presses the mouse on the view, and moves it round a circle, one step in each animation frame.
_PAN = """async ({drawing}) => {
    const view = drawing.stage.querySelector('canvas');
    const {left, top} = view.getBoundingClientRect();
    const send = (type, turn) => view.dispatchEvent(new PointerEvent(type, {
        bubbles: true, isPrimary: true, pointerId: 1, pointerType: 'mouse', buttons: 1,
        clientX: left + 30 + 25 * Math.cos(turn / 10), clientY: top + 30 + 25 * Math.sin(turn / 10),
    }));
    const place = () => JSON.stringify(drawing.frame.origin);
    send('pointerdown', 0);
    const start = performance.now();
    let [moved, before] = [0, place()];
    for (let turn = 1; turn <= 126; turn++) {
        send('pointermove', turn);
        await new Promise(requestAnimationFrame);
        moved += place() !== before;
        before = place();
    }
    const rate = 1000 * moved / (performance.now() - start);
    send('pointerup', 126);
    return rate;
}"""

_PLAY = """async ({drawing: {player}}) => {
    player.rest(player.last, false);
    player.play();
    const start = performance.now();
    let frames = 0;
    for (; player.playing; frames++) await new Promise(requestAnimationFrame);
    return 1000 * frames / (performance.now() - start);
}"""


def frame_rates(tab: Tab) -> list[float]:
    """While alpha is dragged, while the view is panned, and while a cascade plays."""

    def median_of(script: str) -> float:
        return float(statistics.median(tab.drawing.evaluate(script) for _ in range(3)))

    rates = [sweep(tab), median_of(_PAN)]
    tab.go("Cascade").await_stops()
    return [*rates, median_of(_PLAY), median_of(_PAN)]


def file_sizes(network: Network) -> list[float]:
    """The megabytes of a report, and of one cascade in a notebook."""
    with tempfile.TemporaryDirectory() as folder:
        write_report(network, ALPHA, report := Path(folder, "report.html"))
        in_report = report.stat().st_size
    hub = network.names[network.degree.argmax()]
    in_notebook = len((trace_cascade(network, [hub], ALPHA)._repr_html_() or "").encode())
    return [in_report / 1e6, in_notebook / 1e6]


def main() -> None:
    rows = []
    with serve() as server, open_browser() as browser:
        for name in ("The default sample", *NETWORKS):
            tab = Tab(browser, server.url).open()
            if name in NETWORKS:
                tab.upload(real_file(name))
            drawn = [int(tab.drawing.get_attribute(f"data-{it}") or 0) for it in ("nodes", "links")]
            rows.append([name, *drawn, *frame_rates(tab)])
            tab.context.close()
    doings = ["Dragging α", "Panning", "Playing a cascade", "Panning a cascade"]
    print_table("Frames a second", ["Network", "People", "Links", *doings], rows)
    print_table(
        "Files that hold the drawing",
        ["Network", "Report, MB", "A cascade in a notebook, MB"],
        ([name, *file_sizes(real_network(name))] for name in NETWORKS),
    )
