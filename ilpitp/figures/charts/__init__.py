"""Plotly charts, for the pages and the report alike."""
