"""Load cached kernels without first loading numba's compiler, a third of a short command."""

from typing import Any

from numba.core.caching import Cache
from numba.core.runtime import rtsys


def load_kernels_quickly() -> None:
    """Change how this whole process reads numba's cache, so only a program should call it.

    numba imports all that it can compile before it reads a cached kernel, which needs only the
    memory allocator. A kernel that is not in the cache still loads the compiler.
    """
    if hasattr(Cache, "_load_overload"):  # private, so a later numba may do without it
        Cache.load_overload = _load_overload


def _load_overload(cache: Any, signature: Any, context: Any) -> Any:
    rtsys.initialize(context)
    try:
        return cache._load_overload(signature, context)
    except OSError:
        return None
