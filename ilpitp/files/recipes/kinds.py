"""Kinds of link, such as retweets or advice, and the links option that picks among them.

A link's kind comes from the recipe's ``kind`` column if there is one, and otherwise from its act.
"""

from collections.abc import Iterable, Sequence

from ilpitp.files.decisions import Decision
from ilpitp.files.links import Links, Writings
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.recipes.recipe import ADDRESSING, POST_ACTS, Recipe
from ilpitp.files.tables.post_headings import act_named
from ilpitp.files.tables.profile import Profile
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import listed

_NO_KIND = "other"
_KINDS_OFFERED = 100


def kind_called(text: str) -> str:
    """Return the standard name for a kind of link, however the kind is spelled.

    >>> [kind_called(text) for text in ("Replies to", "RT", "Advice")]
    ['replies', 'retweets', 'advice']
    """
    return act_named(text) or text.strip().casefold() or _NO_KIND


def wanted_kinds(given: Sequence[str], present: Iterable[str]) -> tuple[str, ...]:
    """Return the kinds in ``present`` that the links option names, or all if it names none.

    Raise `AmbiguousFile` if the option names a kind that the file lacks.
    """
    found = tuple(dict.fromkeys(present))
    typed = [
        kind_called(part)
        for text in given
        for part in ([text] if text.strip().casefold() in found else text.split(","))
    ]
    if not typed or "all" in typed:
        return found
    # A typed "likes" matches the kind "like". An export may happen to have no quotes, say, so a
    # missing kind from POST_ACTS is forgiven as long as some other wanted kind is present.
    meant = [k.removesuffix("s") if k not in found and k[:-1] in found else k for k in typed]
    wanted = tuple(kind for kind in found if kind in meant)
    lacking = [kind for kind in meant if kind not in found and not (wanted and kind in POST_ACTS)]
    if lacking:
        raise AmbiguousFile(
            f"The file has no links of the kind {listed(lacking)}.",
            "links",
            found[:_KINDS_OFFERED],
            remedy=f"The links option can take {listed(found, most=12)}.",
        )
    return wanted


def decision_on_kinds(wanted: Sequence[str], present: Iterable[str], is_chosen: bool) -> Decision:
    """Return the decision on which kinds were kept. ``is_chosen`` means the user named them."""
    found = sorted(set(present), key=lambda kind: ((*POST_ACTS, kind).index(kind), kind))
    kept = tuple(kind for kind in found if kind in wanted)[:_KINDS_OFFERED]
    is_repeatable = is_chosen or set(found) <= set(POST_ACTS)
    return Decision(
        "links", kept, "All that were found.", tuple(found[:_KINDS_OFFERED]), is_repeatable
    )


def of_chosen_kinds(
    links: Links, rows: Ints, recipe: Recipe, profile: Profile
) -> tuple[Links, Ints]:
    """Keep the links whose cell in the ``kind`` column is a wanted kind, and return their rows too.

    This also records which links are responses, as far as the kinds show. Kinds that come from the
    acts were already filtered in `named.py`, before the names became nodes.
    """
    own = {kind_called(act.kind) for act in recipe.acts if act.kind}
    if own and own <= set(ADDRESSING) and links.writings is None:
        links.writings = Writings.addressed(len(rows))
    if not recipe.kind:
        return links, rows
    cells, given = profile.cells(recipe.kind).select(rows), profile.options.links
    kinds = [kind_called(text) for text in cells.texts.to_pylist()]
    present = [kinds[code] for code in cells.used()]
    wanted = wanted_kinds(given, present)
    links.decisions.append(decision_on_kinds(wanted, present, bool(given)))
    if not set(present).isdisjoint(POST_ACTS):
        links.writings = (links.writings or Writings.addressed(len(rows)))._replace(
            is_response=lambda: cells.where(lambda text: kind_called(text) not in ADDRESSING),
            places=Writings.addressed(len(rows)).places,
        )
    if not given:
        return links, rows
    is_kept = cells.where(lambda text: kind_called(text) in wanted)
    return links.keeping(is_kept, "filtered"), rows[is_kept]
