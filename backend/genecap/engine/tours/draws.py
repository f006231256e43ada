"""The tours of many draws in one call."""

from typing import NamedTuple

import numpy as np

from genecap.engine.arrays import Flags, Ints
from genecap.engine.jit import kernel
from genecap.engine.stable.weights import Recipe, draw_weights
from genecap.engine.tours.patterns import Weighting, find_patterns, varying_links
from genecap.engine.tours.shortest import Effort, tour_bounds

_WORK_A_CALL = 10_000_000


class Tours(NamedTuple):
    """By draw: its number, the first of its rows of states, and what `fill_tours` finds."""

    effort: Effort
    numbers: Ints
    starts: Ints  # with one more, where the last draw's rows stop
    lows: Ints
    highs: Ints
    varying: Ints


@kernel
def fill_tours(
    recipe: Recipe, weighting: Weighting, seed: int, states: Flags, tours: Tours, done: int
) -> int:
    """Go on for a while from entry `done`, and return how many are done then."""
    links, work = len(weighting.weights), 0
    while done < len(tours.numbers) and work < _WORK_A_CALL:
        own = states[tours.starts[done] : tours.starts[done + 1]]
        patterns = np.zeros((len(own), links // 64 + 1), np.uint64)
        draw_weights(recipe, seed, tours.numbers[done], weighting.weights)
        find_patterns(weighting, own, patterns, np.zeros(len(own), np.bool_))
        tours.lows[done], tours.highs[done] = tour_bounds(patterns, tours.effort)
        tours.varying[done] = varying_links(weighting)
        work += len(own) * links + min(len(own) ** 4, tours.effort.work)
        done += 1
    return done
