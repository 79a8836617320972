"""Write tables and networks as files."""
