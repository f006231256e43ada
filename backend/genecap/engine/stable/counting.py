"""Count stable states without visiting each: components multiply, and their counts are cached.

Level n of the search counts one component, as the sum over both values of one of its genes of the
product of the counts of the components that are then left. Level 0 holds every gene, and has only
one branch.
"""

from typing import NamedTuple

import numpy as np

from genecap.engine.arrays import Ints, Words
from genecap.engine.lean import lean_inlined, lean_kernel
from genecap.engine.stable.circuit import STEPS, TRAIL, Circuit
from genecap.engine.stable.components import Components, components_of, fingerprint, split
from genecap.engine.stable.digits import (
    DIGIT_BITS,
    Digits,
    add_multiple,
    clear,
    digits_for,
    is_zero,
    multiply,
)
from genecap.engine.stable.hashing import mixed
from genecap.engine.stable.propagation import most_urgent, propagate, rule_out, undo

_CACHE_DIGITS = 2**22
_MOST_CACHED = 2**18
_LEAST_SHARE = 1e-9

# The entries of `Counter.marks`.
_LEVEL, _TOP, _SEARCHES = range(3)


class Counter(NamedTuple):
    """A count under way. Once it is over, `totals[0]` is the capacity."""

    components: Components
    # By level:
    entries: Ints  # of its component, in `components`
    ruled_out: Ints  # the value; an odd one in the first branch
    trail_lengths: Ints
    keys: Words
    totals: Digits
    products: Digits
    # A newer count takes the slot of an older one.
    cached_keys: Words
    cached_counts: Digits
    marks: Ints


def counter_of(circuit: Circuit) -> Counter:
    """The memory for counting. Most of it is never touched, and costs nothing."""
    genes = len(circuit.order)
    levels, digits = genes + 2, genes // DIGIT_BITS + 2
    slots = min(_MOST_CACHED, _CACHE_DIGITS // digits, 16 + genes**3)
    entries, ruled_out, trail_lengths = np.zeros((3, levels), np.int64)
    totals, products = np.zeros((2, levels, digits), np.uint32)
    return Counter(
        components_of(circuit),
        entries,
        ruled_out,
        trail_lengths,
        keys=np.zeros((levels, 2), np.uint64),
        totals=totals,
        products=products,
        cached_keys=np.zeros((slots, 2), np.uint64),
        cached_counts=np.zeros((slots, digits), np.uint32),
        marks=np.zeros(3, np.int64),
    )


def share_done(counter: Counter) -> float:
    """A rough share of an unfinished count that is done, were all branches of one size."""
    second_branches = counter.ruled_out[1 : counter.marks[_LEVEL] + 1] % 2 == 0
    return max(float(np.sum(0.5 ** (np.flatnonzero(second_branches) + 1))), _LEAST_SHARE)


@lean_kernel
def begin_count(circuit: Circuit, counter: Counter) -> None:
    """Begin to count for weights that have just been loaded."""
    counter.marks[_SEARCHES] += 1
    counter.components.stops[0] = len(circuit.order)
    counter.marks[_LEVEL] = counter.marks[_TOP] = 0
    clear(counter.totals[0], counter.totals.shape[1])
    _enter_branch(circuit, counter, 0)


@lean_kernel
def count_states(circuit: Circuit, counter: Counter, step_limit: int) -> bool:
    """Go on until the steps reach the limit. True once the count is over."""
    marks = counter.marks
    while circuit.marks[STEPS] < step_limit:
        level = marks[_LEVEL]
        length = _length(counter, level)
        circuit.marks[STEPS] += 16 + length
        if marks[_TOP] > counter.entries[level] and not is_zero(counter.products[level], length):
            _enter_level(circuit, counter, level + 1)
            continue
        add_multiple(counter.totals[level], length, counter.products[level], length, 1)
        if level == 0:
            return True
        undo(circuit, counter.trail_lengths[level])
        if counter.ruled_out[level] & 1:
            counter.ruled_out[level] -= 1
            _enter_branch(circuit, counter, level)
        else:
            _remember(counter, level)
            _leave_level(counter, level, counter.totals[level])
    return False


@lean_inlined
def _length(counter: Counter, level: int) -> int:
    entry = counter.entries[level]
    return digits_for(counter.components.stops[entry] - counter.components.firsts[entry])


@lean_inlined
def _slot(counter: Counter, level: int) -> int:
    return int(np.int64(counter.keys[level, 0] >> np.uint64(32)) * len(counter.cached_keys) >> 32)


@lean_inlined
def _enter_level(circuit: Circuit, counter: Counter, level: int) -> None:
    components, key = counter.components, counter.keys[level]
    entry = counter.entries[level] = counter.marks[_TOP]
    key[0] = key[1] = mixed(np.uint64(0), counter.marks[_SEARCHES])
    fingerprint(circuit, components, entry, key)
    slot = _slot(counter, level)
    if counter.cached_keys[slot, 0] == key[0] and counter.cached_keys[slot, 1] == key[1]:
        _leave_level(counter, level, counter.cached_counts[slot])
        return
    place = most_urgent(
        circuit, components.genes, components.firsts[entry], components.stops[entry]
    )
    counter.marks[_LEVEL] = level
    counter.ruled_out[level] = 2 * components.genes[place] + 1
    counter.trail_lengths[level] = circuit.marks[TRAIL]
    clear(counter.totals[level], _length(counter, level))
    _enter_branch(circuit, counter, level)


@lean_kernel
def _enter_branch(circuit: Circuit, counter: Counter, level: int) -> None:
    clear(counter.products[level], _length(counter, level))
    if level:
        rule_out(circuit, counter.ruled_out[level])
    if propagate(circuit, level >= 0):
        counter.marks[_TOP], lone = split(circuit, counter.components, counter.entries[level])
        counter.products[level, lone // DIGIT_BITS] = 1 << lone % DIGIT_BITS


@lean_inlined
def _remember(counter: Counter, level: int) -> None:
    slot = _slot(counter, level)
    for word in range(2):
        counter.cached_keys[slot, word] = counter.keys[level, word]
    for place in range(_length(counter, level)):
        counter.cached_counts[slot, place] = counter.totals[level, place]


@lean_inlined
def _leave_level(counter: Counter, level: int, count: Digits) -> None:
    above = level - 1
    multiply(counter.products[above], _length(counter, above), count, _length(counter, level))
    counter.marks[_LEVEL], counter.marks[_TOP] = above, counter.entries[level] - 1
