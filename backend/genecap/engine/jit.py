"""How kernels are compiled: serial, without the GIL, and cached for each user.

Python handles a signal only once a kernel returns, so every kernel bounds its work to well under
a second and keeps what it needs to resume in arrays that the caller owns.
"""

import hashlib
import os
import re
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])

_OWN_IMPORT = re.compile(r"^from genecap\.((?:engine|model)[\w.]*) import", re.MULTILINE)
_PACKAGE = Path(__file__).parent.parent


def kernel(function: Function) -> Function:
    """Compile `function` at its first call, or load it from the cache."""
    folder = _cache_folder(Path(function.__code__.co_filename))
    # numba reads its cache folder from a global setting, at the moment of decoration.
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, folder
    try:
        compile_ = numba.njit(nogil=True, cache=bool(folder), error_model="numpy")
        return cast(Function, compile_(function))
    finally:
        numba.config.CACHE_DIR = previous


@cache
def _cache_folder(source: Path) -> str:
    """A folder named for the module and all it imports: numba misses changes in other files."""
    digest = hashlib.sha256(numba.__version__.encode())
    seen, pending = {source}, [source]
    while pending:
        text = pending.pop().read_text(encoding="utf-8")
        digest.update(text.encode())
        for module in _OWN_IMPORT.findall(text):
            path = _PACKAGE.joinpath(*module.split(".")).with_suffix(".py")
            if path not in seen and path.exists():
                seen.add(path)
                pending.append(path)
    root = os.environ.get("GENECAP_CACHE") or platformdirs.user_cache_dir("genecap")
    folder = Path(root, f"{source.stem}-{digest.hexdigest()[:16]}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return ""
    return str(folder)
