"""Which part of the search tree a run visits: one shard's, or a random few nodes to judge its cost.

All shards walk the same top of the tree, and are dealt the subtrees below it in turn. A trial run
drops small subtrees at random and lets the survivors stand in for them, so that the work it adds up
estimates the whole (after Knuth, 1975).
"""

from typing import Any

import numpy as np

from genecap.engine.arrays import Records
from genecap.engine.lean import lean_inlined

BELOW_TOP = np.inf
"""The spread of a node whose subtree belongs to one shard."""

_PORTION = np.dtype(
    [
        ("depth", np.int64),  # of the node in hand; -1 once the search is over
        ("work", np.int64),  # done so far, in rough nanoseconds
        ("shard", np.int64),
        ("shards", np.int64),
        ("subtrees", np.float64),  # the top of the tree ends where it has spread to this many
        ("dealt", np.int64),
        ("thinning", np.float64),  # 0 outside a trial
        ("random", np.int64),
        ("dropped", np.int64),
        ("ends", np.int64),  # nodes reached that have no children
        ("estimate", np.float64),  # of the work with nothing dropped
    ]
)

_GROWTH = 3.5  # work grows about as this power of the number of candidates
_SUBTREES_A_SHARD = 16


def shard_portion(shard: int = 0, shards: int = 1) -> Records:
    """The portion of one shard. All shards together visit everything once."""
    portion = np.zeros(1, _PORTION)
    portion["shard"], portion["shards"] = shard, shards
    portion["subtrees"] = _SUBTREES_A_SHARD * (shards - 1)
    return portion


def trial_portion(candidates: int, effort: int) -> Records:
    """A random portion, whose size grows with `effort`."""
    portion = shard_portion()
    portion["thinning"], portion["random"] = candidates**_GROWTH / effort, effort
    return portion


@lean_inlined
def is_skipped(portion: Any, node: Any, is_small: bool) -> bool:
    """Whether a new node is left to another shard, or dropped from a trial."""
    if node.spread < BELOW_TOP and (is_small or node.spread >= portion.subtrees):
        node.spread = BELOW_TOP
        portion.dealt += 1
        # Neighbours in the tree are alike, so the turn shifts from round to round.
        if (portion.dealt + portion.dealt // portion.shards) % portion.shards != portion.shard:
            return True
    if portion.thinning:
        wanted = portion.thinning / max(node.count, 8) ** _GROWTH
        if node.stands_for < wanted:
            portion.random = portion.random * 6364136223846793005 + 1442695040888963407
            if (portion.random >> 32 & 0xFFFFFFFF) * wanted >= node.stands_for * 2**32:
                portion.dropped += 1
                return True
            node.stands_for = wanted
    return False
