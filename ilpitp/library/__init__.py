"""The public functions. Each analysis builds a `Study` from its arguments, and asks for a result.

Inside the package, results carry their findings as typed fields. Only here are those copied into a
table's ``attrs``.
"""
