"""The immutable network, its model of influence, and what its file shows of each person."""
