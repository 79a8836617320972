"""The sidebar of every page: the network, alpha, and what counts as a launcher or a cost."""

import streamlit as st

from ilpitp.dashboard.frame.picker import show_picker
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import alpha_slider, bound, bound_menu, share_input
from ilpitp.figures.text.sentences import alpha_reading
from ilpitp.wording import spell_alpha

FOLLOWERS = "Number of followers"


def show_sidebar(session: Session) -> None:
    """Draw the controls, which write to the session."""
    with st.container():
        show_picker(session)

    alpha_slider(session, "alpha-slider", "α: how hard the message is to pass on")
    text.aside(alpha_reading(session.alpha))
    st.text_input(
        "Exact α",
        spell_alpha(session.alpha),
        help="Any positive number, such as 1.25 or 4/3. It may lie beyond the slider’s range.",
        **bound("alpha-typed", spell_alpha(session.alpha), session.choose_alpha),
    )

    share_input(
        session,
        "min_ilp",
        "A launcher reaches at least (%)",
        "Your own minimum ILP. Left empty, launchers are those above the widest gap in reach.",
    )
    if columns := session.workspace.price_columns:
        st.selectbox(
            "Cost of a seed",
            help="The number of followers stands in for a price, unless you choose a column.",
            **bound_menu(
                f"price-{session.workspace.family}",
                [FOLLOWERS, *columns],
                session.price or FOLLOWERS,
                lambda column: setattr(session, "price", None if column == FOLLOWERS else column),
            ),
        )
