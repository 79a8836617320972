"""The round alphas at which the slider stops."""

from fractions import Fraction

from ilpitp.networks.model import Rule


def _steps(*spans: str) -> tuple[Fraction, ...]:
    """Return the values of several spans, each written as ``"first step last"``."""
    ends = [map(Fraction, span.split()) for span in spans]
    return tuple(
        low + step * at for low, step, high in ends for at in range((high - low) // step + 1)
    )


STOPS: dict[Rule, tuple[Fraction, ...]] = {
    "paper": _steps(
        ".01 .01 .04", ".05 .05 1", "1.1 .1 5", "5.2 .2 10", "11 1 20", "25 5 50", "60 20 100"
    ),
    "share": _steps(".001 .001 .009", ".01 .01 .5", ".52 .02 1"),
}
