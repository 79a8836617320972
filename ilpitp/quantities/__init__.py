"""Numbers as people type them: alphas and shares, read exactly, and prices and counts."""
