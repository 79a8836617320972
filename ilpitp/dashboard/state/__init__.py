"""What a tab has open and has chosen, and the results computed for it."""
