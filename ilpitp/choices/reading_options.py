"""The options for reading a file. Each option is declared here, and nowhere else.

An option's keyword in `read_network`, its flag, its control on the reading screen and its field in
a project all follow from its declaration.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from enum import IntEnum
from typing import Any, Literal, NamedTuple

from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent
from ilpitp.support.wording import quoted

SEPARATORS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "}
NO_COLUMN = "none"
"""As the value, time or post option, this says that the table has no such column."""

LINK_FILTERS = ("links", "max_recipients", "min_weight", "since", "until")
"""The options that keep only some of a file's links."""


class Stage(IntEnum):
    """When an option is applied. A change at one stage may invalidate options of later stages."""

    FILE = 1
    """Which part of the file is read."""
    TABLE = 2
    """How that part is split into a header, rows and cells."""
    RECIPE = 3
    """How the table's columns become links. These options are shortcuts for parts of a recipe."""
    LINKS = 4
    """Which of the recipe's links are taken, and who their people are."""
    NETWORK = 5
    """How the links become a network. Changing these options does not read the file again."""


class Option(NamedTuple):
    """One option's declaration.

    Attributes:
        title: The option's name in the summary of how a file was read.
        help: What the option does, for a command's help and the docstring of `read_network`.
        takes: The kind of value that it takes.
        choices: Its usual values, each mapped to its wording on the reading screen.
        label: Its control's label, if that is not the title.
        check: Returns a value in its standard form, or raises an `InputError`. An option with no
            check accepts any of its ``choices``, or any text if it has no choices.
    """

    stage: Stage
    title: str
    help: str
    metavar: str = ""
    takes: Literal["text", "several", "count", "switch", "yes or no", "file"] = "text"
    choices: Mapping[str, str] = {}
    label: str = ""
    check: Callable[[Any], Any] | None = None

    @property
    def default(self) -> object:
        """The keyword's default: False for a switch, or else None, which lets the reader decide."""
        return False if self.takes == "switch" else None


def _option(stage: Stage, title: str, help: str, metavar: str = "", **more: Any) -> Any:
    """Return a field of `Options` that carries the option's declaration in its metadata."""
    option = Option(stage, title, help, metavar, **more)
    unset = () if option.takes == "several" else option.default
    return field(default=unset, metadata={"option": option})


def _number_or_text(value: object) -> object:
    return value if type(value) in (int, float) else str(value)


def _most_recipients(value: object) -> int:
    if (most := _count("max_recipients", str(value))) < 1:
        raise InputError("The max_recipients option must be 1 or more, or no mail would be left.")
    return most


def _separator(value: object) -> str:
    """Return the character that the separator option stands for, such as "," for "comma".

    Raise an `InputError` unless the value is a separator's name, or one ASCII character that is not
    a letter, a digit, a double quote or a line break.
    """
    mark = (SEPARATORS | {"\\t": "\t"}).get(str(value).lower(), str(value))
    if len(mark) != 1 or not mark.isascii() or mark.isalnum() or mark in '"\n\r':
        raise InputError(
            f"The separator must be {', '.join(SEPARATORS)} or one punctuation mark, "
            f"not {quoted(value)}."
        )
    return mark


@dataclass(frozen=True)
class Options:
    """The options for reading one file, in the order in which users are shown them.

    Attributes:
        headings: The names of the columns that the ``recipe`` uses, by which the table's header
            row is recognised.
    """

    sheet: str | None = _option(
        Stage.FILE,
        "Sheet or part",
        "the sheet of a workbook, the file of an archive, or the network of a file",
    )
    people_sheet: str | None = _option(
        Stage.LINKS,
        "Sheet of people",
        "the sheet of a workbook that has a row for each person; or none",
        "SHEET",
    )
    encoding: str | None = _option(Stage.TABLE, "Encoding", "the text's encoding, such as cp1251")
    separator: str | None = _option(
        Stage.TABLE,
        "Separator",
        "comma, semicolon, tab, bar, space or another mark",
        "MARK",
        choices={name: name for name in SEPARATORS},
        check=_separator,
    )
    transpose: bool | None = _option(
        Stage.TABLE,
        "On its side",
        "whether the table lies on its side, so that its rows and columns are to be swapped",
        takes="yes or no",
        choices={"yes": "Lies on its side", "no": "Is upright"},
        label="The table",
    )
    skip_rows: int | None = _option(
        Stage.TABLE,
        "Lines above the table",
        "the number of lines above the table",
        "N",
        takes="count",
    )
    header: bool | None = _option(
        Stage.TABLE,
        "Header",
        "whether the first row names the columns",
        takes="yes or no",
        choices={"yes": "Is a header", "no": "Is data"},
        label="The first row",
    )
    format: str | None = _option(
        Stage.TABLE,
        "Format",
        "a table's layout (edgelist, matrix, posts, threads, mail, survey, roster, groups, "
        "adjlist or sif), or mtx, graphml, gexf, gml, gdf, pajek, dl, json or dot",
    )
    recipe: str | None = _option(
        Stage.RECIPE,
        "Recipe",
        "read a table by this recipe, with no guessing: JSON, a file of it, or a project",
        "FILE",
        takes="file",
    )
    source: str | None = _option(
        Stage.RECIPE,
        "Source",
        "the column that links start at, by name or by number from 1",
        "COLUMN",
    )
    target: tuple[str, ...] = _option(
        Stage.RECIPE,
        "Target",
        "the column that links end at; a survey, mail or posts may have several",
        "COLUMN",
        takes="several",
        label="The links are in",
    )
    via: str | None = _option(
        Stage.RECIPE,
        "Linked by sharing",
        "the column of clubs, events or posts; people who share one are linked both ways",
        "COLUMN",
        label="Link those who share the same",
    )
    ties: tuple[str, ...] = _option(
        Stage.RECIPE,
        "Answers that are ties",
        "the answers that count as ties, where people rated one another",
        "ANSWER",
        takes="several",
    )
    value: str | None = _option(
        Stage.RECIPE,
        "Weight",
        "the column of weights, in which 0 means no tie; or none",
        "COLUMN",
        label="The ties are in",
    )
    time: tuple[str, ...] = _option(
        Stage.RECIPE,
        "Time",
        "the column with each link's date, or the several with its parts; or none",
        "COLUMN",
        takes="several",
    )
    post: str | None = _option(
        Stage.RECIPE,
        "Post",
        "the column that says which post each row responds to, which makes a back-test sharper; "
        "or none, to use no such column",
        "COLUMN",
    )
    links: tuple[str, ...] = _option(
        Stage.LINKS,
        "Kinds of link",
        "the kinds of link to keep, such as retweets, replies, quotes, mentions, or a value in a "
        "column of kinds (default: all)",
        "KIND",
        takes="several",
    )
    placeholders: str | None = _option(
        Stage.LINKS,
        "Placeholders",
        "how to read cells such as NA and None: with nobody, they are missing values; with names, "
        "they are people's names",
        choices={"nobody": "Stand for nobody", "names": "Are names"},
        label="Cells such as NA and unknown",
    )
    spelling: str | None = _option(
        Stage.LINKS,
        "Spelling",
        "with loose, Ana, ana, @ana and a profile's address are one node; with exact, they are not",
        choices={"exact": "Are different people", "loose": "Are one person"},
        label="Ana, ana and @ana",
    )
    direction: Literal["follows", "influences", "mutual"] | None = _option(
        Stage.NETWORK,
        "Direction",
        "whether the row a,b means that a follows b, that a influences b, or both; links that the "
        "file declares two-way stay two-way",
        choices={name: name for name in ("follows", "influences", "mutual")},
    )
    keep_loops: bool = _option(
        Stage.NETWORK,
        "Count a link to oneself as a follower",
        "count a link from a node to itself in its degree",
        takes="switch",
    )
    keep_negative: bool = _option(
        Stage.NETWORK,
        "Count a tie with a negative weight as a link",
        "count a tie with a negative weight, such as distrust, as a link",
        takes="switch",
    )
    drop_isolated: bool = _option(
        Stage.NETWORK,
        "Leave out people who are linked to no one",
        "leave out the nodes with no link to or from another node",
        takes="switch",
    )
    min_weight: float | str | None = _option(
        Stage.NETWORK,
        "Least weight",
        "keep the pairs whose weights add up to at least this; a row with none counts 1",
        "W",
        check=_number_or_text,
    )
    max_recipients: int | None = _option(
        Stage.NETWORK,
        "Most recipients",
        "leave out each mail or post that addresses more than N people",
        "N",
        takes="count",
        check=_most_recipients,
    )
    since: str | None = _option(
        Stage.NETWORK,
        "Since",
        "keep the links from this time on, such as 2024-03-01; in UTC unless it says otherwise",
        "DATE",
    )
    until: str | None = _option(
        Stage.NETWORK, "Until", "keep the links up to and including this time", "DATE"
    )
    dates: str | None = _option(
        Stage.NETWORK,
        "Dates",
        "how to read a date such as 01/02/2024",
        choices={"day-first": "1 February", "month-first": "January 2"},
        label="In this file, 01/02 means",
    )
    headings: tuple[str, ...] = ()
    progress: Progress = silent

    @property
    def names_ends(self) -> bool:
        """Whether the user has said which columns hold either end of the links."""
        return bool(self.source or self.target or self.recipe)

    def changed(self, **given: Any) -> "Options":
        """Return a copy with some options set as a user gives them. None or "" unsets an option."""
        return replace(self, **{name: _checked(name, value) for name, value in given.items()})

    def chosen(self) -> dict[str, Any]:
        """Return the options that differ from their defaults, by name."""
        usual = Options()
        return {n: getattr(self, n) for n in OPTIONS if getattr(self, n) != getattr(usual, n)}


OPTIONS: dict[str, Option] = {
    part.name: part.metadata["option"] for part in fields(Options) if part.metadata
}


def options_of(*stages: Stage) -> tuple[str, ...]:
    """The names of the options that are applied at these stages."""
    return tuple(name for name, option in OPTIONS.items() if option.stage in stages)


def _checked(name: str, value: Any) -> Any:
    """Return an option's value in its standard form, or raise an `InputError`."""
    option = OPTIONS[name]
    is_several = isinstance(value, Iterable) and not isinstance(value, str)
    texts = tuple(map(str, value)) if is_several else (str(value),)
    if value is None or texts in ((), ("",)):
        return getattr(Options(), name)
    if option.check:
        return option.check(value)
    match option.takes:
        case "several":
            return texts
        case "switch":
            return bool(value) and str(value).lower() not in ("false", "no")
        case "yes or no":
            return str(value).lower() in ("true", "yes", "1")
        case "count":
            return _count(name, str(value))
    if option.choices and str(value) not in option.choices:
        *others, last = option.choices
        raise InputError(
            f"The {name} option takes {', '.join(others)} or {last}, not {quoted(value)}."
        )
    return str(value)


def _count(name: str, text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise InputError(f"The {name} option must be a whole number, not {quoted(text)}.")
    return int(text)
