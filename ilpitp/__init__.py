"""Launchers and targets in social networks.

The names in ``__all__`` are the supported interface; every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ilpitp.analysis.campaign.backtest import backtest
    from ilpitp.analysis.campaign.comparison import compare_teams
    from ilpitp.analysis.campaign.plan import plan_campaign
    from ilpitp.analysis.cascade import trace_cascade
    from ilpitp.analysis.critical import critical_alpha
    from ilpitp.analysis.fit.fitting import fit_alpha
    from ilpitp.analysis.indices import compute_indices
    from ilpitp.analysis.metrics import centralities
    from ilpitp.analysis.protection import plan_protection
    from ilpitp.analysis.sensitivity import sweep
    from ilpitp.analysis.simulation import simulate
    from ilpitp.errors import InputError
    from ilpitp.library.launchers import rank_launchers
    from ilpitp.library.leaders import find_leaders
    from ilpitp.library.reading import read_network
    from ilpitp.network import Network

__all__ = [
    "InputError",
    "Network",
    "backtest",
    "centralities",
    "compare_teams",
    "compute_indices",
    "critical_alpha",
    "find_leaders",
    "fit_alpha",
    "plan_campaign",
    "plan_protection",
    "rank_launchers",
    "read_network",
    "simulate",
    "sweep",
    "trace_cascade",
]

# Loaded on first use, so that `ilpitp --help` does not wait for numba and pandas.
_HOMES = {
    "InputError": "errors",
    "Network": "network",
    "backtest": "analysis.campaign.backtest",
    "centralities": "analysis.metrics",
    "compare_teams": "analysis.campaign.comparison",
    "compute_indices": "analysis.indices",
    "critical_alpha": "analysis.critical",
    "find_leaders": "library.leaders",
    "fit_alpha": "analysis.fit.fitting",
    "plan_campaign": "analysis.campaign.plan",
    "plan_protection": "analysis.protection",
    "rank_launchers": "library.launchers",
    "read_network": "library.reading",
    "simulate": "analysis.simulation",
    "sweep": "analysis.sensitivity",
    "trace_cascade": "analysis.cascade",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'ilpitp' has no attribute {name!r}")
    return getattr(import_module(f"ilpitp.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
