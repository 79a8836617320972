"""Findings in words, as HTML in which a user's text can only ever be text."""
