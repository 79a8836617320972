"""A reading in sentences, which a report quotes."""

from ilpitp.files.building import Reading
from ilpitp.networks.provenance import Provenance

_FILTERS = {
    "min_weight": "Only pairs whose weights add up to at least {} were kept.",
    "since": "Links from before {} were left out.",
    "until": "Links from after {} were left out.",
}


def provenance_of(reading: Reading, title: str) -> Provenance:
    """The sentences leave out the count of each kind of row, which has its own table."""
    given = vars(reading.settings)
    sentences = (
        f"Format: {reading.format}.",
        f"{reading.direction_sentence} {reading.direction_reason}",
        *(text.format(given[name]) for name, text in _FILTERS.items() if given[name] is not None),
        *reading.warnings,
        *reading.remarks,
        *(["The model ignores the links’ weights."] * (reading.links.weights is not None)),
    )
    rows = reading.rows.to_frame().drop(columns="lines", errors="ignore")
    recipe = reading.recipe.to_plain() if reading.recipe else None
    return Provenance(title, reading.direction_sentence, sentences, rows[rows["count"] > 0], recipe)
