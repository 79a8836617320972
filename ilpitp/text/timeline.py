"""Sentences on a network's history: whether a lead lasts, and which periods are not counted."""

from markupsafe import Markup

from ilpitp.analysis.timeline.periods import Period
from ilpitp.analysis.timeline.standings import Standing, Timeline
from ilpitp.analysis.timeline.trends import FEWEST_PERIODS, Trends
from ilpitp.choices.defaults import LEADERS
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import counted, first_few, spell_alpha
from ilpitp.text.phrases import name, names, say

WHAT_TO_TRY = "Choose another length of period, or upload a longer record."


def lasting_story(trends: Trends, recommended: Ints) -> Markup:
    """Say in how many periods the first recommended person led.

    If no one is recommended, the sentence is about whoever led most often.
    """
    timeline, every = trends.timeline, trends.timeline.every
    start = say("At α = {}, ", spell_alpha(timeline.alpha))
    if trends.n_periods < FEWEST_PERIODS:
        how_many = f"only one {every} is" if trends.n_periods else f"no {every} is"
        return say(
            "<b>It is too soon to say what lasts:</b> {} complete and busy enough.", how_many
        )
    periods = counted(trends.n_periods, f"full {every}")
    if not trends.n_led.any():
        return start + say("<b>no one led</b> in any of the {}.", periods)
    node = int(recommended[0] if len(recommended) else trends.n_led.argmax())
    count = trends.n_led[node]
    return start + say(
        "{}{} led in <b>{} {}</b>.",
        name(timeline.network, node),
        ", whom we recommend," if len(recommended) else "",
        "all" if count == trends.n_periods > 2 else f"{count:,} of" if count else "none of the",
        periods,
    )


def changes_story(trends: Trends) -> Markup:
    """Name who is rising and who has faded. The result is empty if there are too few periods."""
    if trends.n_periods < FEWEST_PERIODS:
        return Markup()
    network = trends.timeline.network
    rising, faded = (names(network, some, 1) or "no one" for some in (trends.rising, trends.faded))
    return say("Rising: {}. Faded: {}.", rising, faded)


def period_story(standing: Standing) -> Markup:
    """Say who led in one period, with any caveat on that period."""
    period, network, leaders = standing.period, standing.indices.network, standing.leaders
    story = say("In <b>{}</b>, no one passed it on.", period.name)
    if len(leaders.nodes):
        first, reach = name(network, int(leaders.nodes[0])), counted(leaders.adds[0])
        story = say("In <b>{}</b>, {} led, and reached {}.", period.name, first, reach)
    return story + (say(" <b>{}</b>", _caveat(period)) if period.caveat else "")


def what_counts(timeline: Timeline) -> str:
    """Explain what leading in a period means, and name the periods that are not counted."""
    meaning = f"To lead is to be a launcher, or one of the {LEADERS} leaders, of that period alone."
    return " ".join([meaning, *caveats(timeline)])


def caveats(timeline: Timeline) -> list[str]:
    """Return sentences on periods that are incomplete or have few links, and on undated links."""
    reasons = {
        "cut short": "Not counted, because the record covers only part of the period",
        "thin": "Not counted, because there are too few links",
    }
    sentences = []
    for caveat, reason in reasons.items():
        if found := [it.name for it in timeline.cut.periods if it.caveat == caveat]:
            sentences.append(f"{reason}: {first_few(found)}.")
    if n_undated := timeline.cut.n_undated:
        sentences.append(f"Links with no date, and so in no period: {n_undated:,}.")
    return sentences


def timeline_notes(timeline: Timeline) -> list[str]:
    """Return the notes for a timeline's table: the length of a period, and the `caveats`."""
    notes = [f"Each period is one {timeline.every}, in UTC.", *caveats(timeline)]
    if len(timeline.sound) < FEWEST_PERIODS:
        notes.append("Too few periods are left to say what lasts. Try another length of period.")
    return notes


def _caveat(period: Period) -> str:
    if period.caveat == "thin":
        return f"Too little to judge: {counted(period.n_links, 'link')}."
    return "This period is incomplete."
