"""The rival models, independent cascade and linear threshold, which most research uses.

Both are random. `forward` estimates the reach of a given team, and `reverse` draws the sets from
which a team can be chosen.
"""
