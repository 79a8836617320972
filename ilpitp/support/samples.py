"""The bundled sample networks, and where the dashboard's files are."""

from pathlib import Path
from typing import NamedTuple

PACKAGE = Path(__file__).resolve().parents[1]

APP_FOLDER = PACKAGE / "_app" if (PACKAGE / "_app" / "app.py").exists() else PACKAGE.parent
"""Holds app.py, pages and sample_data: inside an installed wheel, or the top of a checkout."""

OPEN_VARIABLE = "ILPITP_OPEN"
"""How `ilpitp app FILE` tells the dashboard which file to open, and with which options."""


class Sample(NamedTuple):
    """A bundled network. Its key in `SAMPLES` is its file's name and its name in links."""

    title: str
    about: str


SAMPLES = {
    "followers": Sample(
        "Followers (synthetic)", "2,000 made-up handles in eight communities, each with a price."
    ),
    "hashtag": Sample(
        "A hashtag (synthetic)", "Five months of made-up posts and reposts, with follower counts."
    ),
    "karate": Sample("Karate club", "34 members of a club that split in two (Zachary, 1977)."),
    "les-miserables": Sample("Les Misérables", "77 characters who share scenes (Knuth, 1993)."),
    "g1": Sample("G1, the paper’s example", "A reconstruction of the paper’s nine-node graph."),
}


def sample_files(key: str) -> tuple[Path, Path | None]:
    """A sample's links, and its node table if it has one."""
    links = APP_FOLDER / "sample_data" / f"{key}.csv"
    nodes = links.with_stem(f"{key}-nodes")
    return links, nodes if nodes.exists() else None


def sample_adoptions(key: str) -> Path | None:
    """A sample's record of a past campaign, if it has one."""
    path = APP_FOLDER / "sample_data" / f"{key}-adoptions.csv"
    return path if key in SAMPLES and path.exists() else None
