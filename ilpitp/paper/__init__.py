"""The experiments of Martins and Martins, "Launchers and Targets in Social Networks"."""

from ilpitp.paper.datasets import SNAP_NETWORKS, PublishedNetwork
from ilpitp.paper.download import is_cached, load_snap
from ilpitp.paper.generator import small_world

__all__ = ["SNAP_NETWORKS", "PublishedNetwork", "is_cached", "load_snap", "small_world"]
