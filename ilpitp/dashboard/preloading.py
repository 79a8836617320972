"""Importing the pages and working out the first one, while the browser is loading Streamlit."""

import gc
import threading


def load_ahead() -> None:
    """Import the pages and work out the first one's counts, on a thread of its own."""
    threading.Thread(target=_load_first_page, daemon=True).start()


def _load_first_page() -> None:
    """Import what the pages need and, unless the network is big, work out the first histograms.

    The chart is thrown away. It is made so that its code is loaded and the indices are cached.
    """
    gc.disable()  # Importing makes a million objects, and next to no garbage.
    try:
        import ilpitp.dashboard.frame.shell  # noqa: F401
    finally:
        gc.freeze()  # Nor need any later collection look at them.
        gc.enable()
    from ilpitp.dashboard.state.first_study import first_study
    from ilpitp.dashboard.state.view import QUICK_ARCS
    from ilpitp.figures.charts.histograms import histograms

    study = first_study().study
    if study.dataset.network.n_arcs <= QUICK_ARCS:
        histograms(study.indices).to_json()
    import pyvis.network  # noqa: F401 (The drawing comes last on the page, and needs it.)
