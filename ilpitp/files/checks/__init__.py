"""Checks of a reading by its values. None knows which layout or format made the reading.

Each gives warnings that say what looks wrong, show an example, and name the way out.
"""
