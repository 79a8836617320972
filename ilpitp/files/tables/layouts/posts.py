"""Posts: an author, and those whom they retweeted, replied to, quoted or mentioned."""

import re
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.arrays import Mask
from ilpitp.files.links import Links
from ilpitp.files.options import Options
from ilpitp.files.questions import NoNetwork
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import Candidate, Score, asking, end_decisions
from ilpitp.files.tables.cells import MENTION, mostly
from ilpitp.files.tables.grid import Coded, Grid, joined, mask_of
from ilpitp.files.tables.layouts.accounts import Accounts
from ilpitp.files.tables.layouts.link_kinds import acts_decision
from ilpitp.files.tables.layouts.mentions import authors_mentioned_in, mentioned_in, retweeted_in
from ilpitp.files.tables.layouts.post_columns import PostColumns, Role, post_columns
from ilpitp.files.tables.lists import Named, once_a_row, repeats_header, row_links, together
from ilpitp.files.tables.measures import find_measures, weights_of
from ilpitp.files.tables.placeholders import (
    NEVER_NAMES,
    decision_on,
    note_on,
    placeholders_among,
    placeholders_in,
)
from ilpitp.files.tables.post_headings import ADDRESSEE, AUTHOR, SHARES, act_named, post_field
from ilpitp.files.tables.profile import Column, Kind, Profile
from ilpitp.files.tables.spellings import as_accounts
from ilpitp.wording import counted, listed

_ONE_WAY = "Retweets, replies and mentions are one-way: the author follows the other."

Acts = dict[str, Named]


def offer(profile: Profile) -> Candidate | None:
    """An author, and either columns for their acts or a text with mentions."""
    plan = post_columns(profile)
    if (
        plan is None
        or (plan.is_thread and not profile.options.format)
        or is_rivalled(profile, plan)
    ):
        return None
    if plan.acts or _has_mentions(profile, plan):
        reason = "Each row has an author, and those whom they address."
        return Candidate(Score.EXPORT, reason, partial(read_posts, profile, plan))
    if plan.unmatched and not profile.options.target:
        message = (
            f"The authors in {listed([plan.source.name])} cannot be matched with the accounts in "
            f"{listed(c.name for c in plan.unmatched)}: one has ids and the other has names. "
            "Export the posts again with both."
        )
        return asking(
            Score.HEADINGS_AND_PATTERN, NoNetwork(message, preview=profile.table.preview())
        )
    return None


def is_rivalled(profile: Profile, plan: PostColumns) -> bool:
    """Whether the table has a link's ends already, as NodeXL's have beside each post's details."""
    if profile.options.format or profile.options.target:
        return False
    if not plan.acts and any(_names_authors(column, plan) for column in profile.columns):
        return True
    if profile.headed_ends is None:
        return False
    source, target = profile.headed_ends
    meaning = post_field(target.heading)
    if (
        meaning
        and meaning.role != AUTHOR
        and (meaning.role != ADDRESSEE or target in plan.references)
    ):
        return False
    is_plain = target.index < 3 and not headers.direction_of(source.heading, target.heading)
    return is_plain or (
        source.kind is Kind.NAMES and not source.distinct.isdisjoint(target.names_listed)
    )


def _names_authors(column: Column, plan: PostColumns) -> bool:
    is_other = column.kind is Kind.NAMES and column not in plan.author.references
    return (
        is_other
        and column.share_in(plan.source) > thresholds.MOST
        and column.cells != plan.source.cells
    )


def _has_mentions(profile: Profile, plan: PostColumns) -> bool:
    if plan.text is None:
        return False
    if any(map(MENTION.search, plan.text.values)):
        return True
    body = profile.table.body
    is_long = len(body) > len(plan.text.cells)
    return is_long and pc.any(pc.match_substring(body.raw(plan.text.index), " @")).as_py()


def read_posts(profile: Profile, plan: PostColumns) -> Links:
    """The links from each author to each account that their post addresses, once a post."""
    body, options, accounts = (
        profile.table.body,
        profile.options,
        Accounts(profile.table.body, plan),
    )
    is_header = repeats_header(accounts.authors, plan.source.heading)
    body.skipped.add("header", body.lines[is_header])
    acts, notes = _acts(body, plan, accounts, options)
    chosen = acts_decision({act for act, named in acts.items() if len(named.rows)}, options)
    named = together([acts[act] for act in chosen.value or ()])
    options.progress(0.6)

    keeps_sign = mostly(lambda name: name.startswith("@"), plan.source.values)
    names = joined([accounts.authors, named.names])
    found = placeholders_in(names.texts, options)
    nobodies = [text for text in found if _is_nobody(text, plan, options)]
    names = names.blanked(np.isin(names.codes, [found[text] for text in nobodies]))
    names = names.respelled(as_accounts(names.texts, keeps_sign=keeps_sign))
    is_left_out = _only_other_acts(acts, named, len(body)) & ~is_header if options.links else False
    links, rows = row_links(body, *once_a_row(names, named.rows), ~is_header, is_left_out)

    links.are_accounts, links.notes = (
        True,
        notes + note_on(nobodies, found) + _notes(plan, accounts, acts),
    )
    links.attributes = _attributes(body, plan, accounts, links.ids)
    targets = [*plan.references, *filter(None, [plan.text])]
    measures = find_measures(profile, [plan.source, *targets])
    reasons = "It names the author.", "They say whom a post addresses."
    links.plan += end_decisions(profile, plan.source, targets, reasons) + measures.decisions(
        profile
    )
    links.plan += [chosen, *decision_on(nobodies, list(found), options)]
    links.source, links.target = plan.source.name, ", ".join(column.name for column in targets)
    links.declare_one_way(_ONE_WAY)
    return measures.applied(links, body, rows)


def _acts(
    body: Grid, plan: PostColumns, accounts: Accounts, options: Options
) -> tuple[Acts, list[str]]:
    """Whom each row addresses, act by act: from its columns, and from its text where they lack."""
    acts = {act: accounts.named(role, is_list=act == "mentions") for act, role in plan.acts.items()}
    options.progress(0.5)
    if SHARES in acts:
        shares, kinds = acts.pop(SHARES), plan.kind and body.column(plan.kind.index)
        is_quote = (
            kinds.where(lambda text: act_named(text) == "quotes")
            if kinds
            else np.zeros(len(body), bool)
        )
        for act, is_act in (("retweets", ~is_quote), ("quotes", is_quote)):
            acts[act] = together([acts.get(act, together([])), shares.select(is_act[shares.rows])])
    texts = body.raw(plan.text.index) if plan.text else None
    retweets = acts.get("retweets", together([]))
    is_copy = np.zeros(len(body), dtype=bool)
    if texts is not None:
        marked = retweeted_in(texts)
        is_copy[marked.rows] = True
        if plan.author.names:
            is_new = ~_rows_of(retweets, len(body))[marked.rows]
            retweets = acts["retweets"] = together([retweets, marked.select(is_new)])
        listing = plan.acts.get("mentions", Role()).references
        if all("tagged" in headers.words(column.heading) for column in listing):
            found = _text_mentions(texts, plan, accounts)
            acts["mentions"] = together([acts.get("mentions", together([])), found])
        rows = retweets.rows[~is_copy[retweets.rows]]
        is_copy[rows] = mask_of(pc.match_substring(texts.take(rows), "@"))
    is_copy |= _mentions_retweeted(retweets, acts.get("mentions", together([])), len(body))
    is_copy &= _rows_of(retweets, len(body))
    own = {
        act: named.select(~is_copy[named.rows]) for act, named in acts.items() if act != "retweets"
    }
    has_copies = any(len(own[act].rows) < len(acts[act].rows) for act in own)
    note = "A retweet links only to the account retweeted, and not to those in the text it repeats."
    return acts | own, [note] * has_copies


def _text_mentions(texts: pa.Array, plan: PostColumns, accounts: Accounts) -> Named:
    """Any handle; or only the authors, where names are not handles and an @ may start anything."""
    authors = plan.source.distinct
    has_ids = plan.text is not None and any("<@" in text for text in plan.text.values)
    are_handles = plan.author.names and not any(re.search(r"[ #]", name) for name in authors)
    if are_handles and not plan.is_thread and not has_ids:
        return mentioned_in(texts, authors)
    found = authors_mentioned_in(texts, accounts.authors.texts.to_pylist())
    return Named(found.rows, accounts.by_id(found.names)) if plan.author.id else found


def _rows_of(named: Named, height: int) -> Mask:
    """The rows that name somebody."""
    has_name = np.zeros(height, dtype=bool)
    has_name[named.rows[~placeholders_among(named.names.texts)[named.names.codes]]] = True
    return has_name


def _mentions_retweeted(retweets: Named, mentions: Named, height: int) -> Mask:
    """The retweets that list their source as a mention, as X does when it lists the source's."""
    mentions = mentions.select(_rows_of(retweets, height)[mentions.rows])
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


def _is_nobody(text: str, plan: PostColumns, options: Options) -> bool:
    """NA is an account only if it posts, and is named in a column that leaves its gaps empty."""
    if options.placeholders or text in NEVER_NAMES:
        return options.placeholders != "names"
    columns = [column for role in plan.acts.values() for column in role.names]
    naming = [column for column in columns if text in column.cells]
    is_no_gap = all("" in c.cells or c.cells.count(text) == 1 for c in naming)
    return not (text in plan.source.cells and naming and is_no_gap)


def _notes(plan: PostColumns, accounts: Accounts, acts: Acts) -> list[str]:
    notes, height = [], len(accounts.is_lost)
    is_found = _rows_of(acts.get("retweets", together([])), height)
    if lost := np.count_nonzero(accounts.is_lost & ~is_found):
        posts = counted(lost, "post")
        notes.append(
            f"No link could be made for {posts} whose parent or source is not in the file."
        )
    if plan.unmatched:
        notes.append(
            f"Left out, as the authors are not given in the same way, by id or by name: "
            f"{listed(column.name for column in plan.unmatched)}."
        )
    return notes


def _attributes(body: Grid, plan: PostColumns, accounts: Accounts, ids: np.ndarray) -> pd.DataFrame:
    """Each account's highest count of followers, and its id where links used that."""
    columns = {}
    if (account_ids := accounts.ids_of(ids)) is not None:
        columns["id"] = account_ids.fill_null("").to_pylist()
    counts = np.full(len(ids), -1.0)
    for role in [plan.author, *(role for act, role in plan.acts.items() if act != "mentions")]:
        if role.followers is not None:
            is_own = role is plan.author
            every = Named(np.arange(len(body)), accounts.authors)
            _raise_counts(
                counts,
                ids,
                every if is_own else accounts.named(role, is_list=False),
                body.column(role.followers.index),
            )
    if (counts >= 0).any():
        texts = pa.array(counts.astype(np.int64), mask=counts < 0).cast(pa.string())
        columns["followers_count"] = texts.fill_null("")
    return pd.DataFrame(
        {name: pd.array(cells, dtype="str") for name, cells in columns.items()},
        pd.RangeIndex(len(ids)),
    )


def _raise_counts(counts: np.ndarray, ids: np.ndarray, named: Named, cells: Coded) -> None:
    def folded(texts: pa.Array) -> pa.Array:
        return pc.utf8_lower(pc.utf8_ltrim(texts, "@"))

    nodes = pc.index_in(folded(named.names.texts), folded(pa.array(ids, pa.string())))
    positions = nodes.fill_null(-1).to_numpy()[named.names.codes]
    is_count = mask_of(pc.match_substring_regex(cells.texts, r"^[0-9][0-9,]{0,14}(\.0)?$"))
    values = np.where(is_count, weights_of(cells.texts)[0], -1)[cells.codes[named.rows]]
    np.maximum.at(counts, positions[positions >= 0], values[positions >= 0])
