"""The shortest closed tour through sets, where a step costs their symmetric difference."""

from functools import cache


def shortest_tour(patterns):
    stops = list(set(patterns))
    if len(stops) < 2:
        return 0

    @cache
    def way_home(here, left):
        if not left:
            return len(here ^ stops[0])
        return min(len(here ^ stop) + way_home(stop, left - {stop}) for stop in left)

    return way_home(stops[0], frozenset(stops[1:]))
