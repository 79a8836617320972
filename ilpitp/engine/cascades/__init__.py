"""Cascades: one wave by wave, or every seed's at once."""
