"""What the public functions share: a study of their arguments, and a table with its findings."""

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
    """A study under the model that the network has. Its results are freed when it is."""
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
    """The table as users get it, with what does not fit its rows in ``attrs``."""
    table = table.copy(deep=False)
    table.attrs = dict(findings.items())
    return table
