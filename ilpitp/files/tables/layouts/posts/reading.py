"""Posts: an author, and those whom they retweeted, replied to, quoted or mentioned."""

import re
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.links import Links, Posts
from ilpitp.files.options import ACTS, Options
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import note_ends
from ilpitp.files.tables.cells import mostly
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.distinct import Pieces
from ilpitp.files.tables.grid import Coded, Grid, joined, mask_of
from ilpitp.files.tables.layouts.posts.accounts import Accounts, nodes_of
from ilpitp.files.tables.layouts.posts.acted_on import posts_acted_on, tells_posts
from ilpitp.files.tables.layouts.posts.columns import PostColumns
from ilpitp.files.tables.layouts.posts.mentions import (
    authors_mentioned_in,
    mentioned_in,
    retweet_rows,
    retweeted_in,
)
from ilpitp.files.tables.layouts.posts.roles import Role
from ilpitp.files.tables.layouts.posts.writings import writings_in
from ilpitp.files.tables.link_kinds import acts_decision
from ilpitp.files.tables.lists import Named, once_a_row, repeats_header, row_links, together
from ilpitp.files.tables.measures import find_measures, post_codes
from ilpitp.files.tables.placeholders import (
    NEVER_NAMES,
    decision_on,
    note_on,
    placeholders_among,
    placeholders_in,
)
from ilpitp.files.tables.post_headings import (
    HANDLE_RANK,
    SHARES,
    act_named,
)
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import as_accounts
from ilpitp.quantities.amounts import read_counts
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.wording import counted, listed

_ONE_WAY = "Retweets, replies and mentions are one-way: the author follows the other."

Acts = dict[str, Named]


def read_posts(profile: Profile, roles: PostColumns) -> Links:
    """The links from each author to each account that their post addresses, once a post."""
    body, options = profile.table.body, profile.options
    accounts = Accounts(body, roles)
    is_header = repeats_header(accounts.authors, roles.source.heading)
    body.skipped.add("header", body.lines[is_header])
    acts, notes = _acts(body, roles, accounts)
    chosen = acts_decision({act for act, named in acts.items() if len(named.rows)}, options)
    named = together([acts[act] for act in chosen.value or ()])
    options.progress(0.6)

    keeps_sign = mostly(lambda name: name.startswith("@"), roles.source.values)
    names = accounts.renamed(joined([accounts.authors, named.names]))
    found = placeholders_in(names.texts, options) | _unused_numbers(names, len(body))
    nobodies = [text for text in found if _is_nobody(text, roles, options)]
    names = names.blanked(np.isin(names.codes, [found[text] for text in nobodies]))
    names = names.respelled(as_accounts(names.texts, keeps_sign=keeps_sign))
    is_left_out = _only_other_acts(acts, named, len(body)) & ~is_header if options.links else False
    links, rows, authors = row_links(body, *once_a_row(names, named.rows), ~is_header, is_left_out)

    links, rows = _each_post_once(links, rows, body, roles)
    links.writings = writings_in(profile, roles, acts, links, rows, authors)
    links.are_accounts = True
    links.notes = notes + note_on(nobodies, found) + _notes(roles, accounts, acts)
    links.attributes = _attributes(body, roles, accounts, links, authors)
    targets = [*roles.references, *filter(None, [roles.text])]
    measures = find_measures(profile, [roles.source, *targets])
    if not options.post and tells_posts(roles, acts):
        measures = measures._replace(post=None)
        codes = partial(posts_acted_on, body, roles, acts, rows, links.ids, links.targets)
        links.posts = Posts(codes, np.arange(len(rows), dtype=np.int32))
    reasons = "It names the author.", "They say whom a post addresses."
    note_ends(links, profile, roles.source, targets, reasons)
    links.decisions += measures.decisions(profile)
    links.decisions += [chosen, *decision_on(nobodies, list(found), options)]
    if roles.author.post and any(role.post for role in roles.acts.values()):
        links.own_id = roles.author.post.name
    links.declare_one_way(_ONE_WAY)
    links.is_declaration_guessed = roles.is_direction_open
    return measures.applied(links, body, rows)


def _each_post_once(links: Links, rows: Ints, body: Grid, roles: PostColumns) -> tuple[Links, Ints]:
    """The links and their rows, less those of a post that was collected a second time."""
    own = roles.author.post
    if own is None or len(own.distinct) < thresholds.FAIR_OVERLAP * len(own.values):
        return links, rows
    pairs = links.sources.astype(np.int64) << 32 | links.targets
    again = np.flatnonzero(pd.Index(pairs).duplicated(keep=False))
    some = body.select(rows[again])
    ids, *texts = (some.column(column.index) for column in (own, roles.text) if column)
    keys = pd.DataFrame(dict(enumerate([pairs[again], ids.codes, *(t.codes for t in texts)])))
    is_kept = np.ones(len(rows), dtype=bool)
    is_kept[again] = ~keys.duplicated().to_numpy() | (post_codes(ids) < 0)
    return (links, rows) if is_kept.all() else (links.keeping(is_kept, "repeated"), rows[is_kept])


def _acts(body: Grid, roles: PostColumns, accounts: Accounts) -> tuple[Acts, list[str]]:
    """Whom each row addresses, act by act: from its columns, and from its text where they lack."""
    acts = dict.fromkeys(ACTS, together([]))
    acts |= {
        act: accounts.named(role, is_list=act == "mentions") for act, role in roles.acts.items()
    }
    if SHARES in acts:
        shares, is_quote = acts.pop(SHARES), _quote_rows(body, roles)
        for act, is_act in (("retweets", ~is_quote), ("quotes", is_quote)):
            acts[act] = together([acts[act], shares.select(is_act[shares.rows])])
    is_copy = _add_text(acts, body, roles, accounts)
    is_copy |= _mentions_retweeted(acts["retweets"], acts["mentions"], ~is_copy)
    copied = [act for act in ACTS[1:] if is_copy[acts[act].rows].any()]
    own = {act: acts[act].select(~is_copy[acts[act].rows]) for act in copied}
    note = "A retweet links only to the account retweeted, and not to those in the text it repeats."
    return acts | own, [note] * bool(copied)


def _quote_rows(body: Grid, roles: PostColumns) -> Mask:
    if roles.kind is None:
        return np.zeros(len(body), dtype=bool)
    return body.column(roles.kind.index).where(lambda text: act_named(text) == "quotes")


def _add_text(acts: Acts, body: Grid, roles: PostColumns, accounts: Accounts) -> Mask:
    """Add the retweets and mentions that only the text shows. Gives the retweets with an @."""
    if roles.text is None:
        return np.zeros(len(body), dtype=bool)
    texts = body.pieces(body.places(roles.text.index))
    is_marked, is_retweet = retweet_rows(texts), _rows_of(acts["retweets"], len(body))
    if roles.author.names:
        found = retweeted_in(texts, is_marked & ~is_retweet, roles.source.distinct)
        acts["retweets"] = together([acts["retweets"], found])
    listing = roles.acts.get("mentions", Role()).references
    if all("tagged" in headers.words(column.heading) for column in listing):
        acts["mentions"] = together(
            [acts["mentions"], _text_mentions(texts, ~is_marked, roles, accounts)]
        )
    rows = np.flatnonzero(is_retweet & ~is_marked)
    is_marked[rows] = mask_of(pc.match_substring(texts.select(rows).texts(), "@"))
    return is_marked & _rows_of(acts["retweets"], len(body))


def _text_mentions(texts: Pieces, among: Mask, roles: PostColumns, accounts: Accounts) -> Named:
    if _takes_any_handle(roles):
        return mentioned_in(texts, among, roles.source.distinct)
    found = authors_mentioned_in(texts.texts(), accounts.authors.texts.to_pylist())
    return Named(found.rows, accounts.by_id(found.names)) if roles.author.id else found


def _takes_any_handle(roles: PostColumns) -> bool:
    """If not, names are not handles and an @ may start anything, so only the authors count."""
    authors = roles.source.distinct
    has_ids = roles.text is not None and any("<@" in text for text in roles.text.values)
    are_handles = roles.author.names and not any(re.search(r"[ #]", name) for name in authors)
    is_forum = roles.is_thread and roles.author.rank < HANDLE_RANK
    is_forum &= not all(name.startswith("@") for name in authors)
    return bool(are_handles) and not (is_forum or has_ids)


def _rows_of(named: Named, height: int) -> Mask:
    """The rows that name somebody."""
    has_name = np.zeros(height, dtype=bool)
    has_name[named.rows[~placeholders_among(named.names.texts)[named.names.codes]]] = True
    return has_name


def _mentions_retweeted(retweets: Named, mentions: Named, among: Mask) -> Mask:
    """The retweets that list their source as a mention, as X does when it lists the source's."""
    height = len(among)
    mentions = mentions.select((_rows_of(retweets, height) & among)[mentions.rows])
    is_copy = np.zeros(height, dtype=bool)
    if len(mentions.rows):
        names = joined([retweets.names, mentions.names])
        codes = names.respelled(as_accounts(names.texts, keeps_sign=False)).codes
        retweeted = np.full(height, -1)
        retweeted[retweets.rows] = codes[: len(retweets.rows)]
        is_copy[mentions.rows[retweeted[mentions.rows] == codes[len(retweets.rows) :]]] = True
    return is_copy


def _only_other_acts(acts: Acts, kept: Named, height: int) -> Mask:
    has_act = np.any([_rows_of(named, height) for named in acts.values()], axis=0)
    return np.asarray(has_act & ~_rows_of(kept, height))


def _unused_numbers(names: Coded, height: int) -> dict[str, int]:
    """Some tools write 0 or -1 where a post answers no one. Each with its position."""
    codes = {text: pc.index(names.texts, text).as_py() for text in ("0", "-1")}
    return {t: c for t, c in codes.items() if c >= 0 and not (names.codes[:height] == c).any()}


def _is_nobody(text: str, roles: PostColumns, options: Options) -> bool:
    """NA is an account only if it posts, and is named in a column that leaves its gaps empty."""
    if options.placeholders or text in NEVER_NAMES:
        return options.placeholders != "names"
    if roles.author.id and roles.author.id is not roles.source:  # An id makes anyone someone.
        ids = {
            i
            for name, i in zip(roles.source.cells, roles.author.id.cells, strict=True)
            if name == text
        }
        if len(ids) == 1 and ids <= roles.author.id.distinct:
            return False
    columns = [column for role in roles.acts.values() for column in role.names]
    naming = [column for column in columns if text in column.cells]
    is_no_gap = all("" in c.cells or c.cells.count(text) == 1 for c in naming)
    return not (text in roles.source.cells and naming and is_no_gap)


def _notes(roles: PostColumns, accounts: Accounts, acts: Acts) -> list[str]:
    notes, height = [], len(accounts.is_lost)
    has_signs = roles.text is not None and any(
        re.search(r"(?<![\w<])@", t) for t in roles.text.values
    )
    if has_signs and not _takes_any_handle(roles):
        notes.append("In the text, an @name counts as a mention only if it is an author's name.")
    is_found = _rows_of(acts["retweets"], height)
    if lost := np.count_nonzero(accounts.is_lost & ~is_found):
        posts = counted(int(lost), "post")
        notes.append(
            f"No link could be made for {posts} whose parent or source is not in the file."
        )
    if roles.unmatched:
        notes.append(
            f"Left out, as the authors are not given in the same way, by id or by name: "
            f"{listed(column.name for column in roles.unmatched)}."
        )
    return notes


def _attributes(
    body: Grid, roles: PostColumns, accounts: Accounts, links: Links, nodes: Ints
) -> pd.DataFrame:
    """Each account's id, where links used that, and its highest count of followers.

    ``nodes`` has each row's author as a position among the links' nodes, or -1.
    """
    table = pd.DataFrame(index=pd.RangeIndex(len(links.ids)))
    if (account_ids := accounts.ids_of(links.ids)) is not None:
        table["id"] = pd.array(account_ids.fill_null(""), dtype="str")
    counts = np.full(len(links.ids) + 1, -1, dtype=np.int64)  # The last is nobody's.
    if roles.author.followers:
        np.maximum.at(counts, nodes, _counts(body, roles.author.followers))
    for act, role in roles.acts.items():
        if role.followers and act != "mentions":
            named = accounts.named(role, is_list=False)
            others = nodes_of(named.names, links.ids)
            np.maximum.at(counts, others, _counts(body, role.followers)[named.rows])
    if (counts[:-1] >= 0).any():
        texts = pa.array(counts[:-1], mask=counts[:-1] < 0).cast(pa.string())
        table["followers_count"] = pd.array(texts.fill_null(""), dtype="str")
    return table


def _counts(body: Grid, column: Column) -> Ints:
    """Each row's count, or -1."""
    codes, texts = body.column(column.index)
    counts, faults = read_counts(pd.Series(texts, dtype="str"))
    is_count = ~np.isnan(counts) & ~np.any(list(faults.values()), axis=0)
    return np.where(is_count, counts, -1).astype(np.int64)[codes]
