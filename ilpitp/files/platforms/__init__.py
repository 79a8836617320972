"""Recognise and read the exports of known platforms, such as X or Bluesky.

Each platform is an entry in platforms.toml: how to recognise its export, the recipe that reads it,
and the documentation that the entry follows.
"""
