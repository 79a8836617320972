"""Critical alpha: every alpha at once, in exact ratios."""
