# The public names. Type checkers read this file, and lazy_loader imports each name on first use.

from .analysis.campaign.backtest import backtest as backtest
from .analysis.campaign.comparison import compare_teams as compare_teams
from .analysis.cascade import trace_cascade as trace_cascade
from .analysis.critical import critical_alpha as critical_alpha
from .analysis.fit.fitting import fit_alpha as fit_alpha
from .analysis.indices import compute_indices as compute_indices
from .analysis.metrics import centralities as centralities
from .analysis.protection import plan_protection as plan_protection
from .analysis.sensitivity import sweep as sweep
from .analysis.simulation import simulate as simulate
from .library.campaign import plan_campaign as plan_campaign
from .library.launchers import rank_launchers as rank_launchers
from .library.leaders import find_leaders as find_leaders
from .library.reading import read_network as read_network
from .networks.network import Network as Network
from .support.errors import InputError as InputError

__version__: str
