"""The dashboard's server, and its first page: who can launch this message, and whom does it reach?

`streamlit run app.py` imports this file once, to find `app`. It then runs the file as a script
whenever the Overview is shown, as it does those in pages/ for the other pages.
"""

import streamlit as st

from ilpitp.dashboard.hosting.routes import routes
from ilpitp.dashboard.hosting.starting import lifespan

if __name__ != "__main__":
    app = st.App(__file__, routes=routes(), lifespan=lifespan)
else:
    from ilpitp.dashboard.frame.shell import close_page, open_page
    from ilpitp.dashboard.panels.overview import show_overview

    view = open_page("Overview")
    show_overview(view)
    close_page()
