"""The compiled kernels, and the threads or cluster that run them. See docs/engine.md.

The engine knows a network only as arrays, in which nodes are numbered from 0. `cascades.spread`
defines the words for the state of a cascade, and `teams.team_cascade` defines *work*.
"""
