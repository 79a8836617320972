"""Run many independent pieces of work, on local threads or on a cluster."""
