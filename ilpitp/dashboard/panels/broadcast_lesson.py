"""The lesson on why some networks launch and others only broadcast, on two of the samples."""

import numpy as np
import streamlit as st

from ilpitp.dashboard.state.server import sample_dataset
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.figures.drawing.paint import relay_paint
from ilpitp.support.wording import counted, spell_alpha
from ilpitp.text.phrases import say


def show_launch_or_broadcast(view: View) -> None:
    """Show the best seed of Les Misérables beside that of the hashtag, which is ``view``'s."""
    alpha = spell_alpha(view.settings.alpha)
    text.lead(f"At α = {alpha}, or any other, a chain needs listeners with followers of their own.")
    friends = view.lesson(sample_dataset("les-miserables"))
    sides = {"Les Misérables": friends, "A synthetic hashtag": view}
    for column, (title, side) in zip(st.columns(2, gap="medium"), sides.items(), strict=True):
        with column:
            _show_best_seed(side, title)
    text.paragraph(
        "Most hashtags and comment threads broadcast. No one launches there, so look for leaders: "
        "the few who reach the most between them, for the least."
    )


def _show_best_seed(view: View, title: str) -> None:
    """Show the cascade of the seed with the widest reach, and on a tie the fewest followers."""
    network = view.network
    cascade = view.study.cascade(np.lexsort((network.degree, -view.indices.reach))[0])
    text.paragraph(
        say(
            "<b>{}:</b> {:.0%} have followers. The best seed tells {}, and <b>{:,} more</b> hear "
            "it from others.",
            title,
            (network.degree > 0).mean(),
            counted((cascade.wave == 1).sum()),
            np.count_nonzero(cascade.wave > 1),
        )
    )
    show_drawing(view, relay_paint(cascade, view.scene), height=500, key=view.dataset.origin)
