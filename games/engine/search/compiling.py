"""The one place that says how the searches are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])

_LEAN: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
_INTERNAL: dict[str, Any] = {**_LEAN, "no_cpython_wrapper": True, "_nrt": False}


def compiled(function: Function) -> Function:
    """Compile on first use and keep the result on disk.

    numba notices a change only in the function's own file, so a compiled function calls none from another file.
    """
    return cast(Function, njit(cache=True, nogil=True, **_LEAN)(function))


def internal(function: Function) -> Function:
    """For what only compiled code calls, and which makes no arrays: it needs no wrapper and counts no references."""
    return cast(Function, njit(**_INTERNAL)(function))
