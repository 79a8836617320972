"""The page for a visitor who came by a host name that the dashboard does not answer to."""

import streamlit as st

from ilpitp.dashboard.hosting.host_names import foreign_host
from ilpitp.dashboard.widgets import text
from ilpitp.text.phrases import say


def stop_unless_admitted() -> None:
    """If the host name is not allowed, say how to get in, and end the run before it shows data."""
    if st.get_option("server.allowedHosts"):  # Streamlit has then checked the name against those.
        return
    own_names = map(st.get_option, ["browser.serverAddress", "server.address"])
    if host := foreign_host(st.context.headers, own_names):
        text.lead(say("This dashboard does not answer to the name {}.", host))
        text.paragraph(
            "Open it by the server’s numeric address. If you run the server and the name is yours, "
            "start it again with this option:"
        )
        st.code(f"--host-name {host}", None, width="content")
        text.aside("With streamlit run, the option is --browser.serverAddress.")
        st.stop()
