"""What the file holds on one person, and why they were chosen, in plain text."""

import pandas as pd

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.leaders import Leaders
from ilpitp.support.wording import counted, spell_chance


def evidence_story(row: pd.Series) -> str:
    """Put a row of `evidence_table`, except its best post, into a sentence. It may be empty."""
    known, parts = row.dropna(), []
    posts = counted(known["posts"], "post") if "posts" in known else ""
    if "responders" in known:
        parts.append(
            f"{counted(known['responders'])} responded{f' to their {posts}' * bool(posts)}"
        )
    elif posts:
        parts.append(f"wrote {posts}")
    if "last_active" in known:
        day = pd.Timestamp(known["last_active"])
        parts.append(f"last active {day.day} {day.month_name()} {day.year}")
    story = "; ".join(parts)
    return story and f"{story[0].upper()}{story[1:]}."


def pick_reason(advice: Advice, chance: float | None) -> str:
    """Say why the pick is recommended. ``chance`` is the pick's retested chance, if known."""
    if advice.risk is None or chance is None:
        return "The cheapest launcher."
    reason = "The cheapest safe launcher"
    if not advice.risk.is_safe[advice.pick]:
        reason = "No launcher is safe, and this one is the likeliest"
    return f"{reason}: the chance of a big cascade is {spell_chance(chance)}."


def own_pick_reason(chance: float | None, *, is_recommended: bool) -> str:
    """Say whether the user's own pick is also the recommendation.

    ``chance`` is their retested chance, or None if there is none to quote.
    """
    reason = f"Your choice, {'and also' if is_recommended else 'and not'} the recommendation"
    if chance is None:
        return f"{reason}."
    return f"{reason}: the chance of a big cascade is {spell_chance(chance)}."


def leader_reasons(leaders: Leaders) -> list[str]:
    """Return a sentence for each leader on how many people they add."""
    reasons = []
    for node, adds, widest in zip(leaders.nodes, leaders.adds, leaders.widest, strict=True):
        is_all_new = adds == leaders.indices.reach[node]
        brings = (
            f"Reaches {counted(adds)}" if is_all_new else f"Adds {counted(adds)} to those above"
        )
        reasons.append(
            f"{brings}{', nearly as many as someone more expensive' * bool(widest != node)}."
        )
    return reasons


def member_reasons(plan: Plan) -> list[str]:
    """Return a sentence for each member on why they are in the team.

    This matters most for a member who reaches no one alone, and so looks useless.
    """
    terms, reasons = plan.terms, []
    for node, (_, member) in zip(plan.seeds, plan.members.iterrows(), strict=True):
        reach = member["alone"] - terms.is_audience[node]
        lost = 0 if pd.isna(member["lost_without"]) else member["lost_without"]
        if node in terms.required:
            reasons.append("Required by you.")
        elif terms.strategy == "record":
            reasons.append("Has a track record.")
        elif lost > member["alone"]:
            reasons.append(f"Tips others over: the team loses {counted(lost)} without them.")
        elif reach:
            reasons.append(f"Reaches {counted(reach)} alone.")
        elif terms.strategy == "followers":
            reasons.append("Is among the most followed that the budget allows.")
        else:
            reasons.append("Reaches no one alone, but helps if the model is a little wrong.")
    return reasons
