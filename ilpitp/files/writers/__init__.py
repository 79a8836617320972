"""Tables and networks as files."""
