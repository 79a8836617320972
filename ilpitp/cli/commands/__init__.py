"""One module for each command.

A module's docstring is the command's description in ``--help``. Its `configure` adds the flags, and
its `run` does the work. Slow imports stay inside `run`, so that ``--help`` does not wait for them.
"""
