"""A dashboard server and a browser tab to drive it, for the tests, benchmarks and screenshots."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Locator, expect, sync_playwright

PATIENCE = 240_000  # Milliseconds. The first run of all compiles the engine.
APP = (sys.executable, "-m", "ilpitp", "app", "--port")

_BROWSERS = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
)
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
# On a page opened directly, Streamlit first tries the page's path as the server's, and gets a 404.
_BASE_PROBE = re.compile(r"/[A-Z]\w+/_stcore/(health|host-config)$")
_ASLEEP = "when disconnected from server"  # A timer may tick while a test cuts the connection.
_WATCHING = Path(__file__).with_name("watching.js")
_FIRST_SCREEN = Path(__file__).with_name("first_screen.js").read_text(encoding="utf-8")
_HAS_SLID = """handle => Promise.allSettled(
    handle.parentElement.getAnimations().map(animation => animation.finished))"""
_LOOK_EVERY = 15  # Milliseconds.
_HAS_STOPS = """() => [...window.ilpitpFeeds.values()].every(({holder, frames}) =>
    !holder.isConnected || frames.filter(Boolean).length
        === document.querySelector('.ilp-slider').slider.values.length)"""


class Server(NamedTuple):
    url: str
    log: Path
    pid: int


def find_browser() -> str | None:
    """The browser named by ILPITP_BROWSER, or any Chromium or Chrome that is installed."""
    chosen = os.environ.get("ILPITP_BROWSER")
    return next(filter(None, map(shutil.which, [chosen] if chosen else _BROWSERS)), None)


@contextmanager
def open_browser(*flags: str) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=[*_QUIET, *flags])


@contextmanager
def serve(*arguments: str, command: Sequence[str] = APP, **variables: str) -> Iterator[Server]:
    """Run ``command PORT arguments`` in an empty folder until the block ends."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with TemporaryDirectory() as folder, Path(folder, "log").open("w") as log:
        environment = (
            os.environ | {"STREAMLIT_SERVER_HEADLESS": "true", "ILPITP_CACHE": folder} | variables
        )
        process = subprocess.Popen(
            [*command, str(port), *arguments], cwd=folder, env=environment, stdout=log, stderr=log
        )
        try:
            while not _is_listening(port):
                if process.poll() is not None:
                    raise RuntimeError(f"The server did not start:\n{Path(log.name).read_text()}")
                time.sleep(0.05)
            yield Server(f"http://127.0.0.1:{port}", Path(log.name), process.pid)
        finally:
            process.kill()
            process.wait()


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Tab:
    """One user. ``faults`` gathers console errors and any request that leaves the server."""

    def __init__(
        self, browser: Browser, url: str, width: int = 1440, height: int = 900, **options: Any
    ) -> None:
        expect.set_options(timeout=60_000)
        self.url = url
        self.faults: list[str] = []
        self.context = browser.new_context(viewport={"width": width, "height": height}, **options)
        self.context.add_init_script(path=_WATCHING)
        self.page = self.context.new_page()
        self.page.set_default_timeout(PATIENCE)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("console", self._on_console)
        self.page.on("request", self._on_request)

    def _on_console(self, message: Any) -> None:
        place = message.location.get("url", "")
        if message.type == "error" and not (_BASE_PROBE.search(place) or _ASLEEP in message.text):
            self.faults.append(f"{message.text} at {place}")

    def _on_request(self, request: Any) -> None:
        if not request.url.startswith((self.url, "blob:", "data:")):
            self.faults.append(f"Requested {request.url}")

    def open(self, path: str = "") -> "Tab":
        self.page.goto(f"{self.url}/{path}")
        return self.settle()

    def reload(self) -> "Tab":
        self.page.reload()
        return self.settle()

    def settle(self) -> "Tab":
        """Wait until every run has ended and is drawn, and insist that none crashed."""
        self.page.wait_for_function("isAtRest()", polling=_LOOK_EVERY)
        crashes = self.page.get_by_test_id("stException").all_inner_texts()
        assert not crashes, crashes
        return self

    @contextmanager
    def rerunning(self) -> Iterator[None]:
        """Wait for the run of an action that Streamlit reports only after a delay."""
        asked = self.page.evaluate("runsAsked")
        yield
        more = f"runsAsked > {asked}"
        self.page.wait_for_function(more, polling=_LOOK_EVERY, timeout=20_000)
        self.settle()

    def frames(self, count: int = 2) -> None:
        """Wait until the browser has drawn so many more frames."""
        for _ in range(count):
            self.page.evaluate("new Promise(requestAnimationFrame)")

    def go(self, page: str) -> "Tab":
        self.page.locator(".st-key-navigation").locator(f"[data-page={page}]").click()
        expect(self.page).to_have_title(f"{page} · ilpitp")
        return self.settle()

    def upload(self, file: Path | list[Path], where: str = "stSidebar") -> "Tab":
        box = self.page.get_by_test_id(where).locator("input[type=file]").element_handle()
        box.set_input_files(file)
        self.page.wait_for_function("box => !box.isConnected", arg=box)  # A fresh box replaces it.
        return self.settle()

    def type(self, label: str, value: str) -> "Tab":
        box = self.page.locator(f'input[aria-label="{label}"]')
        box.fill(value)
        box.press("Enter")
        return self.settle()

    def choose(self, label: str, option: str, *, search: bool = True) -> "Tab":
        self.page.get_by_role("combobox", name=label).click()
        if search:
            self.page.keyboard.press("ControlOrMeta+a")
            self.page.keyboard.type(option)
        self.page.get_by_role("option", name=option, exact=True).click()
        self.settle()
        if self.page.get_by_role("listbox").count():  # A menu for several stays open.
            self.page.keyboard.press("Escape")
        return self

    def press(self, name: str | re.Pattern[str], role: Any = "button") -> "Tab":
        self.page.get_by_role(role, name=name).first.click()
        return self.settle()

    def unfold(self, label: str) -> "Tab":
        """Open a drawer, and let it slide to its full height: a menu closes when it is moved."""
        handle = self.page.locator("summary", has_text=label)
        handle.click()
        self.settle()
        handle.evaluate(_HAS_SLID)
        return self

    def download(self, name: str | re.Pattern[str]) -> Path:
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=name).first.click()
        return Path(started.value.path())

    def report(self) -> Path:
        """Download the report as it is offered."""
        path = self.press("Report").download("Download the report")
        self.page.keyboard.press("Escape")
        self.settle()
        return path

    def slide(self, alpha: str, *, release: bool = True, steps: int = 3) -> "Tab":
        """Drag the slider to one of its stops."""
        thumb = self.page.locator(".ilp-slider-thumb")
        if not self.page.locator(".ilp-held").count():
            thumb.hover()
            self.page.mouse.down()
        self.page.mouse.move(*self.stop_point(alpha), steps=steps)
        if not release:
            return self
        self.page.mouse.up()
        return self.settle()

    def stop_point(self, alpha: str) -> tuple[float, float]:
        """Where one of the slider's stops is in the window."""
        x, y = self.page.locator(".ilp-slider").evaluate(
            """({slider}, alpha) => {
                const {left, top, width} = slider.track.getBoundingClientRect();
                return [left + width * slider.places[slider.data.stops.indexOf(alpha)], top + 40];
            }""",
            alpha,
        )
        return x, y

    def await_stops(self) -> "Tab":
        """Wait until the browser has every frame that this page follows."""
        self.page.wait_for_function(_HAS_STOPS)
        return self.settle()

    def first_screen(self) -> tuple[list[str], list[str]]:
        """The words and the controls that are in the window. first_screen.js says which count."""
        words, controls = self.page.evaluate(_FIRST_SCREEN)
        return words, controls

    def look_up(self, name: str) -> "Tab":
        self.page.get_by_role("button", name="Look someone up").click()
        self.page.keyboard.type(f"{name}\n")
        return self.settle()

    def click_row(self, row: int, table: int = 0, x: int | None = None) -> "Tab":
        """In its last column, unless ``x`` says where."""
        grid = self.page.get_by_test_id("stDataFrame").nth(table)
        x = x or grid.evaluate("grid => grid.clientWidth - 40")
        place: Any = {"x": x, "y": 52 + 30 * row}
        grid.hover(position=place)
        self.frames()  # The grid can miss a click that comes with the pointer.
        with self.rerunning():
            grid.click(position=place)
        return self

    def click_point(self, chart: str, selector: str, which: int) -> "Tab":
        """Click a bar or marker. Plotly hears the mouse on a layer above them."""
        holder = self.page.locator(f".st-key-{chart}")
        holder.scroll_into_view_if_needed()
        box = holder.locator(selector).nth(which).bounding_box()
        assert box
        middle = box["x"] + box["width"] / 2, box["y"] + min(box["height"] / 2, 9)
        self.page.mouse.move(*middle, steps=3)
        holder.locator(".hovertext").first.wait_for()
        with self.rerunning():
            self.page.mouse.click(*middle)
        return self

    def serious_faults(self) -> list[str]:
        """What axe finds that keeps someone from using the page."""
        from axe_playwright_python.sync_playwright import Axe

        return [
            f"{rule['id']}: {node['html']}"
            for rule in Axe().run(self.page).response["violations"]
            if rule["impact"] in ("serious", "critical")
            for node in rule["nodes"]
        ]

    def node_point(self, name: str) -> tuple[float, float]:
        """Where a node is in the window."""
        self.drawing.first.scroll_into_view_if_needed()
        x, y = self.drawing.first.evaluate(
            """({drawing}, name) => {
                const node = drawing.people.names.indexOf(name);
                const box = drawing.stage.getBoundingClientRect();
                return [box.left + drawing.frame.x[node], box.top + drawing.frame.y[node]];
            }""",
            name,
        )
        return x, y

    def click_node(self, name: str) -> "Tab":
        self.page.mouse.click(*self.node_point(name))
        return self.settle()

    @property
    def lead(self) -> Locator:
        return self.page.locator(".ilp-lead").first

    @property
    def slider(self) -> Locator:
        return self.page.get_by_role("slider", name="α: how hard")

    @property
    def card(self) -> Locator:
        return self.page.locator(".st-key-card")

    @property
    def main(self) -> Locator:
        return self.page.get_by_test_id("stMain")

    @property
    def drawing(self) -> Locator:
        return self.page.locator(".ilp-drawing")
