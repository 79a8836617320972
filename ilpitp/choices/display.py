"""How the dashboard shows a study, and where the user is looking. No result depends on this."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, ClassVar, Literal

from msgspec import Meta

from ilpitp.choices.people import People, Person
from ilpitp.choices.periods import Every
from ilpitp.choices.stored import Stored, make_read_only

BY_CLASS = "launchers and targets"
"""The value of `Display.colour` that colours by launcher and target, even if leaders are shown."""

MEASURE = "measure: "
"""The prefix that marks a colour, a size or an axis as one of our measures, not an attribute."""

Coordinate = Annotated[float, Meta(ge=-1e7, le=1e7)]


@dataclass(frozen=True)
class Filter:
    """Which values of one column pass a table's filter. A field that is unset lets all pass."""

    least: float | None = None
    most: float | None = None
    contains: str = ""
    among: tuple[str, ...] = ()


@dataclass(frozen=True)
class Listing:
    """How one table of people is filtered and sorted.

    Attributes:
        filters: The filter on each column, by the column's name.
        order: The column to sort by, in descending order if ``falling``.
        metrics: Whether the table also shows the classic metrics.
    """

    filters: Mapping[str, Filter] = field(default_factory=dict)
    order: str | None = None
    falling: bool = True
    metrics: bool = False

    def __post_init__(self) -> None:
        make_read_only(self, "filters")


@dataclass(frozen=True)
class Sandbox:
    """What a student has drawn on the Learn page, among the people A to H.

    Attributes:
        puzzle: The title of the puzzle that is being solved; empty for free play.
        changed: The links that were added or removed, in alphabetical order. ``AB`` means that B
            follows A.
    """

    puzzle: str = ""
    changed: tuple[Annotated[str, Meta(pattern=r"^[A-H]{2}\Z")], ...] = ()


@dataclass(frozen=True)
class Lessons:
    """How far a student has got in each lesson.

    Attributes:
        wave: The wave of the worked cascade that is shown.
        guess: The person whom the student takes for a launcher.
        is_revealed: Whether the student has been shown if that guess is right.
        held: In the sandbox, the first person of the link that is being drawn.
        warned: In the game, the people whom the student has warned of the rumour.
        outcome: In the game, whether the student's choice or the best is played out, if either.
    """

    wave: Annotated[int, Meta(ge=0)] = 0
    guess: str | None = None
    is_revealed: bool = False
    held: Annotated[str, Meta(pattern=r"^[A-H]\Z")] | None = None
    warned: tuple[str, ...] = ()
    outcome: Literal["yours", "best"] | None = None


@dataclass(frozen=True)
class Look:
    """How the drawing and the scatter look. `Display.colour` has the drawing's colours.

    Attributes:
        size: The measure or the attribute that people are sized by; None for their followers.
        has_widths: Whether a link's width shows its weight.
        hides_crumbs: Whether tiny components, which are linked to nothing else, are left out.
        is_full: Whether the drawing fills the window.
        moved: The coordinates to which the user has dragged people, by id in the file of links.
        scatter: The measures or attributes on the scatter's x and y axes.
    """

    size: str | None = None
    has_widths: bool = False
    hides_crumbs: bool = False
    hides_names: bool = False
    is_full: bool = False
    moved: Mapping[str, tuple[Coordinate, Coordinate]] = field(default_factory=dict)
    scatter: tuple[str, str] = (f"{MEASURE}degree", f"{MEASURE}reach")

    def __post_init__(self) -> None:
        make_read_only(self, "moved")


Section = Literal["groups", "bridges", "time"]
"""A view of the Groups & time page, each of which can go into the report."""


@dataclass(frozen=True)
class Breakdown:
    """What the Groups & time page shows. `Display.group` has the attribute that makes the groups.

    Attributes:
        led: The name of the group whose leaders are listed; None for every group's.
        pair: The names of two groups. The people of the first who reach the second are listed.
        is_whole: Whether groups are compared by whole cascades, and not by the first wave.
        every: The length of a period; None for the length that suits the dates.
        period: The name of the period that is drawn.
        in_report: The views that go into the report.
    """

    led: str | None = None
    pair: tuple[str, str] | None = None
    is_whole: bool = False
    every: Every | None = None
    period: str | None = None
    in_report: tuple[Section, ...] = ()


@dataclass(frozen=True)
class Display(Stored):
    """How the dashboard shows a study. docs/projects.md describes each field.

    Projects store these fields, so no field may change its meaning.
    """

    ROLES: ClassVar[Mapping[str, str]] = {
        "hearers": "hearing a rumour",
        "compared": "",
        "followed": "",
        "watched": "",
        "selected": "",
        "looked_up": "",
    }

    listings: Mapping[str, Listing] = field(default_factory=dict)
    colour: str | None = None
    look: Look = field(default_factory=Look)
    group: str | None = None
    breakdown: Breakdown = Breakdown()
    compared: People | None = None
    followed: People | None = None
    hearers: People | None = None
    watched: Person | None = None
    selected: People = ()
    watches_selected: bool = False
    looked_up: Person | None = None
    tabs: Mapping[str, str] = field(default_factory=dict)
    sandbox: Sandbox = Sandbox()
    lessons: Lessons = Lessons()

    def __post_init__(self) -> None:
        make_read_only(self, "listings", "tabs")

    def for_any_network(self) -> "Display":
        """Return a display with only the open tabs, the sandbox and the lessons kept.

        These name no person or column, so they can be carried to another network.
        """
        return Display(tabs=self.tabs, sandbox=self.sandbox, lessons=self.lessons)
