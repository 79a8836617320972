"""The tables that follow the brief: the hires with their full names, and the top launchers."""

import pandas as pd

from ilpitp.analysis.advice import ROWS_IN_FULL_ORDER
from ilpitp.exports.report.findings import Findings
from ilpitp.exports.report.tables import TextTable, table
from ilpitp.text import recommendation, teams
from ilpitp.text.column_titles import label


def listings(findings: Findings) -> list[TextTable]:
    """Return the table of hires and the shortlist, or as many of the two as this report has."""
    return [it for it in (_hires(findings), _shortlist(findings)) if it]


def _shortlist(findings: Findings) -> TextTable | None:
    """Return the table of the top launchers, or None for a team or fewer than two launchers."""
    advice = findings.advice
    if findings.plan or len(advice.ranked) < 2:
        return None
    first = advice.ranked[:ROWS_IN_FULL_ORDER]
    which = "The" if len(first) == len(advice.ranked) else f"The first {len(first)} of the"
    gloss = (
        f"{which} {len(advice.ranked):,} launchers: the safe by cost, then the rest by chance. "
        f"{recommendation.critical_meaning(advice)} The saving is against the most followed."
    )
    columns = [
        "node",
        "degree",
        *_cost(findings),
        "reach",
        "chance",
        "critical_alpha",
        "saving_pct",
    ]
    return table(findings.shortlist.loc[first].filter(columns), "The shortlist", gloss)


def _hires(findings: Findings) -> TextTable | None:
    """Return the table of everyone whom the report recommends, with the brief's alternates."""
    offer, network = findings.offer, findings.study.network
    if offer is None:
        return None
    if findings.plan:
        members, columns = teams.member_rows(findings.plan)
        rows = members[columns]
    else:
        nodes = offer.own.nodes
        rows = findings.advice.indices.to_frame(nodes).assign(cost=offer.costs.values[nodes])
        rows = rows[["node", "degree", *_cost(findings), "reach"]]
    effects = [label(it) for it in rows if it not in ("node", "degree", "cost")]
    gloss = " ".join(f"{it.title}: {it.help[0].lower()}{it.help[1:]}" for it in effects)
    others = offer.hires["alternate"].dropna()
    alternates = pd.Series(network.names[others.to_numpy(int)], others.index)
    return table(rows.assign(alternate=alternates), "The hires in full", gloss)


def _cost(findings: Findings) -> list[str]:
    """Return ``["cost"]``, or no column if the cost would only repeat the followers in the file."""
    return ["cost"] if findings.advice.costs.price or findings.study.network.model.column else []
