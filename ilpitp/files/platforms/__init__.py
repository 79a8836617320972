"""Known platforms. Each is data in platforms.toml: a signature, a recipe and its source."""
