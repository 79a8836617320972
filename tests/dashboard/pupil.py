"""A client that talks to the dashboard as a browser would, without the cost of a browser."""

import html
import json
import random
import re
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, NamedTuple

import pandas as pd
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import ClientConnection, connect

from ilpitp import Network, compute_indices, find_leaders, read_network, trace_cascade
from ilpitp.support.samples import sample_files


class Answer(NamedTuple):
    """What one pupil asked, the sentence that came back, and how long it took."""

    pupil: int
    alpha: str
    seed: str | None
    sentence: str
    seconds: float


class Pupil:
    def __init__(self, socket: ClientConnection) -> None:
        self.socket = socket
        self.widgets: dict[str, str] = {}
        self.timers: dict[str, float] = {}
        self.cached: dict[str, ForwardMsg] = {}
        self.progress_labels: list[str] = []

    def run(self, page: str, changes: dict[str, dict[str, Any]] | None = None) -> str:
        """Set some widgets, by their labels, and give the leading sentence of the page."""
        request = BackMsg()
        request.rerun_script.page_name, _, request.rerun_script.query_string = page.partition("?")
        for label, value in (changes or {}).items():
            widget = next(id for known, id in self.widgets.items() if label in known)
            request.rerun_script.widget_states.widgets.add(id=widget, **value)
        self.timers.clear()
        return self._send(request)

    def rest(self, page: str, seconds: float) -> None:
        """Meanwhile run the page's timers, which bring the slider's stops."""
        until = time.monotonic() + seconds
        while (left := until - time.monotonic()) > 0:
            time.sleep(min([left, *self.timers.values()]))
            for fragment in list(self.timers) if time.monotonic() < until else ():
                self._send(_tick(page, fragment))

    def leave_as_a_timer_ticks(self, page: str, to: str) -> str:
        """Ask for another page, and send one more tick of this one's before hearing back."""
        request = BackMsg()
        request.rerun_script.page_name = to
        return self._send(request, _tick(page, next(iter(self.timers))))

    def _send(self, *requests: BackMsg) -> str:
        for request in requests:
            request.rerun_script.cached_message_hashes.extend(self.cached)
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
                self.widgets[element.bidi_component.component_name] = element.bidi_component.id
            elif kind == "progress":
                self.progress_labels.append(element.progress.text)
            elif message.HasField("auto_rerun"):
                self.timers[message.auto_rerun.fragment_id] = message.auto_rerun.interval
            elif message.HasField("stop_auto_rerun"):
                del self.timers[message.stop_auto_rerun.fragment_ids[0]]
            elif element.html.body.startswith('<p class="ilp-lead"'):
                sentence = html.unescape(re.sub("<.*?>", "", element.html.body))
        return sentence

    def _receive(self) -> ForwardMsg:
        data = self.socket.recv(timeout=180)
        assert isinstance(data, bytes)
        message = ForwardMsg.FromString(data)
        if message.metadata.cacheable and not message.ref_hash:
            self.cached[message.hash] = message
        return self.cached.get(message.ref_hash, message)


def _tick(page: str, fragment: str) -> BackMsg:
    request = BackMsg()
    request.rerun_script.page_name = page
    request.rerun_script.fragment_id = fragment
    request.rerun_script.is_auto_rerun = True
    return request


@contextmanager
def join(url: str) -> Iterator[Pupil]:
    """A new session on the server at this address."""
    with connect(
        url.replace("http", "ws") + "/_stcore/stream", max_size=None, proxy=None
    ) as socket:
        yield Pupil(socket)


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
        pupil.rest(page, dice.uniform(0.5, 1.5) * pause)
        seed = dice.choice(names) if page else None
        changes: dict[str, dict[str, Any]] = {"Seed": {"string_value": seed}}
        if seed is None:
            alpha = dice.randint(5, 50) / 10
            chosen = {"typed": f"{alpha:g}", "rule": "paper", "turn": len(answers) + 1}
            changes = {"ilpitp_slider": {"json_value": json.dumps({"chosen": chosen})}}
        started = time.monotonic()
        sentence = pupil.run(page, changes)
        answers.append(Answer(number, f"{alpha:g}", seed, sentence, time.monotonic() - started))
    return answers
