"""Memory that a search writes to all the time."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

_MARGIN = 128


def scratch(length: int, kind: DTypeLike = np.int64) -> NDArray[Any]:
    """Zeros with a margin, since threads that write to one cache line slow each other down."""
    return np.zeros(length + 2 * _MARGIN, kind)[_MARGIN:-_MARGIN]
