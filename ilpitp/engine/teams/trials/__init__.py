"""Searches for a team that holds up across many trials, or across several models.

`stack` holds the trials and runs a team in them. `confident` finds the cheapest team that meets a
goal in nearly all trials, and `budgeted` finds the best team for a budget.

These modules use the words of `cascades.spread` and `teams.team_cascade`, and these:

- A *trial* is a copy of the model with random changes, such as missing links.
- The *goal* is how many of the audience should be active. A team *wins* a trial if it meets the
  goal there.
- The *required* seeds are in every cascade, and are not counted as members of a team.
- The *pool* is the candidates who may join a team, and the *places* are the most members that a
  team may have.
- To *screen* candidates is to try them cheaply, in a few trials and along a limited number of arcs,
  in order to choose which to try in full.
"""
