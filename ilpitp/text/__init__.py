"""Findings as sentences, shared by the pages, the commands and the exports.

A function named ``..._story`` or ``..._verdict`` returns a sentence or two. A `Markup` result is
HTML in which the user's own text has been escaped, and a `str` result is plain text. "The pick" is
the recommended launcher, and "the record" is the dated posts and responses in the user's file.
"""
