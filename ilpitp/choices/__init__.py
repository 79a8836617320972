"""What a user has chosen, as immutable values that a project can store."""
