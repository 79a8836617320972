"""Read a file into a network, and keep an account of how it was read."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import pyarrow as pa

from ilpitp.choices.reading_options import Options
from ilpitp.files.building import BUILD_OPTIONS, Reading, build
from ilpitp.files.decisions import CHOSEN, Decision, in_order
from ilpitp.files.links import Links
from ilpitp.files.memberships import as_memberships
from ilpitp.files.node_table import Match, join_node_table
from ilpitp.files.outcomes import notes_on
from ilpitp.files.picking import sheet_decision
from ilpitp.files.questions import AmbiguousFile, NoNetwork, after_deciding
from ilpitp.files.recipes.recipe import Recipe, columns_in
from ilpitp.files.registry import FORMATS, check_format, read_links, read_rows
from ilpitp.files.respelling import with_spelling
from ilpitp.files.tables.matrix_cells import read_sparse
from ilpitp.files.unpacking import Content, File, unpack
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent

if TYPE_CHECKING:
    from scipy.sparse import sparray, spmatrix

_TOLERATED_UNREADABLE_ROWS = 10  # Up to this many unreadable rows never cause a file to be refused.


def read_file(
    path_or_file: File | Content | sparray | spmatrix,
    *,
    nodes: File | None = None,
    progress: Progress = silent,
    **choices: Any,
) -> Reading:
    """Read a network with the arguments of `read_network`, and say how it was read."""
    options = Options(progress=progress).changed(**choices)
    options = replace(options, format=check_format(options.format))
    if options.recipe:
        options = replace(options, headings=tuple(columns_in(Recipe.from_text(options.recipe))))
    with _memory_reported():
        links = _read_links(path_or_file, options)
        pa.default_memory_pool().release_unused()
        progress(0.7)
        reading = build(*_join_people(links, nodes), replace(options, progress=silent))
    pa.default_memory_pool().release_unused()
    progress(1)
    return reading


def rebuild(reading: Reading, **settings: Any) -> Reading:
    """Build the network again with another direction or other filters, without reading the file.

    Any of the `BUILD_OPTIONS` that ``settings`` leaves out goes back to its default.
    """
    with _memory_reported():
        options = reading.settings.changed(**(dict.fromkeys(BUILD_OPTIONS) | settings))
        return build(reading.links, reading.match, options)


def rejoin(reading: Reading, nodes: File | None) -> Reading:
    """Build the network again with another table of people or none, without reading the file."""
    with _memory_reported():
        return build(
            *_join_people(reading.match.bare_links or reading.links, nodes), reading.settings
        )


@contextmanager
def _memory_reported() -> Iterator[None]:
    """Raise an `InputError` with advice in place of a `MemoryError`."""
    try:
        yield
    except MemoryError:
        raise InputError(
            "There is not enough memory to read this file. Close other programs, or save a "
            "smaller part of the network."
        ) from None


def _read_links(file: File | Content | sparray | spmatrix, options: Options) -> Links:
    """Read the links of a file or a sparse matrix, and check them and the use of the options."""
    links = read_sparse(file) if hasattr(file, "tocoo") else _read_content(file, options)
    if options.spelling:
        links = with_spelling(links, options.spelling)
    if options.via and links.things is None:
        links = as_memberships(links, options.via)
    _check_options_used(links, options)
    _refuse_if_misread(links)
    links.decisions = [_marked_if_chosen(decision, options) for decision in links.decisions]
    return links


def _read_content(file: File | Content, options: Options) -> Links:
    """Unpack a file and read its links, recording which member or sheet they came from."""
    content = unpack(file, options.sheet)
    with after_deciding(*sheet_decision(content.member, content.members)):
        links = read_links(content, replace(options, sheet=None) if content.member else options)
    if content.member:
        links.sheets, links.sheet = content.members, content.member
    links.notes[:0] = content.notes
    links.decisions += sheet_decision(links.sheet, links.sheets)
    return links


def _marked_if_chosen(decision: Decision, options: Options) -> Decision:
    """Return the decision, marked as the user's own choice if they set its option."""
    is_chosen = getattr(options, decision.option) not in (None, ())
    return decision._replace(reason=CHOSEN, is_chosen=True) if is_chosen else decision


def _check_options_used(links: Links, options: Options) -> None:
    """Report each option that was given but does not apply to this file.

    An option that selects links raises an `InputError`, since ignoring it would give another
    network than the user asked for. The others only add a note to ``links``.
    """
    decided = {decision.option for decision in links.decisions}
    if options.links not in ((), ("all",)) and "links" not in decided:
        raise InputError(
            "The links option picks kinds of link, as in a table of posts, and this file's links "
            "have no kinds. Leave the option out."
        )
    if (options.recipe or options.transpose) and links.recipe is None:
        what = "A recipe" if options.recipe else "The transpose option"
        raise InputError(
            f"{what} is for a table, and this file is {FORMATS[links.format]}. Leave it out."
        )
    if options.ties and "ties" not in decided:
        raise InputError("No column has the answers in the ties option. Check their spelling.")
    if options.sheet and not links.sheets:
        links.notes.append("The sheet option was not used: the file holds one network.")
    for name in ("source", "target", "value", "time", "post", "separator"):
        if getattr(options, name) and name not in decided:
            links.notes.append(f"The {name} option was not used: it has no part in this format.")


def _refuse_if_misread(links: Links) -> None:
    """Raise an `InputError` if the file gave no links, or more unreadable rows than links.

    Either suggests that the file is not in the format that it was taken for. A table with no links
    raises `NoNetwork`, which carries its columns so that the user can choose among them.
    """
    may_have_none = links.rows["zero"] or links.is_export or links.format == "matrix"
    if not (len(links.sources) or may_have_none):
        cause = "The file has no links: each needs two names."
        if links.are_accounts:
            cause = (
                "The file has no links: no post is seen to answer or mention another person. If "
                "these are comments, export them again with the id of each reply's parent."
            )
    elif links.rows["unreadable"] > max(_TOLERATED_UNREADABLE_ROWS, len(links.sources)):
        cause = "Most of the file cannot be read. Check its separators and quotes, and its format."
    else:
        return
    cause = " ".join([cause, *notes_on(links.rows, links.unit, keep_loops=False), *links.notes])
    if links.recipe is None or len(links.sources) or len(links.columns) < 2:
        raise InputError(cause)
    refusal = NoNetwork(cause, "source", links.columns, links.preview, {})
    refusal.columns, refusal.sample, refusal.recipe = links.columns, links.sample, links.recipe
    refusal.decisions = in_order(links.decisions)
    raise refusal


def _join_people(bare: Links, nodes: File | None) -> tuple[Links, Match]:
    """Return a copy of the links with the table of people joined, and how well the table matched.

    With no table, the links themselves are returned.
    """
    if nodes is None:
        return bare, Match()
    attributes = None if bare.attributes is None else bare.attributes.copy()
    links = replace(
        bare, attributes=attributes, notes=list(bare.notes), warnings=list(bare.warnings)
    )
    try:
        return links, join_node_table(links, read_rows(unpack(nodes)))._replace(bare_links=bare)
    except AmbiguousFile as error:
        # The error's own remedy names options that apply only to the file of links.
        raise InputError(
            f"The node table cannot be used. {error.cause}", remedy="Save it as CSV in UTF-8."
        ) from None
    except InputError as error:
        raise InputError(f"The node table cannot be used. {error}") from None
