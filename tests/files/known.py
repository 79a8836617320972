"""The folders of files with a listed answer, and how a reading of one is judged."""

import json
import re
from itertools import combinations
from pathlib import Path

from ilpitp import InputError, read_network
from ilpitp.analysis.costs import node_costs
from ilpitp.files import AmbiguousFile
from tests.files.examples import arcs

HERE = Path(__file__).parent


def answers_in(folder):
    return json.loads((HERE / folder / "expected.json").read_text(encoding="utf-8"))


def gives(network, answer):
    """A link [a, b] means that a follows b. Nodes with no link may be kept or not."""
    if "prices" in answer:
        prices = dict(zip(network.names, node_costs(network, "price").values, strict=True))
        if prices != answer["prices"]:
            return False
    if "links" not in answer:
        return "prices" in answer
    wanted = {(b, a) for a, b in answer["links"]}
    both = wanted | {pair[::-1] for pair in wanted}
    allowed = {True: [both], False: [wanted], None: [wanted, both]}[answer["mutual"]]
    return arcs(network) in allowed and set(network.names) <= set(answer["nodes"])


def verdict(folder, name, answer):
    """Right, right with a needless warning, warned, asked, refused, or silently wrong."""
    path, options = HERE / folder / name, dict(answer.get("options", {}))
    if "nodes" in options:
        options["nodes"] = HERE / folder / options["nodes"]
    try:
        network = read_network(path, **options)
    except InputError as error:
        if "refuse" in answer:
            return "right" if re.search(answer["refuse"], str(error)) else "refused"
        if not isinstance(error, AmbiguousFile):
            return "refused"
        choices = error.choices
        if error.option == "ties":
            choices = [some for size in (1, 2) for some in combinations(choices, size)]
        networks = (read_network(path, **options, **{error.option: c}) for c in choices)
        return "asked" if any(gives(network, answer) for network in networks) else "refused"
    if gives(network, answer):
        return "right, but warned" if network.warnings else "right"
    return "warned" if network.warnings else "silently wrong"
