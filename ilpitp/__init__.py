"""Launchers and targets in social networks.

The names in ``__all__`` are the supported interface; every submodule is private.
"""

import lazy_loader as _lazy_loader

from ilpitp.support.display import Displayed as _Displayed
from ilpitp.version import VERSION as _VERSION

__version__ = _VERSION

# __init__.pyi lists the names. They load on first use, so `ilpitp --help` waits for no numba.
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)


def _notebook_html(result: _Displayed) -> str | None:
    from ilpitp.exports.notebook import notebook_html

    return notebook_html(result)


_Displayed._to_html = _notebook_html
