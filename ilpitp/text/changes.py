"""What differs between two networks, or two models of one, in plain sentences."""

import numpy as np
import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.indices import Indices
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import counted
from ilpitp.text.phrases import names, say


def launcher_changes(before: Indices, after: Indices) -> Markup:
    """Say who became or ceased to be a launcher, naming the most followed first."""
    gained, lost = _only_in(after, before), _only_in(before, after)
    if not len(gained) and not len(lost):
        return say("The launchers are the same.")
    now = counted(after.n_launchers, "launcher")
    if before.n_launchers == after.n_launchers:
        parts = [say("Still <b>{}</b>.", now)]
    else:
        parts = [say("Now <b>{}</b>, in place of {:,}.", now, before.n_launchers)]
    if len(gained):
        parts.append(say("New: {}.", names(after.network, gained)))
    if len(lost):
        parts.append(say("No longer: {}.", names(before.network, lost)))
    return Markup(" ").join(parts)


def _only_in(one: Indices, other: Indices) -> Ints:
    """Return the launchers of ``one`` that ``other`` lacks by name, the most followed first."""
    launchers = np.flatnonzero(one.is_launcher)
    is_in_both = pd.Index(one.network.names[launchers]).isin(other.network.names[other.is_launcher])
    only = launchers[~is_in_both]
    return only[np.argsort(-one.network.degree[only], kind="stable")]
