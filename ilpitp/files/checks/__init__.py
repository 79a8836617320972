"""Checks that look at the values in a table, or at its network, for signs that it was misread.

No check knows which layout or format proposed the reading, so each guards them all. A check gives
warnings that say what looks wrong, show an example, and name the remedy.
"""
