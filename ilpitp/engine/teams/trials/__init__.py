"""Searches for a team that holds up across many trials, or across several models."""
