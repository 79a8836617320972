"""The web server's side: its start, its addresses and host names, and what it serves by address."""
