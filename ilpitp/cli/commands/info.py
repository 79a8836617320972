"""Say how a file was read, and give the network's statistics."""

from __future__ import annotations

import argparse
import json
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ilpitp.cli.inputs import add_reading_options, flags_for
from ilpitp.cli.terminal import write_out
from ilpitp.support.wording import printable, shortened

if TYPE_CHECKING:
    from ilpitp.analysis.statistics import Statistics
    from ilpitp.files import Reading
    from ilpitp.files.project import Project
    from ilpitp.support.arrays import Ints


def configure(parser: argparse.ArgumentParser) -> None:
    about = "print one JSON object instead of the text"
    parser.add_argument("--json", action="store_true", help=about)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Print how the file was read, its statistics and any project's settings, as text or JSON."""
    from ilpitp.cli.request import Request
    from ilpitp.study import results
    from ilpitp.study.opening import at_opening_alpha
    from ilpitp.study.saving import project_of

    request = Request(args)
    study = request.open(quietly=True)
    reading, figures = study.dataset.reading, study.get(results.statistics)
    assert reading
    project = project_of(study) if request.project else None
    if args.json:
        saved = {"settings": project.plain_settings()} if project else {}
        opened = at_opening_alpha(replace(study, is_alpha_chosen=project is not None))
        record = _json_record(reading, figures)
        record["suggested_alpha"] = float(opened.settings.alpha)
        text = json.dumps(record | saved, indent=2, ensure_ascii=False)
    else:
        text = "\n\n".join(
            [*_paragraphs(reading, figures), *([_project_section(project)] if project else [])]
        )
    write_out(f"{text}\n".encode(errors="replace"))


def _json_record(reading: Reading, figures: Statistics) -> dict[str, Any]:
    """Return the statistics and the account of the reading, as plain data for ``--json``."""
    from ilpitp.files.decisions import repeating_options

    rows = reading.rows.to_frame().set_index("fate")
    return {
        **figures._asdict(),
        "direction": reading.network.direction,
        "format": reading.format,
        "sheet": reading.sheet,
        "source": reading.source,
        "target": reading.target,
        "attributes": list(reading.network.attributes.columns),
        "node_rows": reading.node_rows,
        "node_rows_matched": reading.node_rows_matched,
        "rows": rows[["count", "lines"]].to_dict("index"),
        "notes": list(reading.network.notes),
        "plan": {d.option: {"value": d.value, "reason": d.reason} for d in reading.decisions},
        "options": repeating_options(reading.decisions),
        "recipe": reading.recipe and reading.recipe.to_plain(),
        "warnings": list(reading.warnings),
        "suggested_max_recipients": reading.mass_mails and reading.mass_mails.limit,
        "is_direction_guessed": reading.network.is_direction_guessed,
    }


def _paragraphs(reading: Reading, figures: Statistics) -> list[str]:
    """Return the paragraphs of the text: how the file was read, its statistics, and any notes."""
    rows = {
        fate.capitalize(): f"{count:,}" + (f"  (on {lines})" if lines else "")
        for fate, count, _, lines in reading.rows.to_frame().itertuples(index=False)
        if count
    }
    paragraphs = [
        "\n".join([reading.direction_sentence, *(f"Warning: {w}" for w in reading.warnings)]),
        *_decision_sections(reading),
        "First rows\n" + _preview(reading),
        _section("Every row, by line", rows),
        _section("Statistics", _statistics(figures)),
        _section("Nodes by degree", _degree_bars(reading.network.degree)),
    ]
    remarks = [note for note in reading.notes if note not in reading.warnings]
    if mass := reading.mass_mails:
        remarks.append(f"{mass.sentence} To leave them out, add --max-recipients {mass.limit}.")
    if remarks:
        paragraphs.append("\n  ".join(["Notes", *remarks]))
    return paragraphs


def _project_section(project: Project) -> str:
    """List a project's files, its alpha, and the settings that differ from the defaults."""
    from ilpitp.choices.display import Display
    from ilpitp.choices.settings import Settings

    usual: dict[str, Any] = Settings().to_plain() | Display().to_plain()
    usual |= {"alpha": None, "reading": {}}
    files = {"links": project.links, "people": project.people, "adoptions": project.adoptions}
    entries = {part: printable(file.name) for part, file in files.items() if file}
    for name, value in project.plain_settings().items():
        if value != usual[name]:
            text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            entries[name] = printable(shortened(text, 200))
    return _section("Saved in the project", entries)


def _decision_sections(reading: Reading) -> list[str]:
    """Describe the reader's decisions, its reasons, and the flags that would repeat them."""
    from ilpitp.files.decisions import repeating_options
    from ilpitp.files.recipes.describing import in_words

    made = [decision for decision in reading.decisions if decision.value is not None]
    values = {d.title: printable(d.shown) for d in made} | {"Format": reading.format}
    values["Attributes"] = printable(", ".join(reading.network.attributes.columns))
    paragraphs = [
        _section("How it was read", values),
        _section("Why", {decision.title: decision.reason for decision in made}),
        "To read it the same way with no guessing\n"
        f"  {printable(flags_for(repeating_options(made)))}",
    ]
    if (recipe := reading.recipe) is None:
        return paragraphs
    lines = [
        f"  {question * (not index):<12}  {printable(line)}"
        for question, answers in in_words(recipe).items()
        for index, line in enumerate(answers)
    ]
    flag = printable(flags_for({"recipe": recipe.to_text()}))
    if reading.settings.recipe:
        paragraphs.pop()
    return [*paragraphs, "\n".join(["Recipe", *lines]), f"To read another such file\n  {flag}"]


def _degree_bars(degree: Ints) -> dict[str, str]:
    """Draw a histogram of degrees in text, by bin. The bins double: 0, 1, 2-3, 4-7 and so on."""
    import numpy as np

    counts = np.bincount(np.frexp(degree)[1]).tolist()
    bars = {}
    for bits, count in enumerate(counts):
        span = f"{2 ** (bits - 1):,}-{2**bits - 1:,}" if bits > 1 else str(bits)
        bars[span] = f"{'#' * -(-40 * count // max(counts))} {count:,}".lstrip()
    return bars


def _statistics(figures: Statistics) -> dict[str, str]:
    """Return each of the network's statistics as text, by its title."""
    share = figures.largest_component / figures.nodes
    return {
        "Nodes": f"{figures.nodes:,}",
        "Links": f"{figures.links:,}",
        "Arcs": f"{figures.arcs:,}",
        "Density": f"{figures.density:.4g}",
        "Lowest degree": f"{figures.lowest_degree:,}",
        "Mean degree": f"{figures.mean_degree:,.2f}",
        "Highest degree": f"{figures.highest_degree:,}",
        "Isolated nodes": f"{figures.isolated:,}",
        "Largest strongly connected component": f"{figures.largest_component:,} ({share:.2%})",
    }


def _preview(reading: Reading) -> str:
    """Return the file's first five rows and eight columns as aligned text."""
    cells = reading.preview.iloc[:5, :8].replace(r"[\x00-\x1f\x7f-\x9f]", " ", regex=True)
    rows = [["line", *cells.columns], *([str(n), *row] for n, *row in cells.itertuples())]
    most = 90 if cells.shape[1] == 1 else 24
    widths = [min(most, max(map(len, column))) for column in zip(*rows, strict=True)]
    return "\n".join(
        "".join(f"  {cell[:n]:<{n}}" for cell, n in zip(row, widths, strict=True)).rstrip()
        for row in rows
    )


def _section(title: str, entries: dict[str, Any]) -> str:
    """Return a title above aligned names and values. Entries with an empty value are left out."""
    width = max(map(len, entries), default=0)
    return "\n".join([title, *(f"  {k:<{width}}  {v}" for k, v in entries.items() if v)])
