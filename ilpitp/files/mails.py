"""Find which links come from the same mail or post, so that mass mails can be left out."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.files.links import Links
from ilpitp.files.tables import headers
from ilpitp.files.tables.words import word_list
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import counted

FEWEST_IN_A_MASS_MAIL = 10

_DAY = 86_400


class Mails(NamedTuple):
    """The mails or posts behind a file's links.

    Attributes:
        of_link: For each link, the position of its mail in ``sizes``.
        sizes: How many different people each mail addresses, not counting its sender.
        are_rows: Whether each mail is one row of the file. If not, the file has a row for each
            recipient, and rows with the same sender and time were taken for one mail.
    """

    of_link: Ints
    sizes: Ints
    are_rows: bool


class MassMails(NamedTuple):
    """A few mails that make most of the links.

    Attributes:
        limit: The ``max_recipients`` that would leave out just those mails.
        share: The share of the linked pairs that would be lost with those mails.
    """

    limit: int
    n_mails: int
    share: float

    @property
    def sentence(self) -> str:
        """The finding, in plain text."""
        mails = counted(self.n_mails, "mail")
        verb = "makes" if self.n_mails == 1 else "make"
        return f"{mails} to more than {counted(self.limit)} {verb} {self.share:.0%} of the links."


def is_mail(links: Links) -> bool:
    """Whether the file is a log of mail, by its addresses or its headings.

    A bare ``from, to`` heads many kinds of link, so it counts only beside a time or a subject.
    """
    recipe = links.recipe
    if recipe is None or recipe.names == "accounts" or not recipe.who:
        return False
    if recipe.names == "addresses":
        return True
    act = recipe.acts[0]
    is_headed = _has_word(recipe.who, "from") and _has_word(act.columns, "to")
    return is_headed and bool(recipe.time or act.kind)


def mails_of(links: Links, dates: str | None) -> Mails | None:
    """Group the links by mail, or return None if the file does not show which go together."""
    addressed = links.addressed
    if links.things is not None:
        return None
    by_row = addressed and Mails(addressed.rows, addressed.counts(), are_rows=True)
    if by_row and (links.are_accounts or by_row.sizes.max(initial=0) > 1):
        return by_row
    return _by_sender_and_time(links, dates) or by_row


def mass_mails(links: Links, mails: Mails) -> MassMails | None:
    """Return the mass mails, if they are at most half of the mails and make most of the links.

    If several limits on recipients would do, the one below the widest gap in the mails' sizes is
    taken. Gaps are measured as ratios.
    """
    is_link = links.sources != links.targets
    pairs = links.sources[is_link].astype(np.int64) << 32 | links.targets[is_link]
    smallest_mail = pd.Series(mails.sizes[mails.of_link[is_link]]).groupby(pairs).min()
    sizes, n_mails = np.unique(mails.sizes[np.unique(mails.of_link[is_link])], return_counts=True)
    limits, next_sizes = sizes[:-1], sizes[1:]
    n_over = n_mails.sum() - np.cumsum(n_mails)[:-1]
    n_left = np.searchsorted(np.sort(smallest_mail), limits, side="right")
    share_lost = 1 - n_left / max(len(smallest_mail), 1)
    is_fit = (next_sizes >= FEWEST_IN_A_MASS_MAIL) & (2 * n_over <= n_mails.sum())
    is_fit &= share_lost > 0.5
    if not is_fit.any():
        return None
    best = np.argmax(is_fit * next_sizes / limits)
    return MassMails(int(limits[best]), int(n_over[best]), float(share_lost[best]))


def _has_word(headings: tuple[str, ...], field: str) -> bool:
    """Whether any heading has a word from the list that ``words.toml`` calls ``field``."""
    return any(word in word_list(field) for it in headings for word in headers.words(it))


def _by_sender_and_time(links: Links, dates: str | None) -> Mails | None:
    """Take links with the same sender, time and any id as one mail, or return None.

    Dates with no time of day cannot tell one mail from the next, unless the mails have ids too.
    """
    if links.times is None:
        return None
    values, are_dates = links.times.moments(dates)
    time = np.full(len(links.sources), np.nan)
    time[links.times.links] = values[links.times.starts]
    is_undated = np.isnan(time)
    if is_undated.all() or (are_dates and not (links.posts or (time[~is_undated] % _DAY).any())):
        return None
    keys = {
        "sender": links.sources,
        "time": np.where(is_undated, 0, time),
        "alone": np.cumsum(is_undated) * is_undated,  # A row with no time is a mail of its own.
    }
    if links.posts:
        keys["id"] = links.posts.codes()[links.posts.places]
    of_link = pd.DataFrame(keys).groupby(list(keys), sort=False).ngroup().to_numpy()
    return Mails(of_link, count_addressed(of_link, links.sources, links.targets), are_rows=False)


def count_addressed(mails: Ints, senders: Ints, recipients: Ints, n_mails: int = 0) -> Ints:
    """Return how many different people each mail addresses, not counting its sender.

    The three arrays have one entry for each time that a mail names a recipient.
    """
    is_other = senders != recipients
    pairs = pd.unique(mails[is_other].astype(np.int64) << 32 | recipients[is_other])
    return np.bincount(pairs >> 32, minlength=max(n_mails, int(mails.max(initial=-1)) + 1))
