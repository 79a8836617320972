"""One palette for every figure.

The hues follow Okabe and Ito's colour-blind-safe set, at a lightness that reads on both a white
and a dark page. Wherever a colour carries meaning, a shape or a label carries it too.
"""

LAUNCHER = "#E8770E"
TARGET = "#2B8CD6"
NEUTRAL = "#949DAB"
HELD_OUT = "#C8569B"
BOTH = "#12A07B"
FAINT = "rgba(148, 157, 171, 0.35)"

SERIES = (LAUNCHER, TARGET, BOTH, HELD_OUT, NEUTRAL)
DASHES = ("solid", "dash", "dot", "dashdot", "longdash")
