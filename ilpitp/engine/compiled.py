"""The decorators that compile every kernel."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first call, without the interpreter lock, and keep the result on disk.

    Never use ``parallel=True``: on numba's fallback threading layer, two threads that enter
    such a kernel at once abort the whole process. Run these under a thread pool instead.
    """
    try:
        return cast(Function, numba.njit(nogil=True, cache=True)(function))
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        return cast(Function, numba.njit(nogil=True)(function))


def step(function: Function) -> Function:
    """Compile a small part of a kernel into its callers.

    numba notices edits only in a kernel's own file: after editing a step that another file
    uses, delete the ``__pycache__`` folders.
    """
    return cast(Function, numba.njit(inline="always")(function))
