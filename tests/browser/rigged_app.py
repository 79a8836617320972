"""`ilpitp app`, with three things that only tests need.

``?reset`` empties a tab's session and page. Loading Streamlit takes a browser far longer than most
tests take, so they share one loaded page.

A result does not finish while the server's folder has a file called ``hold-NAME``, so that long
work can be stopped without a big network, and without a race.

``?later=HOURS`` moves on the clock by which kept work and shared links expire.
"""

import sys
import time
from pathlib import Path

import streamlit as st

from ilpitp.cli import main
from ilpitp.dashboard.state.store import store
from ilpitp.study import study


def move_clock(hours):
    clock = store()._clock
    store()._clock = lambda: clock() + 3600 * hours


def resetting(configure):
    def set_page_config(*arguments, **options):  # The first call of every page.
        if "later" in st.query_params:
            move_clock(float(st.query_params.pop("later")))
        if "reset" in st.query_params:
            st.session_state.clear()
            st.html('<p class="was-reset">Reset</p>')
            st.stop()
        configure(*arguments, **options)

    return set_page_config


def holding(make_task):
    def task(key, result, work):
        def held_work(progress):
            while Path(f"hold-{result.name}").exists():
                progress(0.5)
                time.sleep(0.02)
            return work(progress)

        return make_task(key, result, held_work)

    return task


if __name__ == "__main__":
    st.set_page_config = resetting(st.set_page_config)
    study.Task = holding(study.Task)
    sys.exit(main())
