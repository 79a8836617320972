"""Sentences on which hiring strategy to trust.

The evidence is a back-test, which replays the user's own record of posts and responses, and a
comparison, which simulates each team under four models. The back-test decides if it is clear.
"""

from markupsafe import Markup

from ilpitp.analysis.campaign.backtest import Backtest
from ilpitp.analysis.campaign.comparison import MODELS, Comparison
from ilpitp.support.wording import counted
from ilpitp.text.phrases import say
from ilpitp.text.teams import STRATEGY_TITLES


def one_verdict(comparison: Comparison, backtest: Backtest | None) -> Markup:
    """Judge the team in the comparison's first row. Real responses outrank the models.

    The sentence contains the words "your record" whenever the back-test decided it, and the report
    relies on that.
    """
    own = comparison.first
    wins, losses = _wins_and_losses(comparison)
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
    """Return a strategy that clearly beat ``own`` in the back-test, or None.

    If the back-test has no row for ``own``, the strategy to beat is hiring the most followed. Where
    several did, the track record is preferred, unless it was itself clearly beaten.
    """
    winner, beats = backtest.winner, backtest.beats
    beaten = own if own in beats else "followers"
    candidates = [backtest.favoured, winner] if winner else []
    return next((strategy for strategy in candidates if beaten in beats[strategy]), None)


def comparison_verdict(comparison: Comparison) -> Markup:
    """Say under how many models the first row's team beats the most followed, or loses to them."""
    if comparison.first == "followers":
        return Markup()
    if not comparison.table.set_index("team")["size"]["followers"]:
        return say("Hiring the most followed would get you no one for this sum.")
    wins, losses = _wins_and_losses(comparison)
    if 2 * wins > len(MODELS):
        return say("It <b>beats the most followed</b> {}.", _under_models(wins))
    if 2 * losses > len(MODELS):
        return say("<b>The most followed do better</b> {}.", _under_models(losses))
    if wins > losses:
        return say("It beats the most followed only {}.", _under_models(wins))
    if losses > wins:
        return say("The most followed do better {}.", _under_models(losses))
    return say("Four models find no clear gain over the most followed.")


def backtest_verdict(backtest: Backtest) -> Markup:
    """Say which strategy would have done best on the user's own record, if that is clear."""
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
    """Say what the back-test means for a user who was recommended a pick or the leaders."""
    drew, beats = backtest.reached, backtest.beats
    if "leaders" in drew:
        template = "Leaders chosen in this way drew <b>{}</b>, and the most followed {:,.0f}{}."
        is_clear = "followers" in beats["leaders"] or "leaders" in beats["followers"]
        caveat = "" if is_clear else ", which is too close to call"
        story = say(template, counted(round(drew["leaders"])), drew["followers"], caveat)
        if better := better_strategy("leaders", backtest):
            template = " The strategy <b>{}</b> did clearly better, with {:,.0f}."
            story += say(template, STRATEGY_TITLES[better], drew[better])
        return story
    if better := better_strategy("pick", backtest):
        template = "For this cost, the strategy <b>{}</b> drew {}, and the most followed {:,.0f}."
        return say(template, STRATEGY_TITLES[better], counted(drew[better]), drew["followers"])
    return say("For this cost, no strategy was clearly ahead of the most followed.")


def _wins_and_losses(comparison: Comparison) -> tuple[int, int]:
    """Count the models under which the first team clearly beats the most followed, and loses."""
    own, beats = comparison.first, comparison.beats
    return len(beats[own].get("followers", ())), len(beats["followers"].get(own, ()))


def _under_models(count: int) -> str:
    return "under every model" if count == len(MODELS) else f"under {count} of {len(MODELS)} models"
