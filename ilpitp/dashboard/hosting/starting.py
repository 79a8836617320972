"""What the server does as it starts: compile and load ahead, and open the user's browser."""

import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st

from ilpitp.dashboard.preloading import load_ahead
from ilpitp.dashboard.warming import compile_ahead


@asynccontextmanager
async def lifespan(app: st.App) -> AsyncIterator[None]:
    """Compile and load ahead, and open a browser unless the server is headless.

    Streamlit itself opens a browser only for an app that has no routes of its own.
    """
    compile_ahead()
    load_ahead()
    if not st.get_option("server.headless"):
        threading.Thread(target=webbrowser.open, args=(local_address(),), daemon=True).start()
    yield


def local_address() -> str:
    """The dashboard's address for a browser on the server's own machine."""
    host = st.get_option("server.address")
    if host in (None, "", "0.0.0.0", "::"):
        host = "localhost"
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    place = f"[{host}]" if ":" in host else host
    base = st.get_option("server.baseUrlPath").strip("/")
    return f"{scheme}://{place}:{st.get_option('server.port')}/{base}"
