"""Fit a recipe to a table's columns, and apply the reading options that override its parts."""

from collections.abc import Collection

from ilpitp.files.decisions import Decision
from ilpitp.files.recipes.recipe import Act, Recipe, Rule, columns_in, with_columns
from ilpitp.files.tables.answers import chosen_ties, scale_of
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.profile import Profile
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed


def fitted(recipe: Recipe, profile: Profile) -> Recipe:
    """Return a saved or a platform's recipe, with this table's column names and the user's options.

    Raise `InputError` if the table lacks a column that the recipe reads.
    """
    wanted = columns_in(recipe)
    found = {name: it.name for name in (*wanted, *recipe.ignored) if (it := profile.find(name))}
    if missing := [name for name in wanted if name not in found]:
        raise InputError(
            f"The recipe reads {listed(missing)}, which this file lacks. "
            f"Its columns are {listed(profile.table.columns, most=12)}."
        )
    return _with_measures(_with_ends(with_columns(recipe, found), profile), profile)


def _with_ends(recipe: Recipe, profile: Profile) -> Recipe:
    """Apply the source, via and target options to a recipe."""
    options = profile.options
    if (source := profile.chosen("source")) and source.parts != recipe.who:
        who_id = recipe.who_id if source.name == recipe.who_id else ""
        recipe = recipe.changed(who=source.parts, who_id=who_id, has_namesakes=False)
    if via := profile.chosen("via"):
        return recipe.changed(acts=(Act(via.parts, "shared"),))
    if not options.target:
        return recipe
    targets = [profile.required(name, "target").name for name in options.target]
    acts = [act for act in recipe.acts if set(targets) & set(columns_in(act.changed(only=())))]
    known = {recipe.text, *(name for act in acts for name in columns_in(act))}
    return recipe.changed(acts=(*acts, *(Act((name,)) for name in targets if name not in known)))


def _with_measures(recipe: Recipe, profile: Profile) -> Recipe:
    """Apply the value, time and post options to a recipe."""
    options = profile.options
    if options.value:
        weight = profile.chosen("value")
        recipe = recipe.changed(weight=weight.name if weight else "", keeps_zero=bool(options.ties))
    if options.time:
        recipe = recipe.changed(time=tuple(it.name for it in profile.chosen_times()), end="")
    if options.post:
        post = profile.chosen("post")
        recipe = recipe.changed(post=post.name if post else "")
    return recipe


def with_ties(recipe: Recipe, profile: Profile) -> tuple[Recipe, list[Decision]]:
    """Apply the ties option, so that only the answers which it names give links.

    Return the new recipe, and the decision on ties if it was made here.
    """
    ties = profile.options.ties
    if not ties:
        return recipe, []
    if recipe.ways & {"headings", "matrix"}:
        return recipe.changed(acts=tuple(act.changed(answers=ties) for act in recipe.acts)), []
    ends = [*recipe.who, *(name for act in recipe.acts for name in act.columns)]
    holders = [column.name for column in holding_ties(profile, ends)]
    column = holders[0] if holders and recipe.weight not in holders else recipe.weight
    if not column:
        return recipe, []
    answers = scale_of(profile.cells(column).texts.to_pylist())
    chosen = chosen_ties(answers, ties, profile.table.preview(), is_strict=True)
    others = tuple(rule for rule in recipe.rows if rule.column != column)
    return recipe.changed(rows=(*others, Rule(column, "is", tuple(chosen.value or ())))), [chosen]


def holding_ties(profile: Profile, ends: Collection[str]) -> list[Column]:
    """Return the columns, other than the ends, that hold an answer which the ties option names.

    If the user chose a column with the value option, only that column is returned.
    """
    if chosen := profile.chosen("value"):
        return [chosen]
    ties = profile.options.ties
    wanted = {part.strip().casefold() for text in ties for part in (text, *text.split(","))}
    others = [column for column in profile.columns if column.name not in ends]
    return [column for column in others if wanted & {cell.casefold() for cell in column.distinct}]
