"""Plotly charts, shared by the dashboard and the exports.

Where a chart can be clicked, each point's ``customdata`` tells the dashboard what it stands for.
"""
