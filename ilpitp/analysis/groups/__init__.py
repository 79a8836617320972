"""A network, group by group: who leads each group, and which groups reach which."""
