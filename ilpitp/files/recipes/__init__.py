"""A recipe says how a table becomes links, and one interpreter reads any recipe.

`recipe.py` has the value, and `interpreter.py` the steps. Nothing here guesses what a column is
for: the layouts and the platforms propose a recipe, or the user gives one.
"""
