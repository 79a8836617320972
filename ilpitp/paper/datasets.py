"""The paper's real networks: where each comes from, and how the paper read it."""

from dataclasses import dataclass
from pathlib import Path

from ilpitp.files import read_file
from ilpitp.networks.network import Direction, Network
from ilpitp.support.errors import InputError


@dataclass(frozen=True)
class PublishedNetwork:
    """One of the paper's real networks, with the reading options that the paper used.

    ``n_nodes`` and ``n_arcs`` are the counts that the right file gives when it is read in that way.
    """

    name: str
    about: str
    credit: str
    file_name: str
    n_nodes: int
    n_arcs: int
    direction: Direction
    keep_loops: bool = False
    drop_isolated: bool = False
    url: str = ""

    def read(self, path: Path) -> Network:
        """Read a copy of the file as the paper did.

        Raise an `InputError` if its counts are wrong.
        """
        network = read_file(
            path,
            direction=self.direction,
            keep_loops=self.keep_loops,
            drop_isolated=self.drop_isolated,
        ).network
        if (network.n_nodes, network.n_arcs) != (self.n_nodes, self.n_arcs):
            raise InputError(
                f"It has {network.n_nodes:,} nodes and {network.n_arcs:,} arcs, "
                f"where {self.name} has {self.n_nodes:,} and {self.n_arcs:,}."
            )
        return network


REAL_NETWORKS = (
    PublishedNetwork(
        "Advogato",
        "Trust among developers of free software.",
        "KONECT; Massa, Salvetti and Tomasoni, 2009",
        "out.advogato",
        n_nodes=5_155,
        n_arcs=47_135,
        direction="follows",
        drop_isolated=True,
    ),
    PublishedNetwork(
        "Hamsterster",
        "Friendships on a site for pet owners.",
        "KONECT",
        "out.petster-friendships-hamster-uniq",
        n_nodes=1_858,
        n_arcs=25_068,
        direction="mutual",
    ),
    PublishedNetwork(
        "ego-Facebook",
        "Circles of friends on Facebook.",
        "SNAP; McAuley and Leskovec, 2012",
        "facebook_combined.txt.gz",
        n_nodes=4_039,
        n_arcs=176_468,
        direction="mutual",
        url="https://snap.stanford.edu/data/facebook_combined.txt.gz",
    ),
    PublishedNetwork(
        "email-Eu-core",
        "E-mail within a European research institution.",
        "SNAP; Yin, Benson, Leskovec and Gleich, 2017",
        "email-Eu-core.txt.gz",
        n_nodes=1_005,
        n_arcs=25_571,
        direction="follows",
        keep_loops=True,
        url="https://snap.stanford.edu/data/email-Eu-core.txt.gz",
    ),
    PublishedNetwork(
        "CollegeMsg",
        "Private messages on a university's social network.",
        "SNAP; Panzarasa, Opsahl and Carley, 2009",
        "CollegeMsg.txt.gz",
        n_nodes=1_899,
        n_arcs=20_296,
        direction="follows",
        url="https://snap.stanford.edu/data/CollegeMsg.txt.gz",
    ),
    PublishedNetwork(
        "Ning",
        "Friendships and groups on a platform for online communities.",
        "Ben-Gurion University's Social Networks Security Research Group",
        "ning.csv",
        n_nodes=10_298,
        n_arcs=76_262,
        direction="follows",
    ),
)

SNAP_NETWORKS = {dataset.name: dataset for dataset in REAL_NETWORKS if dataset.url}
"""The only networks that are ever downloaded."""
