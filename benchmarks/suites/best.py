"""Proven best weights, beside CP-SAT. Each time is a whole call, with the states listed."""

from collections.abc import Iterator

import genecap
from benchmarks.measure import Row, require, shown, timed, under
from benchmarks.networks import reference, right_answer
from benchmarks.peers import cp_sat_best, within_limits

_TIMES_CP_SAT = 1000


def _proven(name: str, repeats: int = 1) -> float:
    network, best = reference(name), right_answer(name)["best"]
    # Each run gets a copy, of which the engine has kept nothing.
    seconds, result = timed(lambda: genecap.optimize(network.model_copy(), seconds=120), repeats)
    require(result.capacity == result.upper_bound == best, f"the best of {name} is {best}")
    fed = genecap.capacity(result.network)
    require(sorted(fed.states) == result.states, f"the weights for {name} give their states")
    return seconds


def rows() -> Iterator[Row]:
    for letter in "abc":
        _proven(f"k3-n20-{letter}")
    for name in (f"k3-n16-{letter}" for letter in "abc"):
        seconds, peer = _proven(name, repeats=21), within_limits(cp_sat_best, reference(name))
        require(peer.answer in (None, right_answer(name)["best"]), f"CP-SAT agrees on {name}")
        ratio = peer.seconds / seconds
        theirs = shown(peer.seconds) if peer.answer else f"unfinished after {shown(peer.seconds)}"
        measured = f"{shown(seconds)}; CP-SAT {theirs}; {ratio:,.0f}×"
        yield Row(f"Proven best, {name}", measured, f"{_TIMES_CP_SAT:,}×", ratio >= _TIMES_CP_SAT)
    for name in (f"k3-n24-{letter}" for letter in "abc"):
        yield under(f"Proven best, {name}", _proven(name), 15)
