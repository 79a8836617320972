"""Charts, the network drawing and the report. Nothing here imports Streamlit."""
