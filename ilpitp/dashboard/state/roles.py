"""The part that each of a table's columns plays in a reading, and the options that say so."""

from collections.abc import Mapping
from typing import Any

from ilpitp.files import Reading
from ilpitp.files.options import NO_COLUMN

ROLES = {
    "source": "From",
    "target": "To",
    "via": "Shared group",
    "value": "Weight",
    "time": "Time",
    "post": "Post",
    "": "Not used",
}
"""Each role's title, by the option that names its column."""
ENDS = ("source", "target", "via")

Roles = Mapping[str, str]
"""The role of each column that has one."""


def roles_in(reading: Reading) -> Roles | None:
    """None for a file that is not read column by column, such as a matrix or a roster."""
    roles = {
        column: decision.option
        for decision in reading.decisions
        if decision.option in ROLES
        for column in (
            [decision.value] if isinstance(decision.value, str) else decision.value or ()
        )
        if column in reading.columns
    }
    has_ends = "source" in roles.values() and not lacking(roles)
    return roles if has_ends else None


def with_role(roles: Roles, column: str, role: str) -> Roles:
    """Several columns can be targets, and any other role has one. The two ends can be swapped."""
    before = roles.get(column, "")
    is_swap = {before, role} == {"source", "target"} and len(_having(roles, "target")) == 1
    displaced = {"target": ["via"], "via": ["via", "target"]}.get(role, [role])
    others = {
        other: before if is_swap and own == role else own
        for other, own in roles.items()
        if other != column and (is_swap or own not in displaced)
    }
    return others | ({column: role} if role else {})


def lacking(roles: Roles) -> list[str]:
    """The ends that no column has yet."""
    if "via" in roles.values():
        return []
    return [end for end in ("source", "target") if end not in roles.values()]


def options_for(before: Roles, after: Roles) -> dict[str, Any]:
    """The options for the roles that changed. A change of one end fixes the others too."""
    changed = {role for role in ROLES if _having(before, role) != _having(after, role)}
    options: dict[str, Any] = {}
    for role in changed.union(ENDS) if changed.intersection(ENDS) else changed:
        columns = _having(after, role)
        if role in ENDS:
            options[role] = (columns if role == "target" else "".join(columns)) or None
        else:
            options[role] = columns[0] if columns else NO_COLUMN
    return options


def _having(roles: Roles, role: str) -> list[str]:
    return [column for column, own in roles.items() if own == role]
