"""Describe a recipe for people: as sentences, and as decisions that each name an option."""

from collections.abc import Mapping

from ilpitp.choices.reading_options import OPTIONS
from ilpitp.files.decisions import Decision
from ilpitp.files.recipes.recipe import WAYS, WHOLE_TABLE, Act, Recipe, Rule
from ilpitp.files.recipes.rules import is_finished
from ilpitp.files.tables.profile import Profile
from ilpitp.support.wording import joined, listed, quoted

_LAYOUT_OF_WAY = {"matrix": "matrix", "headings": "roster", "rest": "adjlist", "pair": "edgelist"}
_USUAL_REASONS = {
    "value": "The column's heading or position suggests it.",
    "time": "It holds dates or times.",
    "post": "Its heading says so, and its cells recur.",
    "spelling": "The ends spell names differently.",
}


def in_words(recipe: Recipe) -> dict[str, list[str]]:
    """Return the recipe as headings, such as "Who acts", each with its lines of text."""
    rows = _conditions(recipe.rows)
    who = " with ".join(map(quoted, recipe.who))
    when = " with ".join(map(quoted, recipe.time))
    answers = {
        "Which rows": [f"Those where {rows}" if rows else "All"],
        "Who acts": [who] * bool(who),
        "On whom": list(map(_act_in_words, recipe.acts)),
        "Kind of link": [quoted(recipe.kind)] * bool(recipe.kind),
        "When": [f"{when} until {quoted(recipe.end)}" if recipe.end else when] * bool(when),
        "How much": [quoted(recipe.weight)] * bool(recipe.weight),
    }
    return {question: lines for question, lines in answers.items() if lines}


def _conditions(rules: tuple[Rule, ...]) -> str:
    parts = [
        f"{quoted(rule.column)} {rule.test} {' or '.join(map(quoted, rule.values))}".strip()
        for rule in filter(is_finished, rules)
    ]
    return joined(parts) if parts else ""


def _act_in_words(act: Act) -> str:
    """Return a phrase that says which columns an act reads, in what way, and on which rows."""
    if act.way in WHOLE_TABLE:
        return WAYS[act.way].capitalize()
    several = "each of " * (len(act.columns) > 1)
    phrase = f"{several}{listed(act.columns) or 'each row'} {WAYS[act.way]}"
    phrase = f"{act.kind}: {phrase}" if act.kind else phrase
    phrase += ", who acts on the row's person" * act.is_reversed
    phrase += ", failing that" * act.is_fallback
    phrase += f", where {only}" if (only := _conditions(act.only)) else ""
    return phrase[0].upper() + phrase[1:]


def layout_of(recipe: Recipe) -> str:
    """Return the value of the format option that describes a recipe best."""
    ways = recipe.ways
    if any(way.startswith("shared") for way in ways):
        return "groups"
    if recipe.is_of_messages:
        return "mail" if recipe.names == "addresses" else "posts"
    for way, layout in _LAYOUT_OF_WAY.items():
        if way in ways:
            return layout
    is_single = ways == {"name"} and len(targets_of(recipe)) == 1
    return "edgelist" if is_single else "survey"


def targets_of(recipe: Recipe) -> tuple[str, ...]:
    """Return the columns that say on whom a row acts, with those that hold free text last."""
    acts = sorted(recipe.acts, key=lambda act: act.way in ("retweet", "mentions"))
    found = (
        name
        for act in acts
        for name in (*act.columns, act.ids, act.post if recipe.row_id else "")
        if name
    )
    return tuple(dict.fromkeys(found))


def decisions_in(recipe: Recipe, profile: Profile, reasons: Mapping[str, str]) -> list[Decision]:
    """Return a decision for each part of the recipe that a reading option could set.

    ``reasons`` holds the reason for each decision, by option. Its key "" gives a fallback reason.
    """
    if recipe.acts[0].way in WHOLE_TABLE:
        return []
    ways, columns = recipe.ways, profile.table.columns

    def decided(option: str, value: str | tuple[str, ...], is_repeatable: bool = True) -> Decision:
        usual = (
            _USUAL_REASONS.get(option, "The column's position suggests it.")
            if value
            else "None was found."
        )
        choices = tuple(OPTIONS[option].choices) or columns
        reason = reasons.get(option, reasons.get("", usual))
        return Decision(option, value or None, reason, choices, is_repeatable)

    # The source and target options can repeat this reading only if they can express all its acts.
    is_nameable = ways.isdisjoint(["rest", "pair"]) and not any(
        act.is_reversed or (act.is_fallback and act.way == "name") for act in recipe.acts
    )
    made = [decided("source", " + ".join(recipe.who), is_nameable)]
    if "shared" in ways:
        made.append(decided("via", ", ".join(recipe.acts[0].columns)))
    else:
        made.append(decided("target", targets_of(recipe), is_nameable))
    made.append(decided("value", recipe.weight, not recipe.keeps_zero))
    time = recipe.time if len(recipe.time) > 1 else "".join(recipe.time)
    made.append(decided("time", time, not recipe.end))
    made += [decided("post", recipe.post)] * bool(recipe.post or profile.options.post)
    return made + [decided("spelling", "loose")] * (recipe.names == "loose")
