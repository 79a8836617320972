"""The search for a team under the model exactly as given. `search` runs the other modules."""
