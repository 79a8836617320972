"""`read_network`, which makes a network from a file of links, a DataFrame or a project."""

from __future__ import annotations

import inspect
import os
import re
import textwrap
import warnings
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from ilpitp.choices.reading_options import OPTIONS
from ilpitp.files.data_frames import as_file
from ilpitp.files.given_recipe import with_recipe_loaded
from ilpitp.files.project import Project, find_project
from ilpitp.files.provenance import provenance_of
from ilpitp.files.reading import read_file
from ilpitp.files.unpacking import File
from ilpitp.networks.network import Network
from ilpitp.support.progress import Progress, silent

if TYPE_CHECKING:
    from scipy.sparse import sparray, spmatrix


def read_network(
    path_or_file: File | pd.DataFrame | sparray | spmatrix,
    *,
    nodes: File | pd.DataFrame | pd.Series | None = None,
    progress: Progress = silent,
    **options: Any,
) -> Network:
    """Read a network from a path, an open file, a DataFrame or a SciPy sparse matrix.

    The format, encoding and columns are worked out from the content, and ``network.notes`` says
    what was assumed or left out. Node names are read as text. A file that cannot be read, or that
    can be read in more than one way, raises an `InputError` that names the cause and the option to
    set. If the file may have been misread, each sentence of ``network.warnings`` is also issued as
    a `UserWarning`.

    A DataFrame is read like a file with the same columns. Its index counts as a first column if the
    index has a name, or holds anything but whole numbers.

    ``network.recipe`` describes how a table was turned into links. Pass it as ``recipe``, changed
    or not, to read another table in the same way.

    A saved ``.ilpitp`` project gives its network as it was read when it was saved, with its table
    of nodes and its model. Options that are given here replace the saved ones.

    Args:
        nodes: A file or a DataFrame with a row for each node: its label, price, group and so on.
        progress: Called with the share of the work done. It can raise an exception to stop.
        **options

    >>> from io import StringIO
    >>> network = read_network(StringIO("follower,followed\\nBo,Ana\\nCy,Ana\\n"))
    >>> network.names.tolist(), network.degree.tolist()
    (['Bo', 'Ana', 'Cy'], [0, 2, 0])
    """
    if unknown := options.keys() - OPTIONS.keys():
        raise TypeError(f"read_network() got an unexpected keyword argument {min(unknown)!r}")
    options = with_recipe_loaded(options)
    given = as_file(path_or_file).open() if isinstance(path_or_file, pd.DataFrame) else path_or_file
    people = as_file(nodes).open() if isinstance(nodes, pd.DataFrame | pd.Series) else nodes
    found = given if hasattr(given, "tocoo") else find_project(given)
    if isinstance(found, Project):
        network = _read_project(found, options, people, progress)
    else:
        reading = read_file(found, **options, nodes=people, progress=progress)
        network = replace(reading.network, provenance=provenance_of(reading, _title(found)))
    for sentence in network.warnings:
        warnings.warn(sentence, stacklevel=2)
    return network


def _declare_options(function: Any) -> None:
    """Replace ``**options`` in a function's signature and docstring by each reading option."""
    signature = inspect.signature(function)
    keywords = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=option.default)
        for name, option in OPTIONS.items()
    ]
    *others, _ = signature.parameters.values()
    function.__signature__ = signature.replace(parameters=[*others, *keywords])
    lines = (
        textwrap.fill(
            f"{name}: {option.help[0].upper()}{option.help[1:]}."
            + " It may be a list." * (option.takes == "several"),
            96,
            subsequent_indent="    ",
        )
        for name, option in OPTIONS.items()
    )
    function.__doc__ = re.sub(
        r"( *)\*\*options",
        lambda found: textwrap.indent("\n".join(lines), found[1]),
        function.__doc__ or "",
    )


_declare_options(read_network)


def _read_project(
    project: Project, options: dict[str, Any], people: File | None, progress: Progress
) -> Network:
    """Return a project's network, with notes on any saved choices that could not be kept."""
    # Imported here, so that reading an ordinary file does not wait for the engine to load.
    from ilpitp.study.runner import Runner
    from ilpitp.study.saving import open_project

    study, set_aside = open_project(project, Runner(), progress, project.revised(options, people))
    notes = (*study.network.notes, *set_aside, *study.absences())
    return replace(study.network, notes=notes, provenance=study.dataset.provenance)


def _title(file: object) -> str:
    """Return a file's name without its folder, or "Your network" if it has no name."""
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return Path(name).name or "Your network"
