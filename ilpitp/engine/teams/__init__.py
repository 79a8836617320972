"""The search for a team of seeds."""
