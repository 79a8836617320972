"""Helpers of the public functions, to build a study from arguments and to annotate a table."""

from typing import Any, Unpack

import pandas as pd

from ilpitp.networks.network import Names, Network
from ilpitp.study.dataset import Dataset
from ilpitp.study.runner import Runner
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices
from ilpitp.support.errors import InputError


def study_of(
    network: Network,
    *,
    exclude: Names = (),
    require: Names = (),
    scheduler: str | None = None,
    **choices: Unpack[Choices],
) -> Study:
    """Build a study of a network, under the network's own model and with the given settings.

    The study has a cache of its own, so its results are freed when the study is.
    """
    check_network(network)
    title = network.provenance.title if network.provenance else "Your network"
    dataset = Dataset(title, network)
    choices["excluded"], choices["required"] = map(dataset.people_called, (exclude, require))
    return Study(dataset, runner=Runner(scheduler=scheduler)).choose(**choices)


def check_network(network: object) -> None:
    """Refuse a file name, a table or a graph where a `Network` belongs, and say how to make one."""
    if not isinstance(network, Network):
        raise InputError(
            f"This needs a Network, not a {type(network).__name__}. Make one with read_network, "
            "from a file or a DataFrame, or with Network.from_networkx."
        )


def with_findings(table: pd.DataFrame, **findings: Any) -> pd.DataFrame:
    """Return a copy of a table whose ``attrs`` hold the findings that do not belong to a row."""
    table = table.copy(deep=False)
    table.attrs = dict(findings.items())
    return table
