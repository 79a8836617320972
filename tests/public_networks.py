"""Other people's networks, which are not in the repository. ``make networks`` fetches them.

public_networks.csv lists each file, its counts when read with direction ``follows``, whom to
credit, and its source: an address to fetch, or else a repository that holds a copy.
"""

import csv
import io
import os
import sys
from http.client import HTTPException
from pathlib import Path
from urllib.request import urlopen

from ilpitp import InputError, read_network
from ilpitp.files import write_whole
from ilpitp.files.unpacking import unpack

FOLDER = Path(os.environ.get("ILPITP_NETWORKS") or Path(__file__).parents[1] / ".networks")

with Path(__file__).with_suffix(".csv").open(encoding="utf-8") as _listing:
    LISTED = {row["file"]: row for row in csv.DictReader(_listing)}


def fetch(row: dict[str, str], folder: Path) -> None:
    """Download one file, check it by its counts, and keep it under its listed name."""
    with urlopen(row["source"], timeout=60) as response:
        data = response.read()
    if not row["file"].endswith(".gz"):
        data = unpack(io.BytesIO(data)).data
    if row["nodes"]:
        network = read_network(io.BytesIO(data), direction="follows")
        if (network.n_nodes, network.n_arcs) != (int(row["nodes"]), int(row["arcs"])):
            raise InputError(f"It is not the listed network, but {network}.")
    path = folder / row["file"]
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole(path, data)


def main() -> None:
    failures = 0
    for name, row in LISTED.items():
        if row["source"].startswith("http") and not (FOLDER / name).exists():
            print(f"{name}, from {row['source']}", flush=True)
            try:
                fetch(row, FOLDER)
            except (OSError, HTTPException, InputError) as error:
                print(f"  failed: {error}", file=sys.stderr)
                failures += 1
    sys.exit(f"{failures} could not be fetched into {FOLDER}." if failures else 0)


if __name__ == "__main__":
    main()
