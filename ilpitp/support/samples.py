"""The bundled sample networks, and where the dashboard's files are."""

from pathlib import Path
from typing import NamedTuple

PACKAGE = Path(__file__).resolve().parents[1]

APP_FOLDER = PACKAGE / "_app" if (PACKAGE / "_app" / "app.py").exists() else PACKAGE.parent
"""The folder of app.py, pages and sample_data: in an installed wheel, or the top of a checkout."""

OPEN_VARIABLE = "ILPITP_OPEN"
"""The environment variable by which `ilpitp app FILE` gives the dashboard a file and options."""


class Sample(NamedTuple):
    """A bundled network. Its key in `SAMPLES` is the stem of its file, and its name in URLs."""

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
    """Return the paths of a sample's links and of its table of nodes, if it has one."""
    links = APP_FOLDER / "sample_data" / f"{key}.csv"
    nodes = links.with_stem(f"{key}-nodes")
    return links, nodes if nodes.exists() else None


def sample_adoptions(key: str) -> Path | None:
    """Return the path of a sample's file of past adoptions, or None if it has none."""
    path = APP_FOLDER / "sample_data" / f"{key}-adoptions.csv"
    return path if key in SAMPLES and path.exists() else None
