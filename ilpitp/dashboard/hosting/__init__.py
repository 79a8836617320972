"""How other machines reach the server: its addresses, and the names that it answers to."""
