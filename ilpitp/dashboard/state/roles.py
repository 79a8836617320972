"""The role of each of a table's columns, such as From or To: a quick way to change a recipe."""

from collections.abc import Mapping, Sequence

from ilpitp.files.recipes.recipe import WHOLE_TABLE, Act, Recipe, columns_in, with_columns
from ilpitp.files.tables.cells import mentions_someone
from ilpitp.files.tables.headers import date_part
from ilpitp.files.tables.lists import is_printed_list, list_marks

ROLES = {
    "source": "From",
    "target": "To",
    "via": "Shared group",
    "kind": "Kind of link",
    "value": "Weight",
    "time": "Time",
    "post": "Post",
    "other": "In the recipe",
    "": "Not used",
}
"""Each role's title. A column has the role "other" if only the full recipe can say what it does."""

Roles = Mapping[str, str]
"""The role of each column that has one."""
Cells = Mapping[str, Sequence[str]]
"""The first cells of each column."""


def roles_in(recipe: Recipe | None) -> Roles | None:
    """Return each column's role, or None if the file is not read by columns, as for a matrix."""
    if recipe is None or recipe.ways.intersection(WHOLE_TABLE):
        return None
    roles = dict.fromkeys(columns_in(recipe), "other")
    roles |= {recipe.kind: "kind", recipe.weight: "value", recipe.post: "post"}
    roles |= dict.fromkeys(recipe.time, "time")
    for act in recipe.acts:
        roles |= dict.fromkeys(act.columns, "via" if act.way == "shared" else "target")
    roles |= dict.fromkeys(recipe.who, "source")
    return {column: role for column, role in roles.items() if column}


def with_role(recipe: Recipe, column: str, role: str, cells: Cells) -> Recipe:
    """Return the recipe with a column in another role.

    Several columns can be targets, while most other roles take only one. Giving a lone source the
    role of target, or the reverse, swaps the two columns.
    """
    roles = roles_in(recipe) or {}
    before, targets = roles.get(column, ""), [name for name in roles if roles[name] == "target"]
    if role in (before, "other"):
        return recipe
    if {before, role} == {"source", "target"} and len(targets) == len(recipe.who) == 1:
        same = {name: name for name in roles}
        return with_columns(recipe, same | {targets[0]: recipe.who[0], recipe.who[0]: targets[0]})
    recipe = _without(recipe, column)
    match role:
        case "source":
            return recipe.changed(who=(column,), who_id="", has_namesakes=False)
        case "target":
            return recipe.changed(acts=_with_target(recipe, column, cells))
        case "via":
            return recipe.changed(acts=(Act((column,), "shared", marks=_marks(cells[column])),))
        case "time":
            are_parts = any(_is_part_of_date(name, cells) for name in (*recipe.time, column))
            return recipe.changed(time=(*recipe.time * are_parts, column), end="")
        case "value":
            return recipe.changed(weight=column, keeps_zero=False)
        case "kind" | "post":
            return recipe.changed(**{role: column})
    return recipe.changed(ignored=(*recipe.ignored, column))


def _without(recipe: Recipe, column: str) -> Recipe:
    """The recipe with no use of a column, and without the acts and rules that needed it."""
    others = {name: name for name in (*columns_in(recipe), *recipe.ignored) if name != column}
    acts = tuple(act for act in recipe.acts if act.columns != (column,))
    recipe = with_columns(recipe.changed(acts=acts), others)
    return recipe.changed(rows=tuple(rule for rule in recipe.rows if rule.column))


def _with_target(recipe: Recipe, column: str, cells: Cells) -> tuple[Act, ...]:
    """Return the recipe's acts with this column added as a target.

    The column's first cells suggest whether it holds names, lists or mentions. The user can correct
    that in the full recipe.
    """
    acts = [act for act in recipe.acts if act.way not in ("shared", "pair")]
    own = cells[column]
    has_lists = _marks(own) or ("," in "".join(own) and not _has_commas(recipe.who, cells))
    if any(map(mentions_someone, own)):
        return (*acts, Act((column,), "mentions", "mentions"))
    way = "list" if has_lists or any(map(is_printed_list, own)) else "name"
    if acts and acts[-1].way in (way, "headings") and not acts[-1].kind:
        return (*acts[:-1], acts[-1].changed(columns=(*acts[-1].columns, column)))
    return (*acts, Act((column,), way))


def _marks(cells: Sequence[str]) -> str:
    """Return the characters, other than commas, that seem to separate lists in these cells."""
    return list_marks(list(cells)).replace(",", "")


def _has_commas(columns: Sequence[str], cells: Cells) -> bool:
    return any("," in cell for name in columns for cell in cells.get(name, ()))


def _is_part_of_date(column: str, cells: Cells) -> bool:
    return date_part(column, cells.get(column, ())) not in ("", "date")
