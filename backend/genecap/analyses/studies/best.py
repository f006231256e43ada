"""The capacity of many topologies, each at its best weights."""

import numpy as np

from genecap.analyses.catalog import analysis_named
from genecap.analyses.core.portions import portion
from genecap.analyses.core.runner import solve
from genecap.analyses.core.watch import Watch
from genecap.analyses.studies.options import PAPER_IN_DEGREE, SpreadOptions
from genecap.analyses.studies.topology import network_from, regulators_of
from genecap.engine.arrays import Ints
from genecap.engine.topology_best import GAVE_UP, MOST_GENES, small_bests
from genecap.model.measures import allowed_sectors
from genecap.model.sectors import sectors_of

_BATCH = 32
_STEPS_A_TOPOLOGY = 3_000_000
_MOST_SECONDS_A_TOPOLOGY = 10.0


def best_capacities(
    topologies: Ints, options: SpreadOptions, watch: Watch
) -> tuple[list[int], int]:
    """Each topology's best capacity, and how many of those are only the best found."""
    bests: list[int] = []
    unproven = 0
    for first in range(0, len(topologies), _BATCH):
        for best in _quick_bests(topologies[first : first + _BATCH], options):
            if best == GAVE_UP:
                within = portion(watch, len(bests), len(topologies))
                best, is_proven = _optimized(topologies[len(bests)], options, within)
                unproven += not is_proven
            bests.append(best)
        watch.update(len(bests) / len(topologies))
    return bests, unproven


def seconds_a_best(genes: int, options: SpreadOptions) -> float:
    """A rough cost of one topology's best capacity."""
    return 1e-4 * 1.5 ** (genes - 9)


def _is_small(genes: int, options: SpreadOptions) -> bool:
    return genes <= MOST_GENES and options.in_degree <= PAPER_IN_DEGREE


def _quick_bests(topologies: Ints, options: SpreadOptions) -> list[int]:
    if not _is_small(topologies.shape[1], options):
        return [GAVE_UP] * len(topologies)
    links = options.in_degree + 1
    rows = allowed_sectors(links, options.sectors, options.measure).rows
    suiting = 2 ** np.arange(len(rows)) @ sectors_of(links).verdicts[rows]
    bests: list[int] = small_bests(topologies, suiting, _STEPS_A_TOPOLOGY).tolist()
    return bests


def _optimized(topology: Ints, options: SpreadOptions, watch: Watch) -> tuple[int, bool]:
    optimize = analysis_named("optimize")
    shared = options.model_dump(include={"sectors", "measure"})
    asked = optimize.options(seconds=_MOST_SECONDS_A_TOPOLOGY, **shared)
    network = network_from(regulators_of(topology))
    best = solve(optimize, network, asked, workers=1, progress=watch.update)
    return best.capacity, best.capacity == best.upper_bound
