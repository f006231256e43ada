"""A small network drawn on a circle, for results that come with a network of their own."""

import cmath
from typing import Any

from genecap.figures import style
from genecap.figures.style import Figure, Trace
from genecap.model.network import Edge, Network

_GENE_RADIUS = 0.15
_BAR_LENGTH = 0.05


def wiring_figure(network: Network, title: str, subtitle: str = "", **trace: Any) -> Figure:
    """Repressors only. A mutual pair is one orange line; links the weights ignore are dotted."""
    order = _neighbours_together(network)
    places = {
        name: 1j * cmath.exp(-2j * cmath.pi * number / len(order))
        for number, name in enumerate(order)
    }
    heeded = {(edge.source, edge.target) for edge in network.edges if not _is_ignored(edge)}
    kinds: dict[str, list[Edge]] = {"mutual repression": [], "repression": [], "ignored": []}
    for edge in network.edges:
        mutual = "mutual " * ((edge.target, edge.source) in heeded)
        kinds["ignored" if _is_ignored(edge) else f"{mutual}repression"].append(edge)
    lines = [{"color": style.ORANGE}, {"color": style.BLUE}, {"color": style.GREY, "dash": "dot"}]
    traces = [
        _edges(name, edges, places) | {"line": {"width": 2, **line}}
        for (name, edges), line in zip(kinds.items(), lines, strict=True)
        if edges
    ]
    genes = {
        "type": "scatter",
        "mode": "markers+text",
        "x": [place.real for place in places.values()],
        "y": [place.imag for place in places.values()],
        "text": [style.escaped(name) for name in places],
        "textfont": {"size": 11},
        "marker": {"size": 24, "color": style.FAINT},
        "hovertemplate": "%{text}<extra></extra>",
        "showlegend": False,
        **trace,
    }
    hidden = {"visible": False, "range": [-1.15, 1.15]}
    axes = {"xaxis": hidden, "yaxis": {**hidden, "scaleanchor": "x"}}
    return style.figure(title, [*traces, genes], subtitle, showlegend=True, **axes)


def _is_ignored(edge: Edge) -> bool:
    """The studies' weights are whole numbers, but for links that cannot tip their gene."""
    return edge.weight is not None and edge.weight < 1


def _neighbours_together(network: Network) -> list[str]:
    """Next on the circle comes the gene most closely linked to the last few."""
    order, waiting = [], network.names

    def closeness(name: str) -> float:
        return sum(
            (edge.weight or 1) * 0.7**back
            for back, other in enumerate(reversed(order))
            for edge in network.edges
            if {edge.source, edge.target} == {name, other}
        )

    while waiting:
        order.append(max(waiting, key=closeness))
        waiting.remove(order[-1])
    return order


def _edges(name: str, edges: list[Edge], places: dict[str, complex]) -> Trace:
    """Each edge is a line that ends in a bar at its target."""
    points: list[complex | None] = []
    for edge in edges:
        source, target = places[edge.source], places[edge.target]
        along = (target - source) / abs(target - source)
        end, across = target - _GENE_RADIUS * along, _BAR_LENGTH * 1j * along
        points += [source + _GENE_RADIUS * along, end, None, end - across, end + across, None]
    return {
        "type": "scatter",
        "mode": "lines",
        "name": name,
        "x": [None if point is None else round(point.real, 4) for point in points],
        "y": [None if point is None else round(point.imag, 4) for point in points],
        "hoverinfo": "skip",
    }
