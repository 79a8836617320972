"""Charts, the network drawing and the slider, shared by the dashboard and the exports."""
