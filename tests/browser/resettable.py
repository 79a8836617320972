"""`ilpitp app`, on which ``?reset`` empties a tab's session and page.

Loading Streamlit takes a browser far longer than most tests take, so they share one loaded page.
"""

import sys

import streamlit as st

from ilpitp.cli import main


def resetting(configure):
    def set_page_config(*arguments, **options):  # The first call of every page.
        if "reset" in st.query_params:
            st.session_state.clear()
            st.html('<p class="was-reset">Reset</p>')
            st.stop()
        configure(*arguments, **options)

    return set_page_config


if __name__ == "__main__":
    st.set_page_config = resetting(st.set_page_config)
    sys.exit(main())
