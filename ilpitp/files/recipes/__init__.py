"""A recipe says how a table becomes links, and one interpreter reads a table by any recipe.

`recipe.py` defines the recipe, and `interpreter.py` has the steps of reading. Nothing here guesses
what a column is for: the layouts and the platforms propose a recipe, or the user gives one.

These modules share a few words:

- A row's *own person* is the one who acts on that row: the author of a post, the sender of a mail
  or the respondent to a survey. The recipe's ``who`` columns name that person.
- An *act* is one rule for finding the other people on a row, and its *way* is the form in which
  they are named there: one name, a list, @mentions, another row's id, and so on.
- A *placeholder* is a text such as NA, which may stand for a missing name.
- *Marks* are the characters that separate the names in one cell.
- ``height`` is the table's number of rows, and ``among`` is a mask of the rows to look at.
"""
