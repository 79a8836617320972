"""The slider for alpha, shared by the pages and the report: its stops, frames and script."""
