"""Many independent pieces of work, on threads or a cluster."""
