"""Charts, the network drawing and the slider, for the pages and the exports alike."""
