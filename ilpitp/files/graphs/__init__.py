"""Readers of the formats that are made for networks, such as GraphML. Each returns `Links`."""
