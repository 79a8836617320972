"""The searches for a team of seeds. They are separate because each judges a team in its own way.

- `exact` judges by one cascade, under the model as given. One more seed can activate a great many
  people there, so greedy choice is not enough, and it also tries pairs and annealing.
- `trials` judges by many cascades at once, for a team that still works if the model is a little
  wrong, or under several models.
- `cover` judges by how many sets a team has a member in. That suits the rival models and a record
  of real responses, where each further seed adds less, so greedy choice does well.

`team_cascade` runs a team's cascade for the first two, and `goal` says which team is better.
"""
