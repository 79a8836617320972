"""One reader for each format that is made for networks."""
