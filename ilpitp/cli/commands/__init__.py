"""One module per command, each with `configure` and `run`. Heavy imports stay inside `run`."""
