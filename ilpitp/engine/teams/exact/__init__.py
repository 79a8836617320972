"""The search for a team under the model exactly as given. `search` runs the other modules.

`teams.team_cascade` defines audience, gain, work and slice, and `teams.goal` defines the pool.
"""
