"""Finding the alpha that fits a list of who adopted a message, and whether the model fits at all.

A "holdout" is someone who follows an earlier adopter and did not adopt. docs/uncertainty.md has the
method.
"""
