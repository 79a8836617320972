"""Propose a known platform's recipe, cut down to the columns that one of its exports has."""

from ilpitp.files.platforms.known import Platform
from ilpitp.files.questions import NoNetwork
from ilpitp.files.recipes.adjusting import fitted
from ilpitp.files.recipes.recipe import with_columns
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.candidates import Proposal
from ilpitp.files.tables.cells import MENTION
from ilpitp.files.tables.layouts.posts.by_values import mentioned_share
from ilpitp.files.tables.profile import Profile

_ONE_WAY = "Each act is one-way, and whoever acts follows the other."


def proposal_of(platform: Platform, profile: Profile) -> Proposal:
    """Return the platform's recipe for this table.

    Headings change between the versions of a tool, so an act whose column is missing is dropped.
    """
    present = {name: name for name in profile.table.columns}
    recipe = with_columns(platform.recipe, present)
    recipe = recipe.changed(acts=tuple(act for act in recipe.acts if act.columns))
    recipe = recipe.changed(time=tuple(it for it in recipe.time if profile.column(it).values))
    _refuse_unmatched(platform, profile)
    recipe = fitted(recipe, profile)
    reasons = {"": f"This is the known layout of {platform.name}."}
    return Proposal(recipe, reasons).directed("follows", _ONE_WAY)


def _refuse_unmatched(platform: Platform, profile: Profile) -> None:
    """Refuse an export whose @mentions mostly match no author, if its platform's entry says to."""
    if not platform.unmatched or profile.options.names_ends:
        return
    text, authors = profile.column(platform.recipe.text), profile.column(platform.recipe.who[0])
    mentioning = [cell for cell in text.values if MENTION.search(cell.replace("<@", ""))]
    if len(mentioning) > 1 and mentioned_share(text, authors) < thresholds.MOST:
        table = profile.table
        raise NoNetwork(platform.unmatched, "source", table.columns, table.preview(), {})
