"""A network with what was chosen on it, and which of those choices carry over to another."""

from dataclasses import replace
from typing import Any, NamedTuple

from ilpitp.analysis.communities import COMMUNITY
from ilpitp.dashboard.state.workspace import Source, Workspace
from ilpitp.files import network_bytes
from ilpitp.files.project import Project, Upload, plan_of
from ilpitp.progress import Progress, silent
from ilpitp.settings import ROLES, Settings

_OF_ANY_NETWORK = (
    *("rule", "alpha", "min_ilp", "missing_links", "alpha_doubt", "ignoring", "confidence"),
    *("coverage", "max_seeds", "equal_cost", "protected", "tabs"),
)
_MOST_AS_GRAPHML = 2_000_000
_PLAIN_PRICES = ("price", "cost", "fee")


class Work(NamedTuple):
    """All that a reload, a shared link or a saved project brings back."""

    workspace: Workspace
    settings: Settings
    adoptions: Upload | None = None


def fresh_work(workspace: Workspace, before: Settings | None = None) -> Work:
    """Work on an unrelated network. Only the choices that name nothing carry over."""
    kept = {name: getattr(before, name) for name in _OF_ANY_NETWORK} if before else {}
    price = _usual_price(workspace)
    return Work(workspace, Settings(workspace.reading_options, price=price, **kept))


def carried_over(work: Work, workspace: Workspace) -> Work:
    """The same work on another reading of the file, or on corrected links."""
    settings = work.settings.changed(reading=workspace.reading_options, team=None)
    is_same = workspace.price_columns == work.workspace.price_columns
    if not is_same and settings.price not in workspace.price_columns:
        settings = settings.changed(price=_usual_price(workspace))
    return Work(workspace, settings, work.adoptions)


def applicable(settings: Settings, workspace: Workspace) -> Settings:
    """Without the people and columns that this network lacks.

    The session keeps those, so that they count again once a filter of links is undone.
    """
    network = workspace.network
    columns = {*network.attributes.columns, COMMUNITY}
    changes: dict[str, Any] = {}
    for role in (*ROLES, "team"):
        if names := getattr(settings, role):
            changes[role] = tuple(name for name in names if name in network.positions)
    for role in ("seed", "looked_up"):
        if (name := getattr(settings, role)) is not None and name not in network.positions:
            changes[role] = None
    for use in ("strength", "price", "colour", "group"):
        if getattr(settings, use) not in columns:
            changes[use] = None
    if settings.audience and settings.audience[0] not in columns:
        changes["audience"] = None
    return replace(settings, **changes)


def project_of(work: Work) -> Project:
    """With the user's own files as they came. A network that had none is exported."""
    workspace, settings = work.workspace, applicable(work.settings, work.workspace)
    if workspace.source is None or workspace.reading is None:
        # GraphML keeps the people's order, on which the trials depend, but is ten times as long.
        format = "graphml" if workspace.network.n_arcs <= _MOST_AS_GRAPHML else "csv"
        links = Upload(
            f"{workspace.title}.{format}", network_bytes(workspace.network, None, format)
        )
        return Project(settings, links, adoptions=work.adoptions)
    return Project(settings, *workspace.source.files(), work.adoptions, plan_of(workspace.reading))


def work_of(project: Project, progress: Progress = silent) -> Work:
    """The reverse of `project_of`."""
    reading, options = project.read(progress)
    source = Source(project.links.name, project.links, {**options, "nodes": project.people})
    workspace = Workspace(source.title, reading.network, source.origin, source, reading)
    return Work(workspace, replace(project.settings, reading=options), project.adoptions)


def _usual_price(workspace: Workspace) -> str | None:
    """A column is taken for the cost unasked only if it is plainly a price."""
    plain = (name for name in workspace.price_columns if name.casefold() in _PLAIN_PRICES)
    return next(plain, None)
