"""A laptop that sleeps for longer than Streamlit keeps its session."""

import re
import zipfile

from playwright.sync_api import expect

from tests.browser.driver import serve

_KEEP_SOCKET = """window.WebSocket = class extends WebSocket {
    constructor(...given) { super(...given); window.socket = this; }
};"""
_IS_BACK = """old => window.socket !== old && window.socket.readyState === WebSocket.OPEN
    && document.querySelector('[data-testid=stApp]').dataset.testConnectionState === 'CONNECTED'"""


def star(hub):
    return "follower,followed\n" + "".join(f"{hub}-fan-{n},{hub}\n" for n in range(3))


def sleep(tab):
    """Lose the connection. This server forgets a session as soon as that happens."""
    old = tab.page.evaluate_handle("window.socket")
    secret = tab.page.evaluate("window.ilpitpLastAddress.secret")
    old.evaluate("socket => socket.close()")
    tab.page.wait_for_function(_IS_BACK, arg=old)
    tab.page.wait_for_function("old => window.ilpitpLastAddress.secret !== old", arg=secret)
    return tab.settle()


def test_a_tab_wakes_on_its_latest_work_or_says_that_it_is_gone(new_tab, write):
    with serve(STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL="0", ILPITP_KEEP_MB="0") as server:
        tab = new_tab(server.url)
        tab.page.add_init_script(_KEEP_SOCKET)
        tab.open("?sample=karate").type("Exact α", "3").go("Targets")
        expect(sleep(tab).go("Launchers").lead).to_contain_text("At α = 3, approach 2")

        tab.upload(write("first.csv", star("Ana"))).go("Targets")
        assert b"first.csv" in zipfile.ZipFile(sleep(tab).download("Save")).read("ilpitp.json")
        expect(tab.go("Launchers").lead).to_contain_text("approach Ana")

        tab.page.reload()
        tab.settle().upload(write("second.csv", star("Bo"))).type("Exact α", "1.5")
        expect(sleep(tab).go("Overview").lead).to_contain_text(re.compile("1.5, approach Bo"))
        expect(tab.page.get_by_role("alert")).to_have_count(0)

        other = new_tab(server.url).open("Targets?sample=g1")
        other.upload(write("third.csv", star("Cy"))).page.close()  # There is room only for one.
        expect(sleep(tab).page.get_by_role("alert")).to_contain_text("a restart")
        tab.page.close()
