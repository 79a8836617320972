"""The network drawing: where nodes go, how they look, and the script that shows them."""
