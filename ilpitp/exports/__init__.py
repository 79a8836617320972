"""Results for use outside the dashboard: the report, a notebook's display and Gephi's file."""
