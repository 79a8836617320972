"""Which way of hiring to trust: by the user's own record where it can tell, or else by models."""

from markupsafe import Markup

from ilpitp.analysis.campaign.backtest import Backtest
from ilpitp.analysis.campaign.comparison import MODELS, Comparison
from ilpitp.support.wording import counted
from ilpitp.text.phrases import say
from ilpitp.text.teams import STRATEGY_TITLES


def one_verdict(comparison: Comparison, backtest: Backtest | None) -> Markup:
    """On the team in a comparison's first row. Real responses outrank the models' estimates."""
    own = comparison.first
    wins, losses = _against_most_followed(comparison)
    if backtest is not None:
        drew = backtest.reached
        if better := better_strategy(own, backtest):
            other, whose = (
                (own, "this strategy") if own in drew else ("followers", "the most followed")
            )
            against = f", and {whose} {drew[other]:,.0f}"
            template = "Replaying your record of real responses, <b>{}</b> drew {}{}."
            return say(template, STRATEGY_TITLES[better], counted(drew[better]), against)
        if "followers" in backtest.beats.get(own, ()):
            figures = counted(drew[own]), drew["followers"]
            if losses > wins:
                template = "Trust your record over the models: this strategy really drew <b>{}</b>"
            else:
                template = "Replaying your record, this strategy drew <b>{}</b>"
            return say(template + ", and the most followed {:,.0f}.", *figures)
        if backtest.winner == own:
            return say("Replaying your record, no strategy did better than this one.")
    if own != "record":
        return comparison_verdict(comparison)
    start = "" if backtest is None else "Your record is inconclusive. "
    if losses > wins:
        return say(
            "{}Models favour the most followed; real results elsewhere favour this strategy.", start
        )
    return say("{}This strategy did best on other networks.", start)


def better_strategy(own: str, backtest: Backtest) -> str | None:
    """A strategy that clearly beat this way of hiring, or else the most followed if it has no row.

    Of several, the track record is named unless it was itself clearly beaten.
    """
    winner, beats = backtest.winner, backtest.beats
    beaten = own if own in beats else "followers"
    candidates = [backtest.favoured, winner] if winner else []
    return next((strategy for strategy in candidates if beaten in beats[strategy]), None)


def comparison_verdict(comparison: Comparison) -> Markup:
    """Whether the first row's team does any better than the most followed, under most models."""
    if comparison.first == "followers":
        return Markup()
    if not comparison.table.set_index("team")["size"]["followers"]:
        return say("Hiring the most followed would get you no one for this sum.")
    wins, losses = _against_most_followed(comparison)
    if 2 * wins > len(MODELS):
        return say("It <b>beats the most followed</b> {}.", _under(wins))
    if 2 * losses > len(MODELS):
        return say("<b>The most followed do better</b> {}.", _under(losses))
    if wins > losses:
        return say("It beats the most followed only {}.", _under(wins))
    if losses > wins:
        return say("The most followed do better {}.", _under(losses))
    return say("Four models find no clear gain over the most followed.")


def backtest_verdict(backtest: Backtest) -> Markup:
    """Which strategy would have done best on the user's own record, if that can be told."""
    winner, drew = backtest.winner, backtest.reached
    if winner is None:
        return say("<b>Your record cannot tell the strategies apart.</b>")
    story = say(
        "On your record, the strategy <b>{}</b> would have brought in the most: about {}",
        STRATEGY_TITLES[winner],
        counted(drew[winner]),
    )
    if winner == "followers":
        return story + "."
    return story + say(", against {:,.0f} for the most followed.", drew["followers"])


def verdict_on_model(backtest: Backtest) -> Markup:
    """What the record says to someone who has a pick or the leaders, which the model chose."""
    drew, beats = backtest.reached, backtest.beats
    if "leaders" in drew:
        template = "Leaders chosen in this way drew <b>{}</b>, and the most followed {:,.0f}{}."
        is_clear = "followers" in beats["leaders"] or "leaders" in beats["followers"]
        doubt = "" if is_clear else ", which is too close to call"
        story = say(template, counted(round(drew["leaders"])), drew["followers"], doubt)
        if better := better_strategy("leaders", backtest):
            template = " The strategy <b>{}</b> did clearly better, with {:,.0f}."
            story += say(template, STRATEGY_TITLES[better], drew[better])
        return story
    if better := better_strategy("pick", backtest):
        template = "For this cost, the strategy <b>{}</b> drew {}, and the most followed {:,.0f}."
        return say(template, STRATEGY_TITLES[better], counted(drew[better]), drew["followers"])
    return say("For this cost, no strategy was clearly ahead of the most followed.")


def _against_most_followed(comparison: Comparison) -> tuple[int, int]:
    """Under how many models the first row's team is clearly ahead of them, and behind."""
    own, beats = comparison.first, comparison.beats
    return len(beats[own].get("followers", ())), len(beats["followers"].get(own, ()))


def _under(count: int) -> str:
    return "under every model" if count == len(MODELS) else f"under {count} of {len(MODELS)} models"
