"""The questions asked of a network, answered as arrays and tables."""
