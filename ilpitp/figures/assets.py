"""The scripts, styles and templates that the dashboard and the report share."""

from functools import cache
from importlib.resources import files


@cache
def web_file(path: str) -> str:
    """One of them, by its path under ``figures/``."""
    return (files("ilpitp.figures") / path).read_text(encoding="utf-8")
