"""One user of the dashboard, without a browser or a server.

Streamlit's AppTest runs the pages in this process. `User` finds controls by the labels that a
person reads, and sends the values that a browser would send. Each action waits for its run to end,
and fails if the page raised an exception.
"""

import asyncio
import html
import json
import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path
from unittest.mock import patch
from urllib.parse import parse_qsl, urlencode

from starlette.routing import Router
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.proto.WidgetStates_pb2 import WidgetState, WidgetStates
from streamlit.runtime.pages_manager import PagesManager
from streamlit.runtime.scriptrunner.script_cache import ScriptCache
from streamlit.testing.v1 import AppTest

from ilpitp.dashboard.hosting.routes import routes
from ilpitp.dashboard.hosting.scripts import FOLDER
from ilpitp.dashboard.pages import PAGES

APP = Path(__file__).parents[2] / "app.py"
URL = "http://127.0.0.1:8501"
PATIENCE = 240  # Seconds. A run may have to compile the engine.

_NAME = 'class="ilp-name"(?: data-name="(.*?)")?>(.*?)<'
_MENUS = ("selectbox", "multiselect", "radio", "button_group")
_FIELDS = ("text_input", "text_area", "number_input")
_CONTROLS = (*_MENUS, *_FIELDS, "slider", "select_slider", "checkbox", "toggle")
_LABELLED = ("button", *_CONTROLS, "file_uploader", "expander", "tab")


def plain(markup):
    """The text that a browser shows for some HTML."""
    markup = re.sub(r"<style>.*?</style>", "", markup, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


class User:
    """Every action returns the user, so that calls can be chained."""

    # Going places

    def open(self, path=""):
        """Begin a new session at an address, such as ``Cascade?sample=g1&alpha=2``."""
        page, _, query = path.partition("?")
        self.app = AppTest.from_file(APP, default_timeout=PATIENCE)
        self.app._bidi_component_manager = _component_manager()
        self.app.context["url"] = f"{URL}/{page}"
        self.app.query_params = dict(parse_qsl(query))
        self._pages = PagesManager(str(APP), ScriptCache())
        self._unsubmitted = []
        return self.go(page or "Overview")

    def go(self, page):
        self.app.switch_page(PAGES[page])
        return self.run()

    def run(self, *changes):
        """Run the page again, with these widgets changed. All others keep their values."""
        # AppTest would forget the pages between runs, which a server does not.
        kept = {"PagesManager": lambda *_, **__: self._pages}
        PagesManager.uses_pages_directory = True  # A test of another script may have changed it.
        with patch.multiple("streamlit.testing.v1.app_test", **kept):
            self.app._run(WidgetStates(widgets=changes))
        crashes = ["\n".join([*crash.stack_trace, crash.message]) for crash in self.app.exception]
        assert not crashes, crashes[0]
        return self

    # Streamlit's own controls

    def upload(self, *files, where="sidebar"):
        """Drop in paths or ``(name, content)`` pairs. ``where="main"`` is the page's own box."""
        pairs = [(it.name, it.read_bytes()) if isinstance(it, Path) else it for it in files]
        box = getattr(self.app, where).file_uploader[0]
        for name, content in pairs:
            box.upload(name, content.encode() if isinstance(content, str) else content)
        return self.run(box._widget_state)

    def press(self, label):
        """Press a button, open a tab, or open or close a popover or a drawer."""
        node = self._find(label, "button", "tab", "popover", "expander")
        if node.type == "button":
            assert not node.disabled, f'"{label}" is disabled'
            if not node.proto.form_id:
                return self.send(node.key)
            typed, self._unsubmitted = self._unsubmitted, []
            return self.run(*typed, WidgetState(id=node.id, trigger_value=True))
        if node.type == "tab":
            tabs = next(it for it in self._nodes("tab_container") if _holds(it, node))
            return self.run(WidgetState(id=tabs.proto.tab_container.id, string_value=node.label))
        if node.type == "popover":
            popover = node.proto.popover
            return self.run(WidgetState(id=popover.id, bool_value=not popover.open))
        if not node.proto.id:  # The browser opens such a drawer without telling the server.
            return self
        return self.run(WidgetState(id=node.proto.id, bool_value=not node.proto.expanded))

    def type(self, label, value):
        """Fill in a text or number box. None empties it."""
        box = self._find(label, *_FIELDS)
        if box.type != "number_input":
            return self._set(box, string_value="" if value is None else str(value))
        return self._set(box) if value is None else self._set(box, double_value=float(value))

    def choose(self, label, option):
        """Choose from a menu. Where several can be chosen, choosing one again removes it."""
        menu = self._find(label, *_MENUS)
        is_free = getattr(menu.proto, "accept_new_options", False)
        assert option in menu.options or is_free, f'"{option}" is not among {menu.options[:30]}'
        if menu.type in ("selectbox", "radio"):
            return self._set(menu, string_value=option)
        chosen = []
        if isinstance(menu.value, list):
            chosen = [menu.format_func(value) for value in menu.value]
        chosen = [it for it in chosen if it != option] if option in chosen else [*chosen, option]
        return self._set(menu, string_array_value={"data": chosen})

    def press_named(self, name):
        """Press one of several buttons that have one label, by its name in the tab's register."""
        return self.send(self._key_of(f"press-{name}"))

    def set_named(self, name, value):
        """Fill in one of several controls that have one label. A menu takes an option's title."""
        key = self._key_of(name)
        box = next(node for node in self._nodes(*_MENUS, *_FIELDS, "checkbox") if node.key == key)
        if box.type == "multiselect":
            assert box.proto.accept_new_options or {*value} <= {*box.options}
            return self._set(box, string_array_value={"data": list(value)})
        assert box.type != "selectbox" or value in box.options
        return self._set(box, **{"bool_value" if box.type == "checkbox" else "string_value": value})

    def _key_of(self, name):
        return self.app.session_state.session.controls._by_name[name].key

    def pick(self, option):
        """Click one of a row of options, whatever the row's own label."""
        rows = [row for row in self._nodes("radio", "button_group") if option in row.options]
        assert rows, f'No row of options has "{option}"'
        return self.choose(rows[0].label, option)

    def tick(self, label):
        """Click a checkbox or a toggle."""
        box = self._find(label, "checkbox", "toggle")
        return self._set(box, bool_value=not box.value)

    def drag(self, label, value):
        """Move one of Streamlit's sliders. For alpha, see `set_alpha`."""
        slider = self._find(label, "slider", "select_slider")
        return self.run(slider.set_value(value)._widget_state)

    def download(self, label):
        """The bytes that a download button gives."""
        before = self.component("events")[1]["downloads"]
        assert self.press(label).component("events")[1]["downloads"] != before
        return self.last_download()

    def last_download(self):
        return fetch([*self.component("events")[1]["downloads"]][-1])

    def report(self):
        """The report's HTML, as it is offered."""
        self.press("Report")
        if self.has("Prepare it"):
            self.press("Prepare it")
        report = self.download("Download the report").decode()
        self.press("Report")
        return report

    def click_cell(self, row, column=None, table=0):
        """Click in one of the page's tables: by default, in the last column."""
        grid = self.app.main.dataframe[table]
        if column in grid.proto.button_click_widgets:
            click = {"data": json.dumps({"row": row, "label": grid.value[column].iloc[row]})}
            button = grid.proto.button_click_widgets[column]
            return self.run(WidgetState(id=button, string_trigger_value=click))
        cells = [[row, column or grid.value.columns[-1]]]
        selection = {"selection": {"rows": [], "columns": [], "cells": cells}}
        return self.run(WidgetState(id=grid.proto.id, string_value=json.dumps(selection)))

    # The dashboard's own components

    def set_alpha(self, typed):
        """Type a value into the slider's box, which is also what releasing the slider sends."""
        data = self.component("slider")[1]
        return self.send(data["chosen"], {"typed": str(typed), "rule": data["rule"]})

    def click_node(self, name):
        """Click someone in the drawing."""
        return self.trigger("view", "picked", name)

    def escape(self):
        """Press the Escape key."""
        return self.trigger("names", "escaped", None)

    def click_name(self, name):
        """Click a name in a sentence. Every page but Learn then opens that person's card."""
        return self.trigger("names", "clicked", name)

    def look_up(self, typed):
        """Use the drawing's search box."""
        return self.trigger("view", "found", typed)

    def colour_by(self, title):
        """Choose from the drawing's menu."""
        return self.explore(colour=[it["title"] for it in self.look["colours"]].index(title))

    def size_by(self, title):
        return self.explore(size=[it["title"] for it in self.look["sizes"]].index(title))

    def explore(self, **change):
        """Send a change that was made in the drawing."""
        return self.trigger("view", "changed", change)

    def click_chart(self, key, *points):
        """Click or drag over the points of a chart that have these custom data."""
        selection = {"points": [{"customdata": it} for it in points], "point_indices": []}
        state = json.dumps({"selection": selection | {"box": [], "lasso": []}})
        return self.run(WidgetState(id=self._chart(key).id, string_value=state))

    def chart(self, key):
        return json.loads(self._chart(key).spec)

    def _chart(self, key):
        [chart] = [it for it in self._nodes("plotly_chart") if f"-{key}-turn-" in it.proto.id]
        return chart.proto

    def select_in_table(self, table=0, *, rows=(), columns=()):
        """Tick some rows, or click a heading."""
        selection = {"selection": {"rows": list(rows), "columns": list(columns), "cells": []}}
        grid = self.app.main.dataframe[table]
        return self.run(WidgetState(id=grid.proto.id, string_value=json.dumps(selection)))

    def trigger(self, component, event, value):
        """Send the event that a component's script sends under the key of this name."""
        key = self.component(component)[1][event]
        assert key, f"The {component} component does not listen for {event}"
        return self.send(key, value)

    def send(self, control, value=None):
        """Send one event, as ``events.js`` does."""
        return self.run(self.events((control, value)))

    def events(self, *events):
        """The change to give `run` for several events at once, each a key and a value."""
        component, data = self.component("events")
        numbered = [
            {"number": number, "control": control, "value": value}
            for number, (control, value) in enumerate(events, data["heard"] + 1)
        ]
        sent = {"sent": {"tab": data["tab"], "events": numbered}}
        return WidgetState(id=component, json_value=json.dumps(sent))

    def component(self, name):
        """The id and the data of the page's first component called ``ilpitp_NAME``."""
        for node in self._nodes("bidi_component"):
            if node.proto.component_name == f"ilpitp_{name}":
                return node.proto.id, json.loads(node.proto.json or node.proto.mixed.json)
        raise AssertionError(f"The page has no {name} component. It says: {self.text}")

    # Reading the page

    @property
    def title(self):
        """The name of the open page."""
        configs = [it for it in self.app._last_run_msgs if it.HasField("page_config_changed")]
        return configs[-1].page_config_changed.title.removesuffix(" · ilpitp")

    @property
    def query(self):
        """What the page puts in the address bar."""
        return urlencode(self.component("link")[1]["query"])

    @property
    def lead(self):
        """The sentence that answers the page's question."""
        return plain(self._marked('class="ilp-lead"')[0])

    @property
    def lead_names(self):
        """As they are in the file: 34 for #34."""
        names = re.findall(_NAME, self._marked('class="ilp-lead"')[0])
        return [html.unescape(bare or shown) for bare, shown in names]

    @property
    def alerts(self):
        """What could not be done."""
        return " ".join(map(plain, self._marked('role="alert"')))

    @property
    def notices(self):
        """What the user should know before trusting the figures."""
        return " ".join(map(plain, self._marked('role="status"')))

    @property
    def text(self):
        """The page's sentences and labels, without the sidebar's."""
        return _text_of(self.app.main)

    @property
    def sidebar(self):
        return _text_of(self.app.sidebar)

    @property
    def alpha_reading(self):
        """What the slider says of its value."""
        return self.component("slider")[1]["reading"]

    @property
    def card(self):
        """The text of the open person's card, or nothing."""
        blocks = self._nodes("flex_container")
        return "".join(_text_of(it) for it in blocks if it.proto.id.endswith("-card"))

    @property
    def paint(self):
        return json.loads(self.component("view")[1]["paint"])

    @property
    def look(self):
        return json.loads(self.component("view")[1]["look"])

    @property
    def legend(self):
        """How many people the drawing has under each label."""
        entries = self.paint["legend"]
        return {entry["label"]: entry["count"] for entry in entries if entry["count"]}

    @property
    def tabs(self):
        return [tab.label for tab in self._nodes("tab")]

    def table(self, which=0):
        """One of the page's tables, as a data frame."""
        return self.app.main.dataframe[which].value

    def value(self, label):
        return self._find(label, *_CONTROLS).value

    def options(self, label):
        return self._find(label, *_MENUS, "select_slider").options

    def control(self, label):
        return self._find(label, "button", *_CONTROLS)

    def can_press(self, label):
        return not self._find(label, "button").disabled

    def has(self, label):
        """Whether a control has exactly this label."""
        return label in map(_label, self._nodes(*_LABELLED, "popover"))

    def _nodes(self, *types):
        return [node for node in (*self.app.main, *self.app.sidebar) if node.type in types]

    def _marked(self, attribute):
        bodies = [node.proto.body for node in self.app.main if node.type == "html"]
        return [body for body in bodies if attribute in body and not body.startswith("<style>")]

    def _find(self, label, *types):
        """The first control with this label, or else the first whose label begins so."""
        nodes = self._nodes(*types)
        found = [node for node in nodes if _label(node) == label]
        found += [node for node in nodes if _label(node).startswith(label)]
        assert found, f'Nothing is labelled "{label}" among {[_label(node) for node in nodes]}'
        return found[0]

    def _set(self, widget, **value):
        assert not widget.disabled, f'"{widget.label}" is disabled'
        change = WidgetState(id=widget.id, **value)
        if not widget.proto.form_id:
            return self.run(change)
        self._unsubmitted.append(change)
        return self


def fetch(address):
    """The body that the server's own route gives for an address. A refusal is an error."""
    status, body = answer_to(f"/{FOLDER}/{address}")
    assert status == 200, f"{status} {body.decode()}"
    return body


def answer_to(url):
    """The status and the body. The request goes straight to the routes, through no socket."""
    path, _, query = url.partition("?")
    request = {"type": "http", "method": "GET", "path": path, "query_string": query.encode()}
    sent = []

    async def send(message):
        sent.append(message)

    # On a thread of its own, since the browser tests keep an event loop running on this one.
    with ThreadPoolExecutor(1) as pool:
        pool.submit(asyncio.run, Router(routes())(request | {"headers": []}, None, send)).result()
    return sent[0]["status"], sent[1]["body"]


@cache
def _component_manager():
    """Left to itself, each AppTest would search every installed package for components."""
    return BidiComponentManager()


def _holds(block, node):
    return any(child is node for child in block.children.values())


def _label(node):
    return node.proto.popover.label if node.type == "popover" else node.label


def _text_of(block):
    lines = []
    for node in block:
        if node.type == "html":
            lines.append(plain(node.proto.body))
        elif node.type in ("markdown", "caption", "code", "text"):
            lines.append(node.value)
        elif node.type in (*_LABELLED, "popover"):
            lines.append(_label(node))
    return "\n".join(filter(None, lines))
