"""Read a grid in whichever layout it has."""

import re
from dataclasses import replace

import numpy as np

from ilpitp.errors import InputError
from ilpitp.files.direction import apply_direction_mark, has_direction_mark
from ilpitp.files.links import TWO_MODES, Links
from ilpitp.files.options import Options
from ilpitp.files.tables.adjacency import list_layout, read_lists, split_list_cells
from ilpitp.files.tables.edge_list import read_edge_list
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.matrix import read_matrix
from ilpitp.files.tables.matrix_shape import matrix_shape
from ilpitp.files.tables.table import Table, below_titles, doubt_first_row, table_of, with_header

# How SNAP, KONECT and Network Repository open the comments at the top of a list.
_DECLARATION = re.compile(
    r"(?im)^[#%\s]*(?:this is an? )?(sym|asym|bip|bipartite|undirected|directed)\b"
)


def read_grid(grid: Grid, options: Options) -> Links:
    """The links in an edge list, a matrix, or lists of neighbours."""
    comments = "\n".join(grid.comments)
    declaration = _DECLARATION.search(comments)
    kind = declaration[1].lower() if declaration else None
    is_export = any(map(has_direction_mark, grid.head(1)))
    if options.format is None and (is_export or (kind and comments.startswith("%"))):
        options = replace(options, format="edgelist")
    table = table_of(grid) if options.format == "sif" else below_titles(grid, options)
    links = _read_table(table, options)
    if kind in ("bip", "bipartite") and comments.startswith("%"):
        _separate_modes(links)
    if kind in ("sym", "undirected", "bip"):
        links.two_way = np.ones(len(links.sources), dtype=bool)
    elif kind in ("asym", "directed"):
        links.declared = links.declared or "directed"
    apply_direction_mark(links, " ".join(links.columns))
    return links


def _read_table(table: Table, options: Options) -> Links:
    is_free = options.format is None and not (options.source or options.target)
    shape = matrix_shape(table, options) if is_free or options.format == "matrix" else None
    if shape is not None:
        links = read_matrix(table, shape)
        return replace(links, preview=table.preview(), notes=table.notes + links.notes)
    if options.format != "sif":
        table = with_header(table, options)
    if not table.sample:
        cause = "a header and no links" if table.header else "no links"
        raise InputError(f"The file has {cause}. Add a row with two names for each link.")
    lists = None if options.format == "edgelist" else list_layout(table, options)
    if lists is None:
        links = read_edge_list(table, options)
    else:
        if lists.format != "sif":
            doubt_first_row(table, options)
        links = read_lists(*split_list_cells(table, lists))
    return replace(links, preview=table.preview(), notes=table.notes + links.notes)


def _separate_modes(links: Links) -> None:
    """Each column of a two-mode list numbers its own nodes: the left 1 is not the right 1."""
    rows, sources = np.unique(links.sources, return_inverse=True)
    columns, targets = np.unique(links.targets, return_inverse=True)
    links.ids = np.append("row " + links.ids[rows], "column " + links.ids[columns])
    links.sources, links.targets = sources, targets + len(rows)
    links.notes.append(TWO_MODES)
