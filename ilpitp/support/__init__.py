"""Small helpers that every other part may use, and the files that come with the package."""
