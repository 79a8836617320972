"""A dated network, period by period: who led when, and whether it lasts."""
