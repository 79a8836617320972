"""The public functions. Each makes a study of its arguments, and asks that for its result.

Inside the package, results carry their findings as typed fields. Only here are those copied into a
table's ``attrs``.
"""
