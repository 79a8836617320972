"""A network, the choices made on it, and every result that follows from those two."""
