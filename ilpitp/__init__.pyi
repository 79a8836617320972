# The public names. Type checkers read this file, and lazy_loader imports each name on first use.

from .library.campaign import plan_campaign as plan_campaign
from .library.cascades import compute_indices as compute_indices
from .library.cascades import critical_alpha as critical_alpha
from .library.cascades import sweep as sweep
from .library.cascades import trace_cascade as trace_cascade
from .library.evidence import backtest as backtest
from .library.evidence import compare_teams as compare_teams
from .library.launchers import rank_launchers as rank_launchers
from .library.leaders import find_leaders as find_leaders
from .library.metrics import centralities as centralities
from .library.protection import plan_protection as plan_protection
from .library.reading import read_network as read_network
from .library.report import write_report as write_report
from .library.timeline import timeline as timeline
from .library.uncertainty import fit_alpha as fit_alpha
from .library.uncertainty import simulate as simulate
from .networks.network import Network as Network
from .support.errors import InputError as InputError

__version__: str
