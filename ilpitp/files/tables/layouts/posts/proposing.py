"""Write the recipe for a table of posts, once the roles of its columns are known.

A post's *acts* are its retweets, replies, quotes and mentions. A recipe's `Act` says from which
columns, and in what form, to read the people to whom one of those refers.
"""

import re

from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.recipe import POST_ACTS, Act, Recipe, Rule
from ilpitp.files.tables.candidates import Proposal
from ilpitp.files.tables.cells import MENTION
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.layouts.posts.columns import PostColumns
from ilpitp.files.tables.layouts.posts.roles import Role
from ilpitp.files.tables.lists import is_printed_list
from ilpitp.files.tables.meaning import answers_in
from ilpitp.files.tables.measures import find_measures
from ilpitp.files.tables.post_headings import HANDLE_RANK, SHARES, act_named, post_field
from ilpitp.files.tables.profile import Profile
from ilpitp.support.wording import listed, quoted

ONE_WAY = "Retweets, replies and mentions are one-way: the author follows the other."


def propose(profile: Profile, roles: PostColumns) -> Proposal:
    """Propose that each author follows those whom they retweet, reply to, quote or mention."""
    author, acts = roles.author, [act for kind in POST_ACTS for act in _acts(profile, roles, kind)]
    measures = find_measures(
        profile, [roles.source, *roles.references, *filter(None, [roles.text])]
    )
    if not profile.options.post and any(act.post_column or act.way == "retweet" for act in acts):
        measures = measures._replace(post=None)  # Each act says which post it is on.
    recipe = Recipe(
        who=roles.source.parts,
        names="accounts",
        who_id=_name(author.id),
        followers=_name(author.followers),
        has_namesakes=bool(author.id and author.names) and author.rank < HANDLE_RANK,
        acts=tuple(acts),
        row_id=_name(author.post),
        within=_name(roles.within),
        text=_name(roles.text),
        **measures.parts(),
    )
    reasons = {"source": "It names the author.", "target": "They say whom a post addresses."}
    proposal = Proposal(recipe, reasons, doubts=_warnings(roles))
    if roles.unmatched:
        proposal = proposal.noting(
            "Left out, as they give ids where the authors have names, or the reverse: "
            f"{listed(column.name for column in roles.unmatched)}."
        )
    return proposal.directed("follows", ONE_WAY, is_guess=roles.is_direction_open)


def _name(column: Column | None) -> str:
    return column.name if column else ""


def _acts(profile: Profile, roles: PostColumns, kind: str) -> list[Act]:
    """Return each `Act` by which the recipe reads links of one kind, such as "retweets".

    They come from that kind's own columns. The text also gives retweets (``RT @ana``) where those
    columns name nobody, and gives mentions if no column other than tags lists them.
    """
    acts = [_act(profile, roles, kind, roles.acts[kind])] if kind in roles.acts else []
    if SHARES in roles.acts and (kind == "retweets" or (kind == "quotes" and roles.kind)):
        act = _act(profile, roles, kind, roles.acts[SHARES])
        if roles.kind:
            quotes = [it for it in answers_in(roles.kind) if act_named(it) == "quotes"] or ["quote"]
            test = "is" if kind == "quotes" else "is not"
            act = act.changed(only=(Rule(roles.kind.name, test, tuple(quotes)),))
        acts.append(act)
    if kind == "replies" and acts and roles.opener:
        acts.append(Act(roles.opener.parts, kind=kind, is_fallback=True))
    if roles.text and kind == "retweets" and (roles.author.names or _has_bare_ids(roles)):
        acts.append(Act(roles.text.parts, "retweet", kind, is_fallback=bool(acts)))
    listing = roles.acts.get("mentions", Role()).references
    if roles.text and kind == "mentions" and all("tag" in it.heading.lower() for it in listing):
        acts.append(Act(roles.text.parts, "mentions", kind, authors_only=not _has_handles(roles)))
    return acts


def _act(profile: Profile, roles: PostColumns, kind: str, role: Role) -> Act:
    """Return the `Act` that reads a role's people by name, or else by account's or post's id."""
    texts = {
        m.role: c for c in profile.columns if (m := post_field(c.heading)) and m.part == "text"
    }
    act = Act(
        kind=kind,
        post=_name(role.post or role.post_elsewhere),
        followers=_name(role.followers) * (kind != "mentions"),
        text=_name(texts.get(kind)),
    )
    cells = [cell for column in role.names for cell in column.values]
    if role.names:
        is_list = kind == "mentions" or any(map(is_printed_list, cells))
        columns = tuple(column.name for column in role.names)
        return act.changed(columns=columns, way="list" if is_list else "name", ids=_name(role.id))
    if role.id:
        return act.changed(columns=role.id.parts, way="id", marks=";,| " * (kind == "mentions"))
    way = "outline" if role.post is roles.outline else "row"
    return act.changed(columns=(_name(role.post),), way=way, post="")


def _has_bare_ids(roles: PostColumns) -> bool:
    """Whether the authors have only numeric ids, and only the text says whom they address.

    Mentions such as ``<@123>`` use those same ids, so a text that has them does not count.
    """
    has_marks = roles.text is not None and any("<@" in text for text in roles.text.values)
    return not (roles.author.names or roles.acts or has_marks) and roles.source.is_numeric


def _has_handles(roles: PostColumns) -> bool:
    """Whether every @word in the text can be taken for an account.

    It always can if `_has_bare_ids` is true. Otherwise it cannot where the authors have no names or
    have names with spaces, in a forum, or where mentions are written ``<@123>``. There an @ may
    start anything, so a mention counts only if it names an author.
    """
    authors = roles.source.distinct
    has_ids = roles.text is not None and any("<@" in text for text in roles.text.values)
    are_handles = roles.author.names and not any(re.search(r"[ #]", name) for name in authors)
    is_forum = roles.is_thread and roles.author.rank < HANDLE_RANK
    is_forum &= not all(name.startswith("@") for name in authors)
    return _has_bare_ids(roles) or (bool(are_handles) and not (is_forum or has_ids))


def _warnings(roles: PostColumns) -> tuple[ReadingWarning, ...]:
    """Return a warning if authors are ids and mentions are handles, which may split an account."""
    if not (_has_bare_ids(roles) and roles.text and any(map(MENTION.search, roles.text.values))):
        return ()
    cause = (
        f"The authors in {quoted(roles.source.name)} are ids, and the text names others by their "
        "handles, so one account may be two nodes."
    )
    return (ReadingWarning(cause, "If you can, export the posts with their authors' handles."),)
