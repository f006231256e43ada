"""The best capacity of each of many small topologies, in one call.

The general optimiser spends longer preparing such a topology than this search takes to finish it.
A candidate state is, for each gene, the set of rules that leave the gene content. Candidates are
stable together just if those sets intersect at every gene. As in Östergård's clique search (2002),
candidates join one at a time, and the best among the earlier ones bounds what they can add.
"""

from typing import NamedTuple

import numpy as np

from genecap.engine.arrays import Ints
from genecap.engine.lean import lean_inlined, lean_kernel
from genecap.engine.topology_score import case_of, pattern_of

GAVE_UP = -1

# The rule sets of all genes fit into two words: a field of bits for each gene.
_MOST_RULES = 12
_FIELDS = 5
MOST_GENES = 2 * _FIELDS
_ALL_RULES = 2 ** (_MOST_RULES * _FIELDS) - 1
_TOP_BITS = _ALL_RULES // (2**_MOST_RULES - 1) << _MOST_RULES - 1
_LOWER_BITS = _ALL_RULES ^ _TOP_BITS
_MOST_DEPTH = MOST_GENES * _MOST_RULES + 2  # each step down takes a rule from some gene


class _Room(NamedTuple):
    candidates: Ints  # [candidate, word]
    best_until: Ints  # by candidate: the best capacity of it and the earlier ones
    # The rest is by depth.
    rules_left: Ints  # [depth, word]
    open: Ints  # [depth, place]: the candidates that may still be added
    open_counts: Ints
    stable_counts: Ints


def small_bests(topologies: Ints, suiting: Ints, steps: int) -> Ints:
    """Each best capacity, or `GAVE_UP` after `steps`. `suiting` has a rule set for each pattern."""
    states = 2 ** topologies.shape[1]
    room = _Room(
        np.empty((states, 2), np.int64),
        np.empty(states, np.int64),
        np.full((_MOST_DEPTH, 2), _ALL_RULES),
        np.tile(np.arange(states), (_MOST_DEPTH, 1)),
        *np.zeros((2, _MOST_DEPTH), np.int64),
    )
    bests = np.empty(len(topologies), np.int64)
    _fill_bests(topologies, suiting, room, steps, bests)
    return bests


@lean_kernel
def _fill_bests(topologies: Ints, suiting: Ints, room: _Room, steps: int, bests: Ints) -> None:
    for number in range(len(topologies)):
        count = _list_candidates(topologies[number], suiting, room.candidates)
        bests[number] = _search(room, count, steps)


@lean_inlined
def _list_candidates(topology: Ints, suiting: Ints, candidates: Ints) -> int:
    count = 0
    for state in range(1 << len(topology)):
        candidates[count, 0] = candidates[count, 1] = _ALL_RULES
        for gene in range(len(topology)):
            rules = suiting[pattern_of(topology, gene, case_of(topology, gene, state))]
            if not rules:
                break
            candidates[count, gene & 1] ^= (2**_MOST_RULES - 1 - rules) << gene // 2 * _MOST_RULES
        else:
            count += 1
    return count


@lean_inlined
def _search(room: _Room, count: int, steps: int) -> int:
    """Add the last open candidate, and on the way back go on without it."""
    best = 0
    for newest in range(count):
        room.open_counts[0] = newest + 1
        _descend(room, 0)
        depth = 1
        while depth > 0 and room.stable_counts[depth] <= best:
            lacking, left = best + 1 - room.stable_counts[depth], room.open_counts[depth]
            if left < lacking or room.best_until[room.open[depth, left - 1]] < lacking:
                depth -= 1
                continue
            steps -= left
            if steps < 0:
                return GAVE_UP
            _descend(room, depth)
            depth += 1
        best += depth > 0
        room.best_until[newest] = best
    return best


@lean_inlined
def _descend(room: _Room, depth: int) -> None:
    room.open_counts[depth] -= 1
    added = room.open[depth, room.open_counts[depth]]
    evens = room.rules_left[depth + 1, 0] = room.rules_left[depth, 0] & room.candidates[added, 0]
    odds = room.rules_left[depth + 1, 1] = room.rules_left[depth, 1] & room.candidates[added, 1]
    kept, stable = 0, room.stable_counts[depth] + 1
    for place in range(room.open_counts[depth]):
        candidate = room.open[depth, place]
        even, odd = evens & room.candidates[candidate, 0], odds & room.candidates[candidate, 1]
        comes_free = (even == evens) & (odd == odds)
        room.open[depth + 1, kept] = candidate
        kept += (_filled_fields(even) & _filled_fields(odd) == _TOP_BITS) & (not comes_free)
        stable += comes_free
    room.open_counts[depth + 1], room.stable_counts[depth + 1] = kept, stable


@lean_inlined
def _filled_fields(word: int) -> int:
    """The top bit of each field that is not zero."""
    return int(((word & _LOWER_BITS) + _LOWER_BITS | word) & _TOP_BITS)
