"""A client that talks to the dashboard as a browser would, without the cost of a browser."""

import html
import json
import random
import re
import threading
import time
import urllib.request
from bisect import bisect_left
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

import pandas as pd
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import ClientConnection, connect

from ilpitp import Network, compute_indices, find_leaders, read_network, trace_cascade
from ilpitp.dashboard.hosting.scripts import FOLDER
from ilpitp.support.samples import sample_files

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Answer(NamedTuple):
    """What one pupil asked, the sentence that came back, and how long it took."""

    pupil: int
    alpha: str
    seed: str | None
    sentence: str
    seconds: float


class Pupil:
    def __init__(self, socket: ClientConnection, url: str) -> None:
        self.socket, self.url = socket, url
        self.widgets: dict[str, str] = {}
        self.data: dict[str, Any] = {}
        self.progress_labels: list[str] = []
        self.scenes: set[str] = set()
        self.frames: dict[str, set[int]] = {}

    def run(self, page: str, changes: dict[str, dict[str, Any]] | None = None) -> str:
        """Set some widgets, by their labels, and give the leading sentence of the page."""
        request = BackMsg()
        request.rerun_script.page_name, _, request.rerun_script.query_string = page.partition("?")
        for label, value in (changes or {}).items():
            widget = next(id for known, id in self.widgets.items() if label in known)
            request.rerun_script.widget_states.widgets.add(id=widget, **value)
        self.data.clear()
        sentence = self._send(request)
        if (view := self._data_of("view")) and view["scene"] not in self.scenes:
            assert self._fetch(view["address"])["names"]
            self.scenes.add(view["scene"])
        return sentence

    def alpha_change(self, alpha: str) -> dict[str, dict[str, Any]]:
        """What releasing the slider sends."""
        events, value = self._data_of("events"), {"typed": alpha, "rule": "paper"}
        event = {"number": events["heard"] + 1, "control": self._data_of("slider")["chosen"]}
        sent = {"tab": events["tab"], "events": [event | {"value": value}]}
        return {"ilpitp_events": {"json_value": json.dumps({"sent": sent})}}

    def rest(self, seconds: float) -> None:
        """Meanwhile fetch the slider's frames, at the pace of ``slider/frames.js``."""
        began, slider = time.monotonic(), self._data_of("slider")
        near = bisect_left(list(map(float, slider["stops"])), slider["alpha"])
        feeds = [(slider["frames"], 0.0), (self._data_of("feed"), 0.7)]

        def follow(feed: dict[str, str], delay: float) -> None:
            have = self.frames.setdefault(feed["series"], set())
            time.sleep(delay)
            while time.monotonic() < began + seconds and len(have) < len(slider["stops"]):
                stops = ",".join(str(at) for at in range(len(slider["stops"])) if at not in have)
                have.update(map(int, self._fetch(f"{feed['address']}?near={near}&stops={stops}")))
                time.sleep(0.15)

        for feed, delay in feeds:
            if feed and delay < seconds:
                threading.Thread(target=follow, args=(feed, delay), daemon=True).start()
        time.sleep(seconds)

    def _data_of(self, component: str) -> Any:
        return json.loads(self.data.get(f"ilpitp_{component}", "null"))

    def _fetch(self, address: str) -> Any:
        """Nothing, if the server has stopped meanwhile."""
        with suppress(OSError), _DIRECT.open(f"{self.url}/{FOLDER}/{address}") as response:
            return json.loads(response.read() or "{}")
        return {}

    def _send(self, request: BackMsg) -> str:
        self.socket.send(request.SerializeToString())
        sentence = ""
        while (message := self._receive()).WhichOneof("type") != "script_finished":
            element = message.delta.new_element
            kind = element.WhichOneof("type")
            assert kind != "exception", element.exception.message
            assert 'role="alert">' not in element.html.body, element.html.body
            if kind in ("selectbox", "text_area", "button"):
                self.widgets[getattr(element, kind).label] = getattr(element, kind).id
            elif kind == "bidi_component":
                component = element.bidi_component
                self.widgets[component.component_name] = component.id
                self.data[component.component_name] = component.json or component.mixed.json
            elif kind == "progress":
                self.progress_labels.append(element.progress.text)
            elif element.html.body.startswith('<p class="ilp-lead"'):
                sentence = html.unescape(re.sub("<.*?>", "", element.html.body))
        return sentence

    def _receive(self) -> ForwardMsg:
        data = self.socket.recv(timeout=180)
        assert isinstance(data, bytes)
        message = ForwardMsg.FromString(data)
        assert not message.metadata.cacheable, "Streamlit's message cache is on: see config.toml."
        return message


@contextmanager
def join(url: str) -> Iterator[Pupil]:
    """A new session on the server at this address."""
    with connect(
        url.replace("http", "ws") + "/_stcore/stream", max_size=None, proxy=None
    ) as socket:
        yield Pupil(socket, url)


def links_of(pupil: int) -> pd.DataFrame:
    """Even pupils share the sample. Odd ones paste part of it, under names of their own."""
    links = pd.read_csv(sample_files("followers")[0])
    return links if pupil % 2 == 0 else f"p{pupil}_" + links.iloc[: 1000 + 60 * pupil]


def hold_class(url: str, size: int, seconds: float, pause: float) -> list[Answer]:
    """Everyone moves the slider and chooses seeds, resting about ``pause`` between actions."""

    all_seated = threading.Barrier(size)

    def attend(number: int) -> list[Answer]:
        with join(url) as pupil:
            links = links_of(number)
            try:
                _sit_down(pupil, links if number % 2 else None)
            finally:
                all_seated.wait()
            return _work(pupil, number, links["followed"].tolist(), seconds, pause)

    with ThreadPoolExecutor(size) as pool:
        return [answer for answers in pool.map(attend, range(size)) for answer in answers]


def check(answers: list[Answer]) -> None:
    """Each sentence must be the library's answer for that pupil's own network, alpha and seed."""
    networks = {pupil: _network_of(pupil) for pupil in {answer.pupil for answer in answers}}
    for pupil, alpha, seed, sentence, _ in answers:
        if seed is None:
            expected = _overview(networks[pupil], alpha)
        else:
            reach = trace_cascade(networks[pupil], seed, alpha).reach
            expected = f"{seed} reaches " + (f"{reach:,} pe" if reach else "no one")
        assert re.match(f"At α = {alpha}, {expected}", sentence), (expected, sentence)
        assert set(re.findall(r"\bp(\d+)_", sentence)) <= {str(pupil)}, sentence


def _network_of(pupil: int) -> Network:
    if pupil % 2 == 0:
        links, people = sample_files("followers")
        return read_network(links, nodes=people)
    rows = links_of(pupil)
    return Network.from_edges(rows["follower"], rows["followed"], direction="follows")


def _overview(network: Network, alpha: str) -> str:
    """A pattern for the count of launchers, or else for the reach of the leaders."""
    count = compute_indices(network, alpha).n_launchers
    leaders = find_leaders(network, alpha, price="price" if "price" in network.attributes else None)
    return f"((all )?{count:,} pe|approach .* reach(es)? {leaders['adds'].sum():,} pe)"


def _sit_down(pupil: Pupil, links: pd.DataFrame | None) -> None:
    pupil.run("")
    if links is not None:
        pupil.run("", {"Network": {"string_value": "Paste links…"}})
        pasted = {"string_value": links.to_csv(index=False)}
        pupil.run("", {"One link": pasted, "Read these links": {"trigger_value": True}})


def _work(
    pupil: Pupil, number: int, names: list[str], seconds: float, pause: float
) -> list[Answer]:
    """Three slider moves on the Overview, three seeds on the Cascade page, and round again."""
    dice, answers = random.Random(number), list[Answer]()
    until, alpha = time.monotonic() + seconds, 2.0
    while len(answers) < 6 or time.monotonic() < until:
        page = "Cascade" if len(answers) // 3 % 2 else ""
        if len(answers) % 3 == 0:
            pupil.widgets.pop("Back", None)
            pupil.run(page)
            if "Back" in pupil.widgets:  # The Overview is still showing the last seed.
                pupil.run(page, {"Back": {"trigger_value": True}})
        pupil.rest(dice.uniform(0.5, 1.5) * pause)
        seed = dice.choice(names) if page else None
        changes: dict[str, dict[str, Any]] = {"Seed": {"string_value": seed}}
        if seed is None:
            alpha = dice.randint(5, 50) / 10
            changes = pupil.alpha_change(f"{alpha:g}")
        started = time.monotonic()
        sentence = pupil.run(page, changes)
        answers.append(Answer(number, f"{alpha:g}", seed, sentence, time.monotonic() - started))
    return answers
