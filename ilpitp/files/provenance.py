"""Describe how a file was read, in sentences that a report can quote."""

from ilpitp.files.building import Reading
from ilpitp.networks.provenance import Provenance


def provenance_of(reading: Reading, title: str) -> Provenance:
    """Return the `Provenance` of a reading. The counts of rows are in its table, not its text."""
    sentences = (
        f"Format: {reading.format}.",
        f"{reading.direction_sentence} {reading.direction_reason}",
        *filter(None, [reading.filters]),
        *reading.warnings,
        *reading.remarks,
        *(["The model ignores the links’ weights."] * (reading.links.weights is not None)),
    )
    rows = reading.rows.to_frame().drop(columns="lines", errors="ignore")
    recipe = reading.recipe.to_plain() if reading.recipe else None
    rows = rows[rows["count"] > 0]
    return Provenance(title, reading.direction_sentence, sentences, rows, recipe, reading.filters)
