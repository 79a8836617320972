"""One palette for every figure.

The hues follow Okabe and Ito's colour-blind-safe set, at a lightness that reads on both a white
and a dark page. Wherever a colour carries meaning, a shape or a label carries it too.
"""

LAUNCHER = "#E8770E"
TARGET = "#2B8CD6"
NEUTRAL = "#949DAB"
HELD_OUT = "#C8569B"
BOTH = "#12A07B"
FAINT = "rgba(148, 157, 171, 0.45)"

SERIES = (LAUNCHER, TARGET, BOTH, HELD_OUT, NEUTRAL)
DASHES = ("solid", "dash", "dot", "dashdot", "longdash")

GROUPS = (
    "#2B8CD6",
    "#E0700B",
    "#12A07B",
    "#C8569B",
    "#8A63E8",
    "#A89200",
    "#DC3F45",
    "#12A0B5",
    "#9C6B45",
    "#5C9E1F",
)
"""Colours for groups, biggest first. Each has a contrast of 3 to 1 on white and on a dark page."""

AUDIENCES = (GROUPS[0], *GROUPS[2:6])
"""A colour for the people whom each leader reaches. The leaders have the launchers' orange."""

SCALE = ("#D9B310", "#5FAE5A", "#1F9E9A", "#3672C4", "#7A3FB0")
"""Colours for ranges of a number, from the lowest to the highest. Each is darker than the last."""


def see_through(colour: str, opacity: float) -> str:
    """Return a ``#rrggbb`` colour with an opacity, as ``rgba(...)``."""
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red}, {green}, {blue}, {opacity:.2f})"
