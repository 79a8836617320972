"""The decorators that compile every kernel.

Whatever here leans on numba's insides only saves time, and is done without if they have moved.
"""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.extending import intrinsic
from numpy.typing import NDArray

from ilpitp.engine.kernel_cache import kernel_folder

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile on first call, without the interpreter lock, and keep the result on disk.

    Never use ``parallel=True``: on numba's fallback threading layer, two threads that enter
    such a kernel at once abort the whole process. Run these under a thread pool instead.
    """
    return _compile(function)


def bare_kernel(function: Function) -> Function:
    """A `kernel` that makes no arrays, and so need not count references to them.

    numba otherwise does that atomically for every array of every tuple handed to a step.
    """
    return _compile(function, _nrt=False) if _has_option("_nrt") else _compile(function)


def step(function: Function) -> Function:
    """Compile a small part of a kernel into its callers."""
    return cast(Function, numba.njit(inline="always")(function))


def typed_step(function: Function) -> Function:
    """A `step` that branches on ``isinstance``, which numba settles only in a function apart."""
    return cast(Function, numba.njit(function))


@step
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """``target[:] = source``, which numba would do slowly and by way of a new array."""
    for at in range(len(source)):
        target[at] = source[at]


@intrinsic
def prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """In a kernel, ``prefetch(array, index)`` starts loading that element without waiting."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        with suppress(Exception):
            data = context.make_array(array)(context, builder, arguments[0]).data
            offset = context.cast(builder, arguments[1], index, numba.intp)
            address = builder.bitcast(builder.gep(data, [offset]), ir.IntType(8).as_pointer())
            flags = [ir.IntType(32)(flag) for flag in (0, 3, 1)]  # To read; keep it near; data.
            kind = ir.FunctionType(ir.VoidType(), [address.type, *(flag.type for flag in flags)])
            hint = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
            builder.call(hint, [address, *flags])

    return numba.void(array, index), generate


def _has_option(name: str) -> bool:
    """numba would object to an unknown option only at the kernel's first call."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return False
    return hasattr(CPUTargetOptions, name)


def _compile(function: Function, **options: bool) -> Function:
    """Kept on disk in `kernel_folder` or not at all, since anywhere else it could go stale."""
    if folder := kernel_folder():
        with suppress(AttributeError, RuntimeError):
            usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
            try:
                compiled = numba.njit(nogil=True, cache=True, **options)(function)
            finally:
                numba.config.CACHE_DIR = usual
            if Path(compiled.stats.cache_path).is_relative_to(folder):
                return cast(Function, compiled)
    return cast(Function, numba.njit(nogil=True, **options)(function))
