"""The decorators that compile every kernel."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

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
    return _compile(function, _nrt=False)


def step(function: Function) -> Function:
    """Compile a small part of a kernel into its callers.

    numba notices edits only in a kernel's own file: after editing a step that another file
    uses, delete the ``__pycache__`` folders.
    """
    return cast(Function, numba.njit(inline="always")(function))


@step
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """``target[:] = source``, which numba would do slowly and by way of a new array."""
    for at in range(len(source)):
        target[at] = source[at]


@intrinsic
def prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """In a kernel, ``prefetch(array, index)`` starts loading that element without waiting."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        offset = context.cast(builder, arguments[1], index, numba.intp)
        address = builder.bitcast(builder.gep(data, [offset]), cgutils.voidptr_t)
        flags = [cgutils.int32_t(flag) for flag in (0, 3, 1)]  # To read; keep it near; data.
        kind = ir.FunctionType(ir.VoidType(), [address.type, *(flag.type for flag in flags)])
        hint = builder.module.declare_intrinsic("llvm.prefetch", [address.type], kind)
        builder.call(hint, [address, *flags])

    return numba.void(array, index), generate


def _compile(function: Function, **options: bool) -> Function:
    try:
        return cast(Function, numba.njit(nogil=True, cache=True, **options)(function))
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        return cast(Function, numba.njit(nogil=True, **options)(function))
