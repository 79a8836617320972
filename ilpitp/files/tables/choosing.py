"""Turn a grid into links: find the table, choose a recipe, interpret it and check the result.

The recipe is the user's own if they gave one, or else that of the platform that exported the file.
Failing both, each layout offers a `Candidate`, and the one with the best evidence wins.
"""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from ilpitp.choices.reading_options import Options
from ilpitp.files.checks.ends import doubts_on_ends
from ilpitp.files.checks.unused import add_doubts_on_unused
from ilpitp.files.decisions import CHOSEN, Decision
from ilpitp.files.direction import apply_direction_mark, has_direction_mark
from ilpitp.files.links import Links
from ilpitp.files.platforms.known import Platform, platform_of_table
from ilpitp.files.platforms.proposing import proposal_of
from ilpitp.files.questions import AmbiguousFile, after_deciding
from ilpitp.files.recipes.adjusting import fitted, with_ties
from ilpitp.files.recipes.describing import decisions_in, layout_of
from ilpitp.files.recipes.interpreter import interpret
from ilpitp.files.recipes.recipe import WHOLE_TABLE, Recipe
from ilpitp.files.tables.candidates import CERTAIN, Candidate, Proposal
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.header_row import with_header
from ilpitp.files.tables.layouts import LAYOUTS
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.table import table_of
from ilpitp.files.tables.titles import below_titles, upright
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed

# How SNAP, KONECT and Network Repository open the comments at the top of a list.
_DECLARATION = re.compile(
    r"(?im)^[#% \t]*+(?:this is an? )?(sym|asym|bip|bipartite|undirected|directed)\b"
)
_DRAW_MARGIN = 0.1
"""Two layouts draw if their scores differ by less than this."""
_ARROWS = {"->": "directed", "<->": "undirected"}


def read_grid(grid: Grid, options: Options, platform: Platform | None = None) -> Links:
    """Read the links in a grid, and record each decision that was made on the way.

    ``platform`` is given if the grid was built from a known platform's export. Otherwise the header
    is searched for the fields of a known platform.
    """
    comments = "\n".join(grid.comments)
    declaration = _DECLARATION.search(comments)
    kind = declaration[1].lower() if declaration else _ARROWS.get(grid.arrow)
    is_konect = bool(declaration) and comments.startswith("%")
    reason = None
    is_declared_edge_list = is_konect or any(map(has_direction_mark, grid.head(1)))
    if is_declared_edge_list and not (options.format or options.via):
        options, reason = replace(options, format="edgelist"), "The file says so at its top."
    grid, transposition = upright(grid, options)
    profile, decisions, notes = _profile(grid, options)
    decisions += transposition
    recipe = None
    try:
        known = _known(profile, platform or platform_of_table(profile.header))
        fixed = _from_user_recipe(profile) or known
        layout, candidate = fixed or _best(profile)
        proposal = candidate.propose()
        recipe, ties = with_ties(proposal.recipe, profile)
        links = interpret(recipe, profile)
    except InputError as error:
        if not (isinstance(error, AmbiguousFile) or options.recipe or recipe):
            raise
        with after_deciding(*decisions):
            raise _as_question(error, profile, recipe) from None
    links.format, links.recipe = layout, recipe
    links.unit = "column" if any(it.value == "yes" for it in transposition) else links.unit
    links.declared_because = proposal.reasons.get("direction", links.declared_because)
    links.decisions[:0] = [
        *decisions,
        Decision("format", layout, reason or candidate.reason, (*LAYOUTS,)),
        *decisions_in(recipe, profile, proposal.reasons),
        *proposal.decisions,
        *ties,
    ]
    links.notes[:0] = [*notes, *proposal.notes]
    links.warnings[:0] = proposal.doubts
    links.columns, links.sample = profile.table.columns, profile.table.sample
    if links.preview is None:
        links.preview = profile.table.preview()
    else:  # Only a matrix sets a preview. It finds its own labels, so no header was decided on.
        links.decisions = [decision for decision in links.decisions if decision.option != "header"]
    _apply_declaration(links, kind, is_konect)
    apply_direction_mark(links, " ".join(links.columns))
    if not (is_declared_edge_list or recipe.acts[0].way in WHOLE_TABLE):
        links.warnings += [] if fixed else doubts_on_ends(profile, links, candidate.evidence)
        add_doubts_on_unused(profile, links, is_trusted=bool(options.target or known))
    return links


def _from_user_recipe(profile: Profile) -> tuple[str, Candidate] | None:
    """Return the layout and the candidate for the user's own recipe, or None if there is none."""
    if not profile.options.recipe:
        return None
    _refuse_empty(profile)
    recipe, reason = Recipe.from_text(profile.options.recipe), "The recipe says so."
    reasons = {"": reason} | ({"direction": reason} if recipe.direction else {})
    return layout_of(recipe), Candidate(
        CERTAIN, reason, lambda: Proposal(fitted(recipe, profile), reasons)
    )


def _known(profile: Profile, platform: Platform | None) -> tuple[str, Candidate] | None:
    """Return the layout and the candidate for the recipe of the platform that wrote the file.

    Return None if no platform was recognised, or if the user's options ask for another reading.
    """
    options = profile.options
    if (
        not platform
        or options.recipe
        or options.via
        or options.format not in (None, *platform.layouts)
    ):
        return None
    _refuse_empty(profile)
    reason = f"The file has the fields of {platform.name}."
    return options.format or platform.layouts[0], Candidate(
        CERTAIN, reason, partial(proposal_of, platform, profile)
    )


def _as_question(error: InputError, profile: Profile, recipe: Recipe | None) -> AmbiguousFile:
    """Turn an error into a question that carries the table and the recipe that failed.

    Another recipe might avoid the error, and the user needs to see the table to choose one.
    """
    table = profile.table
    if not isinstance(error, AmbiguousFile):
        error = AmbiguousFile(
            error.cause, "source", table.columns, table.preview(), {}, remedy=error.remedy
        )
    error.columns, error.sample, error.recipe = table.columns, table.sample, recipe
    return error


def _refuse_empty(profile: Profile) -> None:
    if not profile.table.sample:
        cause = "a header and no links" if profile.table.header else "no links"
        raise InputError(f"The file has {cause}. Add a row with two names for each link.")


def _profile(grid: Grid, options: Options) -> tuple[Profile, list[Decision], list[str]]:
    """Set aside a grid's titles and header. Return its profile, and the decisions and notes."""
    if options.format == "sif":
        table = table_of(grid)
        return Profile(table, table, options), [], []
    whole, titles = below_titles(grid, options)
    table, header = with_header(whole, options)
    notes = [f"Taken as a title above the table: {listed(titles)}."] if titles else []
    if options.skip_rows is not None:
        skipped = Decision("skip_rows", str(options.skip_rows), CHOSEN)
    elif titles:
        skipped = Decision(
            "skip_rows", str(whole.body.lines[0] - 1), "These lines look like titles."
        )
    else:
        skipped = Decision("skip_rows", None, "No line looks like a title.")
    if len(table.body) < len(whole.body) and header.value == "no":
        notes.append(f"{header.reason} It was left out.")
    return Profile(whole, table, options), [skipped, header], notes


def _offers(profile: Profile) -> dict[str, Candidate]:
    """Collect each layout's candidate for the table, by the layout's key.

    If the user chose a layout, only that layout is tried. The search stops at the first candidate
    that is `CERTAIN`, since no other could beat it.
    """
    chosen = "groups" if profile.options.via else profile.options.format
    offers = {}
    for layout in [LAYOUTS[chosen]] if chosen else LAYOUTS.values():
        if layout.key != "matrix":
            _refuse_empty(profile)
        # The option format="adjlist" also covers surveys of nominations, so try that layout first.
        may_be_survey = chosen == "adjlist" and (profile.header or profile.options.target)
        survey = LAYOUTS["survey"].offer(profile) if may_be_survey else None
        if candidate := survey or layout.offer(profile):
            offers[layout.key] = candidate
            if candidate.evidence == CERTAIN:
                break
    return offers


def _best(profile: Profile) -> tuple[str, Candidate]:
    """Return the layout with the best evidence, and its candidate. Ask the user about a draw."""
    offers = _offers(profile)
    if not offers:
        raise _columns_not_found(profile)
    top = max(candidate.evidence.score for candidate in offers.values())
    winners = [key for key, offer in offers.items() if offer.evidence.score > top - _DRAW_MARGIN]
    if len(winners) > 1:
        ways = ", or as ".join(LAYOUTS[key].title.lower() for key in winners)
        cause = f"The table could be read as {ways}."
        remedy = f"Set the format option to {' or '.join(winners)}."
        raise AmbiguousFile(cause, "format", winners, profile.table.preview(), remedy=remedy)
    return winners[0], offers[winners[0]]


def _columns_not_found(profile: Profile) -> InputError:
    layout = LAYOUTS[profile.options.format or "edgelist"]
    return profile.question(f"The columns for “{layout.title}” were not found.", "source")


def _apply_declaration(links: Links, kind: str | None, is_konect: bool) -> None:
    """Apply the kind of graph that the file declares in its opening comments or by its arrows.

    ``kind`` is a word that `_DECLARATION` matches, such as "sym" or "directed". Links between
    people who share a club or an event are left as they are.
    """
    if links.things is not None:
        return
    if kind in ("bip", "bipartite") and is_konect:
        _separate_modes(links)
    if kind in ("sym", "undirected", "bip"):
        links.two_way = np.ones(len(links.sources), dtype=bool)
    elif kind in ("asym", "directed"):
        links.declared = links.declared or "directed"


def _separate_modes(links: Links) -> None:
    """Give each column of a bipartite edge list its own nodes.

    KONECT numbers each side from 1, so the row ``1 1`` links two nodes, "row 1" and "column 1".
    """
    rows, sources = np.unique(links.sources, return_inverse=True)
    columns, targets = np.unique(links.targets, return_inverse=True)
    links.ids = np.append("row " + links.ids[rows], "column " + links.ids[columns])
    links.sources, links.targets = sources, targets + len(rows)
    links.is_two_mode = True
