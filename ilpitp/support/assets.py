"""The scripts, styles and templates that come with the package."""

from functools import cache
from importlib.resources import files


@cache
def web_file(path: str) -> str:
    """Return the text of a script, style or template, given its path inside the package."""
    return (files("ilpitp") / path).read_text(encoding="utf-8")
