"""Scramble a 64-bit word, for counter-based random numbers and cache keys."""

from typing import Any

import numpy as np

from genecap.engine.lean import lean_inlined

_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


@lean_inlined
def mixed(key: np.uint64, counter: Any) -> np.uint64:
    """Number `counter` of the SplitMix64 sequence (Steele, Lea and Flood, 2014) from `key`."""
    word = key + (np.uint64(counter) + np.uint64(1)) * _GOLDEN
    word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return word ^ (word >> np.uint64(31))


@lean_inlined
def scrambled(word: int) -> int:
    """A one-to-one mix of a signed word's bits."""
    return int(np.int64(mixed(np.uint64(word), 0)))
