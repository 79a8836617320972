"""Histograms of the pressure on those who adopted a past message, and on those who held out."""

import numpy as np
import plotly.graph_objects as go

from ilpitp.analysis.fit.fitting import Fit
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, log_axis, titled, upright_mark

BINS = 28
_TITLES = {
    "paper": "Pressure from earlier adopters ÷ own followers",
    "share": "Share of those followed who had adopted",
}


def ratio_chart(fit: Fit, height: int = 300) -> go.Figure | None:
    """Plot both histograms, or return None if there is nothing to draw.

    Each pressure is a ratio that can be compared with alpha. If the model holds, the adopters lie
    to the right of alpha and the holdouts to the left.
    """
    ratio, adopted = fit.cases[fit.rule].to_numpy(), fit.cases["adopted"].to_numpy()
    finite = ratio[np.isfinite(ratio) & (ratio > 0)]
    if not len(finite):
        return None
    has_cut = fit.fits and fit.is_bounded
    low, high = np.quantile(finite, [0.005, 0.995]) * [0.8, 1.25]
    cut = fit.alpha if has_cut else low
    step = np.log(max(high, cut) / min(low, cut)) / BINS  # One edge falls on alpha.
    bin_of = np.floor(np.log(np.clip(ratio, min(low, cut), max(high, cut)) / cut) / step + 1e-9)
    bins = np.arange(bin_of.min(), bin_of.max() + 2)
    edges = cut * np.exp(step * bins)
    traces = []
    for name, side, color, dash in (
        ("Held out", ~adopted, palette.HELD_OUT, "dot"),
        ("Adopted", adopted, palette.TARGET, "solid"),
    ):
        counts = np.bincount((bin_of[side] - bins[0]).astype(int), minlength=len(bins))
        traces.append(
            go.Scatter(
                x=np.append(edges[0], edges),
                y=np.append(0, counts / max(side.sum(), 1)),
                name=f"{name} ({side.sum():,})",
                mode="lines",
                line={"color": color, "shape": "hv", "dash": dash},
                fill="tozeroy",
                hoverinfo="skip",
            )
        )
    mark = upright_mark(cut, f"α = {cut:.4g}", on_left=False, log=True) if has_cut else {}
    return chart(
        traces,
        height=height,
        x=log_axis(_TITLES[fit.rule], edges[0] / 1.05, edges[-1] * 1.05),
        y=titled("Share of each group", tickformat=".0%", rangemode="tozero"),
        showlegend=True,
        legend={"orientation": "h", "yanchor": "bottom", "y": 1.09, "x": 0},
        **mark,
    )
