"""Compile the kernels, or load them from the cache, before anyone waits for them."""

import threading
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, suppress
from typing import Any

from filelock import FileLock

from genecap.analyses.catalog import analysis_named
from genecap.analyses.core.runner import solve
from genecap.figures import figures_of
from genecap.jobs.request import checked_request
from genecap.model.network import Basal, Edge, Gene, Network
from genecap.settings import Settings

Exercise = tuple[str, dict[str, Any]]

MAIN_EXERCISES: list[Exercise] = [
    ("distribution", {"method": "exact"}),
    ("distribution", {"method": "sampled", "samples": 100}),
]
OTHER_EXERCISES: list[Exercise] = [
    ("example", {"capacity": 1, "seconds": 1}),
    ("capacity", {}),
    ("mean", {}),
    ("states", {}),
    ("optimize", {"seconds": 1}),
    ("diversity", {"samples": 20}),
    ("perturb", {"changes": ["knockout:A"], "samples": 20}),
    ("design", {"stable": ["100010"], "samples": 20}),
    ("teams", {"samples": 20}),
    ("rewire", {"count": 2, "changes": 2, "seconds": 1}),
    ("ensemble", {"genes": 6, "count": 2}),
    ("census", {"genes": 4}),
    ("search", {"genes": 5, "steps": 20, "objective": "mean"}),
    ("search", {"genes": 5, "steps": 20, "objective": "capacity"}),
]


def _ring(in_degrees: Sequence[int], basal: Basal) -> Network:
    """Six genes, each repressed by some of those before it."""
    names = "ABCDEF"
    edges = (
        Edge(source=names[number - back], target=names[number], effect="represses")
        for number, in_degree in enumerate(in_degrees)
        for back in range(1, in_degree + 1)
    )
    return Network(genes=tuple(Gene(name=name, basal=basal) for name in names), edges=tuple(edges))


# The paper's kind of network has kernels of its own.
_CIRCUITS = [_ring([3] * 6, "off"), _ring([4, 1, 2, 1, 2, 3], "either")]


def warm_main_in_background(settings: Settings) -> None:
    """Make this process ready for the histogram, if the settings ask for it."""
    if settings.warm_up:
        threading.Thread(target=warm_main, args=[settings], daemon=True).start()


def warm_main(settings: Settings) -> None:
    """Processes take turns, so that one compiles and the others find its work in the cache."""
    with ExitStack() as turn:
        with suppress(OSError):  # with no folder to write in, each compiles for itself
            turn.enter_context(FileLock(settings.data / "warming.lock"))
        exercise(MAIN_EXERCISES)


def exercise(exercises: Iterable[Exercise]) -> None:
    """Run tiny requests that between them call the kernels."""
    for kind, options in exercises:
        for network in _CIRCUITS if analysis_named(kind).needs_network else [None]:
            figures_of(solve(*checked_request(kind, network, options), workers=1))
