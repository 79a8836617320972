"""Run the paper's experiments, and set its figures beside ours."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.indices import indices_at
from ilpitp.networks.network import Network
from ilpitp.paper import published
from ilpitp.paper.datasets import REAL_NETWORKS
from ilpitp.paper.generator import small_world
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent


class Comparison(NamedTuple):
    """One published figure and ours, rounded as the paper prints it."""

    network: str
    alpha: float | None
    measure: str
    paper: float
    ours: float


def real_network_files(folder: Path) -> dict[str, Path]:
    """Find the paper's networks by file name in a folder or its subfolders; return their paths."""
    names = {_stem(dataset.file_name): dataset.name for dataset in REAL_NETWORKS}
    return {
        names[_stem(path.name)]: path
        for path in [*sorted(folder.glob("*/*")), *sorted(folder.glob("*"))]
        if _stem(path.name) in names and path.is_file()
    }


def find_real_networks(folder: Path) -> tuple[dict[str, Network], list[str]]:
    """Read the paper's networks from a folder or its subfolders.

    Return the networks by name, and a note on each network whose file is missing or wrong.
    """
    if not folder.is_dir():
        raise InputError(f'"{folder}" is not a folder. Name the folder that holds the networks.')
    paths = real_network_files(folder)
    found, notes = {}, []
    for dataset in REAL_NETWORKS:
        path = paths.get(dataset.name)
        if path is None:
            notes.append(
                f"{dataset.name} is left out: there is no {dataset.file_name} in {folder}."
            )
            continue
        try:
            found[dataset.name] = dataset.read(path)
        except InputError as error:
            notes.append(f"{dataset.name} is left out: {path} is not the right file. {error}")
    return found, notes


def reproduce(
    real_networks: dict[str, Network], *, random_seed: int = 0, progress: Progress = silent
) -> pd.DataFrame:
    """Compare our figures with the paper's, for its nine small worlds and the given real networks.

    The table has one row for each published figure.
    """
    rows: list[Comparison] = []
    names = [*published.STRONG_INFLUENCERS_PCT, *real_networks]
    for done, name in enumerate(names):
        progress(done / len(names))
        if name in real_networks:
            rows += _compare_real(name, real_networks[name])
        else:
            rows += _compare_small_world(name, random_seed)
    progress(1)
    frame = pd.DataFrame(rows)
    frame["difference"] = (frame["ours"] - frame["paper"]).round(4)
    frame["note"] = [published.ERRATA.get(row[:3], "") for row in rows]
    return frame


def _compare_small_world(name: str, random_seed: int) -> Iterator[Comparison]:
    """Generate one of the paper's small worlds, and yield its published figures beside ours.

    The name "WS-10-33" means k = 10, with 33% of the links two-way. The figures are the network's
    size and, at each alpha, the percentage of *strong influencers*: nodes with an ILP of at least
    0.99.
    """
    k, two_way_pct = map(int, name.split("-")[1:])
    n = published.SIZES[name][0]
    network = small_world(n, k, published.SMALL_WORLD_REWIRING, two_way_pct / 100, random_seed)
    yield from _compare_size(name, network)
    figures = published.STRONG_INFLUENCERS_PCT[name]
    for alpha, figure in zip(published.SMALL_WORLD_ALPHAS, figures, strict=True):
        is_strong = indices_at(network, alpha).ilp >= 0.99
        ours = round(100 * is_strong.mean(), 2)
        yield Comparison(name, alpha, "strong_influencers_pct", figure, ours)


def _compare_real(name: str, network: Network) -> Iterator[Comparison]:
    """Yield a real network's published figures beside ours.

    They are its size and, at each alpha, its mibp, mtbp and percentages of launchers and targets.
    """
    yield from _compare_size(name, network)
    for column, alpha in enumerate(published.REAL_ALPHAS):
        indices = indices_at(network, alpha)
        ours = {
            "launchers_pct": round(100 * indices.is_launcher.mean(), 2),
            "mibp": round(indices.mibp or np.nan, 4),
            "targets_pct": round(100 * indices.is_target.mean(), 2),
            "mtbp": round(indices.mtbp or np.nan, 4),
        }
        for measure, figures in published.REAL_RESULTS[name].items():
            yield Comparison(name, alpha, measure, figures[column], ours[measure])


def _compare_size(name: str, network: Network) -> Iterator[Comparison]:
    sizes = network.n_nodes, network.n_links, int(network.degree.min()), int(network.degree.max())
    for measure, paper, ours in zip(
        published.SIZE_MEASURES, published.SIZES[name], sizes, strict=True
    ):
        yield Comparison(name, None, measure, paper, ours)


def _stem(file_name: str) -> str:
    """Return a file's name in lower case, without any ending .gz, .txt or .csv."""
    return file_name.casefold().removesuffix(".gz").removesuffix(".txt").removesuffix(".csv")
