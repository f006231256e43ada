"""Compile the kernels, or load them from the cache, before anyone waits for them."""

import threading
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from typing import Any

from filelock import FileLock

from genecap.analyses.catalog import analysis_named
from genecap.analyses.core.runner import solve
from genecap.figures import figures_of
from genecap.jobs.request import checked_request
from genecap.model.network import Edge, Gene, Network
from genecap.settings import Settings

Exercise = tuple[str, dict[str, Any]]

MAIN_EXERCISES: list[Exercise] = [
    ("distribution", {"method": "exact"}),
    ("distribution", {"method": "sampled", "samples": 100}),
]
OTHER_EXERCISES: list[Exercise] = []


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
        network = _circuit() if analysis_named(kind).needs_network else None
        figures_of(solve(*checked_request(kind, network, options), workers=1))


def _circuit() -> Network:
    """Six genes in a ring, each repressed by the three before it."""
    names = "ABCDEF"
    edges = (
        Edge(source=names[number - back], target=name, effect="represses")
        for number, name in enumerate(names)
        for back in (1, 2, 3)
    )
    return Network(genes=tuple(Gene(name=name, basal="off") for name in names), edges=tuple(edges))
