"""What a table's headings, or a column such as Gephi's Type, say about its links."""

from ilpitp.files.decisions import Decision
from ilpitp.files.links import Links, Writings
from ilpitp.files.names import is_zero
from ilpitp.files.options import ACTS, Options
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import mostly
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.post_headings import act_named
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import listed

_IS_TWO_WAY = {"directed": False, "undirected": True, "mutual": True}
_TRUTHS = {"true", "false", "0", "1", "yes", "no"}


def apply_kinds(
    links: Links, profile: Profile, ends: list[Column], rows: Ints
) -> tuple[Links, Ints]:
    """The links with their direction declared, less the acts not asked for; and their rows."""
    body = profile.table.body
    others = [c for c in profile.columns[:COLUMNS_COMPARED] if c.heading and c not in ends]
    for column in others:
        said = {cell.lower() for cell in column.distinct}
        if said and said <= _IS_TWO_WAY.keys():
            two_way = body.column(column.index).where(lambda text: _IS_TWO_WAY.get(text.lower()))
        elif said and said <= _TRUTHS and column.heading.lower() == "directed":
            two_way = body.column(column.index).where(is_zero)
        else:
            continue
        links.two_way, links.declared = two_way[rows], links.declared or "directed"
    if meaning := headers.direction_of(ends[0].heading, ends[1].heading):
        links.declared, links.declared_because = meaning, "The header says so."
    elif headers.names_act(ends[0].heading, ends[1].heading, profile.header):
        links.declare_one_way("The header names a one-way act, and whoever acts follows the other.")
    is_addressed = headers.names_addressee(ends[0].heading, ends[1].heading, profile.header or ())
    if is_addressed and links.writings is None:
        links.writings = Writings.addressed(len(rows))
    acts = next(filter(_names_acts, others), None)
    return (links, rows) if acts is None else _of_acts(links, profile, acts, rows)


def acts_decision(found: set[str], options: Options) -> Decision:
    """Which of the acts that a file has are links."""
    present = tuple(act for act in ACTS if act in found)
    if options.links and not found.intersection(options.links):
        raise AmbiguousFile(
            f"The file has no {' or '.join(options.links)}. "
            f"The links option can take {listed(present, most=4)}.",
            "links",
            present,
        )
    wanted = tuple(act for act in present if act in (options.links or ACTS))
    return Decision("links", wanted, "All that were found.", present)


def _names_acts(column: Column) -> bool:
    is_few = len(column.distinct) <= thresholds.SCALE_POINTS
    return is_few and headers.describes_link(column.heading) and mostly(act_named, column.distinct)


def _of_acts(links: Links, profile: Profile, column: Column, rows: Ints) -> tuple[Links, Ints]:
    cells, wanted = profile.table.body.column(column.index), profile.options.links
    found = {act for text in cells.texts.to_pylist() if (act := act_named(text))}
    links.decisions.append(
        acts_decision(found, profile.options)._replace(is_repeatable=bool(wanted))
    )
    links.declare_one_way("Retweets, replies and mentions are one-way.")
    links.writings = (links.writings or Writings.addressed(len(rows)))._replace(
        is_response=lambda: cells.where(lambda text: act_named(text) != "mentions")[rows]
    )
    if not wanted:
        return links, rows
    is_kept = cells.where(lambda text: act_named(text) in wanted)[rows]
    return links.keeping(is_kept, "filtered"), rows[is_kept]
