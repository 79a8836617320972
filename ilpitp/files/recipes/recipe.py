"""The recipe: frozen data that says which rows count, who acts, on whom, and when.

Each field is declared with a `Part`, from which the reading screen makes its control. So the
screen can express any recipe. docs/recipes.md describes the JSON.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Annotated, Any, Literal, NamedTuple, TypeVar, get_type_hints

import msgspec

from ilpitp.choices.reading_options import OPTIONS, Stage
from ilpitp.support.errors import InputError
from ilpitp.support.wording import quoted

POST_ACTS = ("retweets", "replies", "quotes", "mentions")
"""The kinds of link that a post can make.

The mentions, reply or quote that a retweet repeats belong to the original post, and give no link.
"""
ADDRESSING = ("mentions", "messages", "to", "cc", "bcc")
"""The kinds of link that only address a person, and do not respond to anything the person wrote."""

WAYS = {
    "name": "has one name",
    "list": "lists several names",
    "mentions": "has a text with @names",
    "retweet": "has a text that starts RT @name",
    "id": "has an account's id",
    "row": "has the id of another row",
    "outline": "numbers a reply, as 2_1 answers 2",
    "pair": "has both names of a link",
    "rest": "and all after it have names",
    "headings": "is headed by a person, and ticked",
    "shared": "has a group that people share",
    "matrix": "the whole table is a matrix",
    "shared columns": "the table has people down, groups across",
    "shared rows": "the table has groups down, people across",
}
"""Each way in which a row can name others, in words that follow a column's name."""
WHOLE_TABLE = ("matrix", "shared columns", "shared rows")
"""The ways that read the whole table as a matrix, and not row by row."""
NAMES = {
    "exact": "Exactly as they are spelled",
    "loose": "Ana, ana and @ana are one",
    "typed": "As people type them in a survey",
    "accounts": "As accounts that write posts",
    "addresses": "As mail addresses",
}
"""Each way of deciding which spellings are the same person, with its label on the screen."""
TESTS = {test: test for test in ("is", "is not", "is above", "is filled", "is empty")}
MOST_ACTS = 100


class Part(NamedTuple):
    """How the reading screen shows one field of a recipe, an act or a rule.

    Attributes:
        holds: The kind of value that the field has. "cells" are values that occur in the table.
        choices: For a "choice", each allowed value with its label.
        section: The question under which the field is shown: which rows, who, on whom, or when.
            It is empty for the fields of an act or a rule.
        is_detail: Whether the field is seldom needed.
        ways: For a field of an act, the ways that use the field. Empty means all ways.
    """

    label: str
    holds: Literal[
        "column", "columns", "text", "texts", "cells", "switch", "choice", "rules", "acts"
    ]
    choices: Mapping[str, str] = {}
    section: Literal["", "rows", "who", "whom", "when"] = ""
    is_detail: bool = False
    ways: tuple[str, ...] = ()


Value = TypeVar("Value", bound="_Value")
Texts = tuple[str, ...]


class _Value(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    def changed(self: Value, **parts: Any) -> Value:
        """A copy with other values for some fields."""
        return msgspec.structs.replace(self, **parts)


class Rule(_Value, frozen=True):
    """A test of one cell of each row. Letter case does not matter."""

    column: Annotated[str, Part("Column", "column")] = ""
    test: Annotated[str, Part("Test", "choice", TESTS)] = "is"
    values: Annotated[Texts, Part("Values", "cells")] = ()


def _detail(label: str, holds: Any, *ways: str, section: Any = "") -> Part:
    """Declare a field that is seldom needed."""
    return Part(label, holds, section=section, is_detail=True, ways=ways)


# The ways that can point at a post, and the ways that link a row's own person to others.
_POST_WAYS = ("name", "list", "id", "row", "outline", "retweet")
_ROW_WAYS = (*_POST_WAYS, "mentions", "rest", "headings")


class Act(_Value, frozen=True):
    """A rule for finding the people on whom each row acts: in which columns, and in what form."""

    columns: Annotated[Texts, Part("Column", "columns")] = ()
    way: Annotated[str, Part("What it holds", "choice", WAYS)] = "name"
    kind: Annotated[str, _detail("Call these links", "text")] = ""
    answers: Annotated[Texts, _detail("Answers that are ties", "cells", "headings", "matrix")] = ()
    marks: Annotated[
        str, _detail("Marks between the names", "text", "list", "id", "pair", "shared")
    ] = ""
    member_marks: Annotated[str, _detail("Marks between the members", "text", "shared")] = ""
    key: Annotated[str, _detail("In a list of records, the field to take", "text", "list")] = ""
    authors_only: Annotated[
        bool, _detail("An @name counts only if it is an author's", "switch", "mentions")
    ] = False
    is_reversed: Annotated[
        bool, _detail("Those named here act on the row's person", "switch", *_ROW_WAYS)
    ] = False
    is_fallback: Annotated[
        bool, _detail("Only where earlier links of this kind name no one", "switch", *_ROW_WAYS)
    ] = False
    ids: Annotated[str, _detail("Their accounts' ids", "column", "name", "list")] = ""
    followers: Annotated[str, _detail("Their follower count", "column", *_POST_WAYS)] = ""
    post: Annotated[str, _detail("The id of the post acted on", "column", *_POST_WAYS)] = ""
    text: Annotated[str, _detail("The text of the post acted on", "column", *_POST_WAYS)] = ""
    only: Annotated[tuple[Rule, ...], _detail("Only on rows where", "rules")] = ()

    @property
    def id_column(self) -> str:
        """The column with the ids of the accounts that are acted on, if there is one."""
        return self.columns[0] if self.way == "id" else self.ids

    @property
    def post_column(self) -> str:
        """The column that points at the row that is acted on, if there is one."""
        return self.columns[0] if self.way in ("row", "outline") else self.post


class Recipe(_Value, frozen=True):
    """How a table becomes links. The label in each field's `Part` says what that field means.

    Attributes:
        who: The columns that name each row's own person. Several columns are the parts of one
            name or, if the act is "shared", several members of the group.
        direction: What a link means, going from the person who acts to the person acted on. If it
            is empty, the direction is inferred from the links.
        is_guess: Whether the file only suggests that direction.
        options: Reading options that go with the recipe, such as the separator.
    """

    rows: Annotated[tuple[Rule, ...], Part("A row counts if", "rules", section="rows")] = ()
    kind: Annotated[str, Part("Each row's kind of link", "column", section="rows")] = ""
    two_way: Annotated[
        tuple[Rule, ...], _detail("A row's link runs both ways if", "rules", section="rows")
    ] = ()
    who: Annotated[Texts, Part("Who acts", "columns", section="who")] = ()
    names: Annotated[str, Part("Take names", "choice", NAMES, "who")] = "exact"
    who_id: Annotated[str, _detail("Their account's id", "column", section="who")] = ""
    followers: Annotated[str, _detail("Their follower count", "column", section="who")] = ""
    strip: Annotated[Texts, _detail("Strip from the start of names", "texts", section="who")] = ()
    has_namesakes: Annotated[
        bool, _detail("Two people may share a name, so go by ids", "switch", section="who")
    ] = False
    fills_down: Annotated[
        bool, _detail("An empty cell or a ditto repeats the name above", "switch", section="who")
    ] = False
    acts: Annotated[tuple[Act, ...], Part("On whom", "acts", section="whom")] = ()
    row_id: Annotated[str, _detail("Each row's own id", "column", section="whom")] = ""
    within: Annotated[str, _detail("Rows' ids start again in each", "column", section="whom")] = ""
    text: Annotated[str, _detail("Each row's own text", "column", section="whom")] = ""
    ignored: Annotated[
        Texts, _detail("Columns that are left out on purpose", "columns", section="whom")
    ] = ()
    time: Annotated[Texts, Part("The date, or its parts", "columns", section="when")] = ()
    weight: Annotated[str, Part("The weight", "column", section="when")] = ""
    end: Annotated[str, _detail("When the link ends", "column", section="when")] = ""
    post: Annotated[str, _detail("The post that is acted on", "column", section="when")] = ""
    keeps_zero: Annotated[
        bool, _detail("A weight of 0 is still a link", "switch", section="when")
    ] = False
    direction: Literal["", "follows", "influences", "mutual"] = ""
    is_guess: bool = False
    options: dict[str, str | Texts] = {}

    @property
    def ways(self) -> set[str]:
        """The ways that the recipe's acts use."""
        return {act.way for act in self.acts}

    @property
    def is_of_messages(self) -> bool:
        """Whether each row is a post or a mail that the row's own person wrote."""
        return self.names in ("accounts", "addresses")

    def to_text(self) -> str:
        """Return the recipe as one line of JSON, without the fields that have their default."""
        return msgspec.json.encode(self).decode()

    def to_plain(self) -> dict[str, Any]:
        """Return the recipe as plain dicts and lists, as `json.loads` would give them."""
        return msgspec.json.decode(self.to_text())

    @staticmethod
    def from_text(text: str) -> "Recipe":
        """Parse a recipe from JSON. The recipe may still be incomplete: see `check_complete`."""
        try:
            recipe = msgspec.json.decode(text, type=Recipe)
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            raise InputError(f"The recipe cannot be read: {str(error)[:200]}.") from None
        for name, part, value in _all_parts(recipe):
            if part.holds == "choice" and value not in part.choices:
                choices = ", ".join(map(quoted, part.choices))
                raise InputError(f"A recipe's {name} is one of {choices}, not {quoted(value)}.")
        for name in recipe.options:
            if name not in OPTIONS or OPTIONS[name].stage is Stage.RECIPE:
                raise InputError(f"A recipe cannot have the option {quoted(name)}.")
        return recipe


@cache
def parts_of(kind: type[_Value]) -> dict[str, Part]:
    """Return the `Part` of each field of `Recipe`, `Act` or `Rule`, by the field's name.

    A recipe's ``direction``, ``is_guess`` and ``options`` have no `Part`, and are left out.
    """
    hints = get_type_hints(kind, include_extras=True)
    return {name: h.__metadata__[0] for name, h in hints.items() if hasattr(h, "__metadata__")}


def columns_in(value: _Value) -> list[str]:
    """Return the name of every column that a recipe or an act reads."""
    found: list[str] = []
    for name, part, columns in _all_parts(value):
        if part.holds in ("column", "columns") and name != "ignored":
            found += [columns] if isinstance(columns, str) else columns
    return list(dict.fromkeys(filter(None, found)))


def with_columns(value: Value, renamed: Mapping[str, str]) -> Value:
    """Return a recipe, act or rule with its columns renamed. Any not in ``renamed`` is dropped."""
    parts: dict[str, Any] = {}
    for name, part in parts_of(type(value)).items():
        old = getattr(value, name)
        if part.holds == "column":
            parts[name] = renamed.get(old, "")
        elif part.holds == "columns":
            parts[name] = tuple(renamed[column] for column in old if column in renamed)
        elif part.holds in ("rules", "acts"):
            parts[name] = tuple(with_columns(inner, renamed) for inner in old)
    return value.changed(**parts)


def check_complete(recipe: Recipe) -> None:
    """Refuse a recipe that does not say enough, or whose parts cannot go together."""
    ways = recipe.ways
    if not recipe.acts:
        raise InputError("The recipe does not say on whom each row acts.")
    if len(recipe.acts) > MOST_ACTS:
        raise InputError(f"A recipe may have at most {MOST_ACTS} acts.")
    for way in ways & {*WHOLE_TABLE, "shared", "pair"} if len(recipe.acts) > 1 else ():
        raise InputError(f"“{WAYS[way].capitalize()}” cannot go with any other act.")
    if not (recipe.who or ways & {*WHOLE_TABLE, "pair"}):
        raise InputError("The recipe does not say who acts.")
    for act in recipe.acts:
        if not (act.columns or act.way in (*WHOLE_TABLE, "shared")):
            raise InputError(f"Choose the column that {WAYS[act.way].removeprefix('and ')}.")
        if len(act.columns) > 1 and act.way not in ("name", "list", "pair", "headings", "shared"):
            raise InputError(f"Choose just one column that {WAYS[act.way]}, and add another act.")
        if act.way == "row" and not recipe.row_id:
            raise InputError(
                "To find another row by its id, say which column has each row's own id."
            )
        if act.way == "name" and act.columns == recipe.who:
            raise InputError(
                "Who acts and who is acted on come from the same column. Change one of them."
            )


def _all_parts(value: _Value) -> Iterator[tuple[str, Part, Any]]:
    """Yield the name, `Part` and value of every field, including those of nested acts and rules."""
    for name, part in parts_of(type(value)).items():
        yield name, part, getattr(value, name)
        for inner in getattr(value, name) if part.holds in ("rules", "acts") else ():
            yield from _all_parts(inner)
