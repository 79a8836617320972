"""A careless user's random walk, on a slow machine and a slow link.

After each step, the page and the saved project must agree with a plain model of the choices. The
walk goes by labels alone, so it also runs against an earlier release.
"""

import json
import random
import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Error, Locator

from tests.browser.choices_model import SAMPLES, Chosen, Model
from tests.browser.driver import Tab, serve
from tests.browser.slow_link import slow_link

SLOWDOWN, LONGEST_DELAY, CLICK_MILLISECONDS = 5, 0.15, 100
FIRST, SHARED, BARE = "followers.csv", "class.csv", "bare.txt"

_ALPHAS = ("0.5", "0.7", "0.9", "1.2", "1.5", "2.5", "3")
_HOSTS_ALPHA = "1.1"
_PAGES = ("Overview", "Cascade", "Launchers", "Targets", "Campaign")
_PATIENCE = 45_000


class Finding(NamedTuple):
    """What was wrong, after which steps since the walker last came in by a link."""

    wrong: str
    steps: tuple[str, ...]


class Disagreement(Exception):
    pass


def walk(
    browser: Browser, folder: Path, seed: int, rounds: int, **variables: str
) -> tuple[int, list[Finding]]:
    """Take every kind of step once in each round. Gives the number of steps, and what was wrong.

    After a finding the walker begins again, so that one fault does not hide the next.
    """
    _write_files(folder)
    findings, n_steps = [], 0
    with (
        serve(**variables) as server,
        slow_link(server.url, LONGEST_DELAY, seed=seed) as link,
    ):
        host, tab = Tab(browser, server.url), Tab(browser, link.url)
        walker = Walker(tab, host.open().upload(folder / SHARED), folder, random.Random(seed))
        for _ in range(rounds):
            walker.come_in()
            for step in walker.shuffled_steps():
                n_steps += 1
                try:
                    step()
                    walker.check()
                except (Disagreement, Error) as error:
                    findings.append(Finding(str(error).partition("\n")[0], tuple(walker.steps)))
                    walker.come_in()
        if "Traceback" in (log := server.log.read_text()):
            findings.append(Finding("The server logged an error.", (log.splitlines()[-1],)))
        for each in host, tab:
            each.context.close()
    return n_steps, findings


def _write_files(folder: Path) -> None:
    """Each has people of its own, and no header, so that its direction is a guess."""
    links = ["ba", "ca", "da", "ab", "eb", "fc", "gd", "he"]
    for name, person in (SHARED, "Bo"), (BARE, "Cy"):
        rows = (f"{person}{follower},{person}{followed}\n" for follower, followed in links)
        (folder / name).write_text("".join(rows), encoding="utf-8")


class Walker:
    """A visitor who came by the host's link. Each step acts on the tab and on the model alike."""

    def __init__(self, tab: Tab, host: Tab, folder: Path, dice: random.Random) -> None:
        self.tab, self.page, self.host, self.folder, self.dice = tab, tab.page, host, folder, dice
        self.page.set_default_timeout(_PATIENCE)
        self.processor = tab.context.new_cdp_session(self.page)
        self.steps: list[str] = []
        self.model = Model(Chosen(SHARED))
        host.type("Exact α", _HOSTS_ALPHA).press("Share")

    def shuffled_steps(self) -> list[Callable[[], None]]:
        steps = [
            self.type_then_save,
            self.type_then_leave,
            self.be_hasty,
            self.pick_network,
            self.upload_then_leave_it,
            self.limit_hires,
            self.set_share_then_look,
            self.look_in_a_menu,
            self.undo,
            self.undo,
            self.redo,
            self.reload,
            self.lose_the_link,
        ]
        return self.dice.sample(steps, len(steps))

    def come_in(self) -> None:
        if not self._button("Withdraw the link", self.host).count():
            self.host.press("Share with the room")
        room = self.host.page.locator("code").first.inner_text().partition("?")[2]
        with self._at_full_speed():
            self.tab.open(f"?{room}")
        self.model, self.steps = Model(Chosen(SHARED, _HOSTS_ALPHA)), []

    # The steps

    def type_then_save(self) -> None:
        self._type_alpha()
        self._check_project()

    def type_then_leave(self) -> None:
        self._type_alpha()
        self._go(self.dice.choice(_PAGES))

    def be_hasty(self) -> None:
        """Several things, with no wait for the page between them."""
        self._type_alpha()
        self.page.keyboard.press("Enter")
        self._drag_alpha()
        for _ in range(self.dice.randint(1, 2)):
            self.undo()
        self._drag_alpha()

    def pick_network(self) -> None:
        slots = sorted({*SAMPLES, *self.model.kept} - {self.model.now.slot, FIRST})
        self.model.pick(self.dice.choice(slots))
        self._did(f"pick {self.model.now.title}")
        self.page.get_by_role("combobox", name="Network").click()
        self.page.get_by_role("option", name=self.model.now.title, exact=True).click()

    def upload_then_leave_it(self) -> None:
        self._did(f"upload {BARE}")
        self.tab.upload(self.folder / BARE)
        self.model.choose(file=BARE)
        self._check_page()
        self.dice.choice([self.pick_network, self.pick_network, self.undo])()
        self.page.wait_for_timeout(self.dice.uniform(0, 400))
        self._drag_alpha()

    def limit_hires(self) -> None:
        self._go("Campaign")
        self.tab.settle().press("More options")
        most = self.dice.choice([it for it in (2, 3, 4) if it != self.model.now.most_hires])
        self._type("Maximum hires", str(most))
        self.model.choose(most_hires=most)
        self.dice.choice([self._click_outside, lambda: self._go("Targets")])()

    def set_share_then_look(self) -> None:
        self._go("Campaign")
        if self.tab.settle().page.get_by_label("Share (%)").count():
            share = self.dice.choice([it for it in (30, 40, 60) if it != self.model.now.share])
            self._type("Share (%)", str(share))
            self.model.choose(share=share)
            if self.dice.random() < 0.5:
                self._did("Enter")
                self.page.keyboard.press("Enter")
                self.tab.settle()
        self._did("open More options")
        self._button("More options").click(delay=CLICK_MILLISECONDS)
        most = self.tab.settle().page.get_by_label("Maximum hires").input_value()
        stated = re.search(r"at most (\d+) hire", self.page.locator(".st-key-terms").inner_text())
        _agree("The box for the most hires", most, stated[1] if stated else "")
        self._click_outside()

    def look_in_a_menu(self) -> None:
        self._type_alpha()
        self._did(menu := self.dice.choice(["Share", "Report"]))
        self._button(menu).click(delay=CLICK_MILLISECONDS)
        self.tab.settle()
        self._click_outside()

    def undo(self) -> None:
        if self.model.past:
            self._did("Undo")
            self._button("Undo").click()
            self.model.undo()

    def redo(self) -> None:
        self.undo()
        if self.model.future:
            self._did("Redo")
            self._button("Redo").click()
            self.model.redo()

    def reload(self) -> None:
        self._did("reload")
        if "tab=" not in self.page.url:  # The address then says all, and the history starts anew.
            self.model = Model(self.model.now)
        with self._at_full_speed():
            self.tab.reload()

    def lose_the_link(self) -> None:
        """The visitor is told at their next action, which then does nothing else."""
        if self.dice.random() < 0.5 or not self._button("Withdraw the link", self.host).count():
            self.come_in()
        self._did("the host withdraws the link")
        self.host.press("Withdraw the link")
        self._type_alpha()
        self.page.keyboard.press("Enter")
        if self.model.now.file == SHARED:
            self.page.get_by_role("alert").filter(has_text="withdrawn").wait_for()
        self.model.lose(SHARED, instead=FIRST)
        self._type_alpha()
        self.page.keyboard.press("Enter")
        self.check()
        self.pick_network()  # The first sample is too big to walk on quickly.

    # The checks

    def check(self) -> None:
        self._check_page()
        self._check_project()
        self._check_page()  # Saving changes nothing.

    def _check_page(self) -> None:
        now, page = self.model.now, self.tab.settle().page
        _agree(
            "The open network",
            page.get_by_role("combobox", name="Network").input_value(),
            now.title,
        )
        is_guess = page.get_by_text("Guessed:").count() > 0
        _agree("That the direction is a guess", is_guess, now.file in (SHARED, BARE))
        alpha = page.get_by_label("Exact α").input_value()
        _agree("The alpha in the box", alpha, now.alpha or alpha)
        stated = re.search(r"α = ([\d.]*\d)", self.tab.lead.inner_text())
        _agree("The alpha of the answer", stated[1] if stated else alpha, alpha)
        _agree("That Undo can be pressed", self._button("Undo").is_enabled(), bool(self.model.past))
        if now.share and page.title().startswith("Campaign"):
            _agree("The share", page.get_by_label("Share (%)").input_value(), str(now.share))

    def _check_project(self) -> None:
        try:
            with self.page.expect_download(timeout=20_000) as started:
                self._button("Save").click(delay=CLICK_MILLISECONDS)
            manifest = json.loads(zipfile.ZipFile(started.value.path()).read("ilpitp.json"))
        except Error:
            raise Disagreement("Save gave no file.") from None
        now, saved = self.model.now, manifest["settings"]
        _agree("The saved file", manifest["files"]["links"], now.file)
        _agree("The saved reading options", saved["reading"], {})
        _agree("The saved alpha", saved["alpha"], now.alpha or saved["alpha"])
        _agree("The saved most hires", saved["max_seeds"], now.most_hires or saved["max_seeds"])
        if now.share:
            _agree("The saved share", 100 * Fraction(saved["coverage"] or 0), now.share)

    # Gestures

    def _type_alpha(self) -> None:
        self._type("Exact α", alpha := self._another_alpha())
        self.model.choose(alpha=alpha)

    def _drag_alpha(self) -> None:
        self._did(f"drag α to {(alpha := self._another_alpha())}")
        self.tab.slide(alpha, release=False, steps=1).page.mouse.up()
        self.model.choose(alpha=alpha)

    def _another_alpha(self) -> str:
        """The page may be behind the model, and a value that it shows would be no change."""
        recent = [self.model.now, *self.model.past[-2:], *self.model.future[-2:]]
        taken = {self.page.get_by_label("Exact α").input_value(), *(it.alpha for it in recent)}
        return self.dice.choice([alpha for alpha in _ALPHAS if alpha not in taken])

    def _type(self, label: str, value: str) -> None:
        self._did(f"type {value} as {label}, with no Enter")
        self.page.locator(f'input[aria-label="{label}"]').click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.type(value)

    def _go(self, page: str) -> None:
        self._did(f"go to {page}")
        self.page.locator(".st-key-navigation").get_by_role("link", name=page).click()
        self.page.wait_for_function("page => document.title.startsWith(page)", arg=page)

    def _click_outside(self) -> None:
        self._did("click outside the menu")
        self.page.get_by_test_id("stSidebarContent").click(position={"x": 100, "y": 850})

    def _button(self, name: str, tab: Tab | None = None) -> Locator:
        return (tab or self.tab).page.get_by_role("button", name=re.compile(f"(^| ){name}$")).first

    def _did(self, step: str) -> None:
        self.steps.append(step)

    @contextmanager
    def _at_full_speed(self) -> Iterator[None]:
        """Loading Streamlit itself would take most of the walk's time."""
        self.processor.send("Emulation.setCPUThrottlingRate", {"rate": 1})
        yield
        self.processor.send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})


def _agree(what: str, found: Any, expected: Any) -> None:
    if found != expected:
        raise Disagreement(f"{what} is {found!r}, not {expected!r}.")
