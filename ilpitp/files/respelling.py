"""Apply the spelling option, which can merge names that differ only in how they are typed."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from ilpitp.choices.reading_options import OPTIONS
from ilpitp.files.decisions import CHOSEN, Decision
from ilpitp.files.links import Links
from ilpitp.files.tables.grid import Coded
from ilpitp.files.tables.spellings import as_one_spelling


def with_spelling(links: Links, spelling: str) -> Links:
    """Return the links with spellings such as Ana, ana and @ana merged into one node.

    Nothing is merged if ``spelling`` is "exact", or if the links join people to things.
    """
    links.decisions.append(
        Decision("spelling", spelling, CHOSEN, tuple(OPTIONS["spelling"].choices))
    )
    if spelling == "exact" or links.things is not None:
        return links
    names = Coded(np.arange(len(links.ids), dtype=np.int32), pa.array(links.ids, pa.string()))
    (nodes, texts), notes = as_one_spelling(names)
    firsts, attributes = np.unique(nodes, return_index=True)[1], links.attributes
    return replace(
        links,
        ids=texts.to_numpy(zero_copy_only=False),
        sources=nodes[links.sources],
        targets=nodes[links.targets],
        writings=links.writings and links.writings.renumbered(nodes),
        attributes=None if attributes is None else attributes.iloc[firsts].reset_index(drop=True),
        notes=links.notes + notes,
    )
