"""The decorators that compile every kernel, and a few low-level helpers for kernels.

Some of this relies on numba's internals. Those parts only save time, and are skipped if the
internals have changed.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import ir
from numba.extending import intrinsic, register_jitable
from numpy.typing import NDArray

from ilpitp.engine.kernel_cache import kernel_folder
from ilpitp.engine.kernel_files import KernelFiles

Function = TypeVar("Function", bound=Callable[..., Any])

BLOCK = np.uint64(8)
"""How many values `widen` copies."""


def kernel(function: Function) -> Function:
    """Compile a function at its first call, and keep the compiled code on disk.

    The kernel releases the interpreter lock while it runs. Never use ``parallel=True``: on numba's
    fallback threading layer, two threads that enter such a kernel at once abort the whole process.
    Run kernels under a thread pool instead.
    """
    return _compile(function)


def bare_kernel(function: Function) -> Function:
    """Compile a `kernel` that allocates no arrays, and so need not count references to them.

    numba otherwise counts them, atomically, for every array of every tuple that is passed to a
    `step`.
    """
    return _compile(function, _nrt=False)


def step(function: Function) -> Function:
    """Mark a small function to be inlined into each kernel that calls it."""
    return cast(Function, numba.njit(inline="always")(function))


def inner_kernel(function: Function) -> Function:
    """Compile a `bare_kernel` that only other kernels call, and that is stored as part of them.

    It is compiled once, whereas a `step` is compiled again at each place that calls it. So it suits
    a long function that is called from several places. It also suits a branch on ``isinstance``,
    which numba resolves only in a function that is not inlined.
    """
    return cast(Function, register_jitable(**_supported_options(_nrt=False))(function))


@step
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    """``target[:] = source``, which numba would do slowly and by way of a new array."""
    for at in range(len(source)):
        target[at] = source[at]


@step
def span(start: int, end: int) -> range:
    """Return ``range(start, end)`` in unsigned integers, which need no test for a negative index.

    A short loop is quicker over these indices than over a slice of the array.
    """
    return range(np.uint64(start), np.uint64(end))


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


@step
def widen(
    source: NDArray[Any], start: np.uint64, target: NDArray[Any], at: np.uint64, upper: np.int64
) -> None:
    """Copy `BLOCK` values from ``source[start:]`` to ``target[at:]``, each ORed with ``upper``.

    The source holds unsigned 32-bit integers, and the target holds 64-bit ones.
    """
    if not _widen_at_once(source, start, target, at, upper):
        for offset in range(BLOCK):
            target[at + offset] = upper | source[start + offset]


@intrinsic
def _widen_at_once(
    typing_context: Any, source: Any, start: Any, target: Any, at: Any, upper: Any
) -> Any:
    """Copy `BLOCK` 32-bit values into an array of 64-bit ones, by vector instructions.

    As in `widen`, the values go from ``source[start:]`` to ``target[at:]``, and each is ORed with
    ``upper``. numba itself would not use vector instructions for so short a loop. In a kernel, the
    call returns True, or copies nothing and returns False if they could not be generated.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def address(which: int, kind: Any) -> Any:
            array = context.make_array(signature.args[which])(context, builder, arguments[which])
            element = builder.gep(array.data, [arguments[which + 1]])
            return builder.bitcast(element, kind.as_pointer())

        with suppress(Exception):
            narrow, wide = (ir.VectorType(ir.IntType(bits), int(BLOCK)) for bits in (32, 64))
            values = builder.zext(builder.load(address(0, narrow), align=4), wide)
            first = builder.insert_element(wide(None), arguments[4], ir.IntType(32)(0))
            uppers = builder.shuffle_vector(first, first, narrow(None))
            builder.store(builder.or_(values, uppers), address(2, wide), align=8)
            return context.get_constant(numba.boolean, True)
        return context.get_constant(numba.boolean, False)

    return numba.boolean(source, numba.uint64, target, numba.uint64, numba.int64), generate


def _supported_options(**options: bool) -> dict[str, bool]:
    """Return those of the options that this version of numba supports.

    numba would object to an unknown option only at a kernel's first call. ``no_cfunc_wrapper`` is
    always added: no kernel is called from C, so compiling an entry point for that is wasted time.
    """
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    options |= {"no_cfunc_wrapper": True}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}


def _compile(function: Function, **options: bool) -> Function:
    """Wrap a function for numba to compile, and cache its code in `kernel_folder`.

    If there is no such folder, nothing is cached, because code kept elsewhere could go stale.
    """
    compiled = numba.njit(nogil=True, **_supported_options(**options))(function)
    # With NUMBA_DISABLE_JIT set, numba hands back the plain function, which has no cache.
    if (folder := kernel_folder()) and hasattr(compiled, "_cache"):
        compiled._cache = KernelFiles(function, folder)
    return cast(Function, compiled)
