"""Threads: comments with an id and a parent's id, which become links between their authors."""

from functools import partial

from ilpitp.files.tables import headers
from ilpitp.files.tables.candidates import Candidate, Score
from ilpitp.files.tables.layouts.post_columns import post_columns
from ilpitp.files.tables.layouts.posts import is_rivalled, read_posts
from ilpitp.files.tables.profile import Profile


def offer(profile: Profile) -> Candidate | None:
    """Posts that point at their parents. A tree of ids with a mere name is an edge list."""
    roles = post_columns(profile)
    if roles is None or not roles.is_thread or is_rivalled(profile, roles):
        return None
    is_tree = headers.words(roles.source.heading) == ("name",) and roles.text is None
    if is_tree and not profile.options.format:
        return None
    reason = "Each row has an author, an id and its parent's id."
    return Candidate(Score.EXPORT, reason, partial(read_posts, profile, roles))
