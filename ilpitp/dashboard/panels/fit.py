"""Which alpha is mine? The Sensitivity page's test of the model on the user's own evidence."""

import math
from fractions import Fraction
from functools import partial

import streamlit as st

from ilpitp.analysis.fit.fitting import TITLES, Fit
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button, reporting
from ilpitp.dashboard.widgets.controls import show_chart, upload_box
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.ratios import ratio_chart
from ilpitp.files.project import Upload
from ilpitp.study import results
from ilpitp.support.samples import sample_adoptions
from ilpitp.text.phrases import say


def show_fit(view: View) -> None:
    """Ask who adopted a past message; or, once that is known, show how well the model fits."""
    session, evidence = view.session, view.study.adoptions
    if evidence is None:
        _ask(view)
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        text.aside(f"Who took it up: {evidence.name}.")
        button("Use another list", session.choose_adoptions, None, type="tertiary")
    fit = view.study.get(results.fit)
    with text.with_button("fit"):
        estimate = fit.estimate if fit.fits or not fit.is_bounded else "So no α can be trusted."
        finding, grounds = fit.finding_and_grounds
        text.paragraph(say("<b>{}:</b> {} <b>{}</b>", finding, grounds, estimate))
        if fit.fits and fit.is_bounded:
            _apply_button(session, fit)
    if fit.notes:
        text.notice(" ".join(fit.notes))
    picture, baselines = st.columns(2, gap="large")
    with picture:
        if figure := ratio_chart(fit):
            text.heading(
                "Adopters against holdouts",
                "If the model is right, adopters lie above α, and holdouts (who did not adopt) "
                "below. A holdout counts "
                "once in each period.",
            )
            show_chart(figure, "Adopters and holdouts by the pressure on them", "ratios")
    with baselines:
        text.heading(
            "The model beside plainer rules",
            "AUC is how often a rule ranks an adopter above a holdout: 0.5 is a coin toss. The "
            "last column tests each rule on people or cascades left out of the fit.",
        )
        table = fit.to_frame().drop(columns="p_value")
        show_table(table.assign(score=table["score"].map(TITLES)), "fit")


def _ask(view: View) -> None:
    """Ask who adopted a past message: as pasted names, an uploaded table, or a sample's list."""
    take = view.session.choose_adoptions

    def paste(fields: list[str]) -> None:
        if typed := fields[0].strip():
            take(Upload("your pasted list", typed.encode()))

    text.paragraph(
        "α is a guess until you measure it. Say who took up a past message, and see which α fits, "
        "and whether the model fits at all. Names are enough; times make it much sharper."
    )
    typing, uploading = st.columns(2, gap="large")
    with typing, st.form("adopters-form", border=False):
        st.text_area("Paste one name on each line", key="adopters", height=130)
        submitted = reporting("adopters-form", paste, fields=["adopters"])
        st.form_submit_button("Fit α", type="primary", on_click=submitted)
    with uploading:
        about = "One row for each adopter. A time is a number or a date; a seed is marked 1 or yes."
        upload_box(
            "Or upload a table: node, and any of time, seed, cascade", "adoptions", take, about
        )
        if path := sample_adoptions(view.dataset.origin):
            example = Upload("a synthetic past campaign", path.read_bytes())
            button("Try a synthetic past campaign", partial(take, example))


def _apply_button(session: Session, fit: Fit) -> None:
    """Show a button that adopts the fitted alpha, with its margin as the doubt about alpha."""
    alpha, doubt = f"{fit.alpha:.4g}", Fraction(math.ceil(100 * fit.doubt), 100)

    def apply() -> None:
        session.choose_alpha(alpha)
        session.choose(alpha_doubt=doubt)

    is_used = (session.settings.alpha, session.settings.alpha_doubt) == (Fraction(alpha), doubt)
    label = f"{'Using' if is_used else 'Use'} α = {alpha}, give or take {100 * doubt}%"
    button(label, apply, name="use_fit", type="primary", disabled=is_used)
