"""The dashboard's JavaScript modules. A browser fetches each by address, once."""

import hashlib
from functools import cache

from ilpitp.support.assets import web_file

FOLDER = "_ilpitp"
"""The first part of every address of ours, after the server's base path."""

_OWN = (
    *("app", "charts", "downloads", "events", "link", "marks", "names", "notice", "view"),
    *("slider/feed", "slider/following", "slider/frames", "slider/page_slider"),
)


@cache
def scripts() -> dict[str, str]:
    """Each module's text, by its path. The drawing and the slider are shared with the report."""
    # Imported here, so that the server can start without loading the engine.
    from ilpitp.figures.drawing.scene import drawing_script
    from ilpitp.figures.slider.stops import slider_script

    return {f"{name}.js": web_file(f"dashboard/web/{name}.js") for name in _OWN} | {
        "drawing.js": f"{drawing_script()}\nexport {{ Drawing }};",
        "slider/slider.js": f"{slider_script()}\nexport {{ Slider, barsSvg }};",
    }


@cache
def scripts_version() -> str:
    """Changes whenever any of the scripts does."""
    return hashlib.sha256("".join(scripts().values()).encode()).hexdigest()[:12]
