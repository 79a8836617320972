"""Read a table by a recipe. Every table becomes links here, whoever proposed its recipe."""

import numpy as np

from ilpitp.files.links import Links
from ilpitp.files.recipes.groups import memberships
from ilpitp.files.recipes.halves import halved_links
from ilpitp.files.recipes.kinds import of_chosen_kinds
from ilpitp.files.recipes.measures import measured
from ilpitp.files.recipes.named import named_links
from ilpitp.files.recipes.pairs import is_list_of_pairs, paired_links
from ilpitp.files.recipes.recipe import WHOLE_TABLE, Recipe, check_complete
from ilpitp.files.recipes.row_groups import End, add_row_groups
from ilpitp.files.recipes.rules import rows_passing
from ilpitp.files.recipes.whole_table import whole_table_links
from ilpitp.files.tables.profile import Profile
from ilpitp.networks.network import check_direction
from ilpitp.support.arrays import Ints
from ilpitp.support.errors import InputError


def interpret(recipe: Recipe, profile: Profile) -> Links:
    """Return the links that a recipe makes of a table, with every row accounted for."""
    check_complete(recipe)
    if recipe.acts[0].way in WHOLE_TABLE:
        links = whole_table_links(recipe.acts[0], profile)
    else:
        links, rows = _links_and_rows(recipe, profile)
        links, rows = _on_passing_rows(links, rows, recipe, profile)
        links, rows = of_chosen_kinds(links, rows, recipe, profile)
        if any(rule.column for rule in recipe.two_way):
            links.two_way = rows_passing(recipe.two_way, profile)[rows]
            links.declared = "directed"
        links = measured(links, rows, recipe, profile)
    if recipe.direction:
        links.declared = check_direction(recipe.direction)
        links.is_declaration_guessed = recipe.is_guess
    return links


def _links_and_rows(recipe: Recipe, profile: Profile) -> tuple[Links, Ints]:
    """Return every link that the recipe's acts make, and the row that each link is on."""
    if recipe.ways == {"shared"}:
        return memberships(recipe, profile)
    if recipe.ways == {"pair"}:
        return halved_links(recipe, profile)
    if not is_list_of_pairs(recipe):
        return named_links(recipe, profile)
    links, rows = paired_links(recipe, profile)
    add_row_groups(links, (End(links.sources, rows), End(links.targets, rows)), recipe, profile)
    return links, rows


def _on_passing_rows(
    links: Links, rows: Ints, recipe: Recipe, profile: Profile
) -> tuple[Links, Ints]:
    """Drop the links on rows that fail the recipe's rules. Those rows' people stay as nodes."""
    rules = recipe.rows + (recipe.acts[0].only if links.things is not None else ())
    if not rules:
        return links, rows
    is_kept = rows_passing(rules, profile)[rows]
    if len(rows) and not np.any(is_kept):
        raise InputError("No row with a link passes the recipe's tests of which rows count.")
    return links.keeping(is_kept, "zero"), rows[is_kept]
