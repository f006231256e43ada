"""A drawing of a small all-repressor network, for results that come with one of their own."""

from typing import Any

import numpy as np

from genecap.figures import style
from genecap.figures.style import Figure, Trace
from genecap.model.network import Edge, Network

# Lengths are in units of one edge.
_GENE_RADIUS = 0.17
_EDGE_GAP = 0.22
_BAR_LENGTH = 0.07
_IGNORED_LENGTH = 1.7
_LAYOUT_STARTS = 12
_LAYOUT_ROUNDS = 150


def wiring_figure(network: Network, title: str, subtitle: str = "", **trace: Any) -> Figure:
    """A mutual pair is one orange line. `trace` adds to the trace of the genes."""
    places = _layout(network)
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
        "marker": {"size": 20, "color": style.TRANSPARENT},
        "hovertemplate": "%{text}<extra></extra>",
        "showlegend": False,
        **trace,
    }
    axes = {"xaxis": {"visible": False}, "yaxis": {"visible": False, "scaleanchor": "x"}}
    discs = [_disc(place) for place in places.values()]
    return style.figure(title, [*traces, genes], subtitle, showlegend=True, shapes=discs, **axes)


def _is_ignored(edge: Edge) -> bool:
    """The studies' weights are whole numbers, but for links that cannot tip their gene."""
    return edge.weight is not None and edge.weight < 1


def _layout(network: Network) -> dict[str, complex]:
    """Drawn distances follow those in the network: stress majorisation, from several starts."""
    genes = len(network.genes)
    distances = np.full((genes, genes), np.inf)
    for edge in network.edges:
        ends = network.names.index(edge.source), network.names.index(edge.target)
        length = _IGNORED_LENGTH if _is_ignored(edge) else 1
        distances[ends] = distances[ends[::-1]] = min(distances[ends], length)
    for via in range(genes):
        distances = np.minimum(distances, distances[:, via, None] + distances[via])
    distances = np.minimum(distances, distances[np.isfinite(distances)].max() + 0.5)
    pulls = (1 - np.eye(genes)) / distances**2
    places = np.random.default_rng(0).normal(size=(_LAYOUT_STARTS, genes, 2)) @ [1, 1j]
    for _ in range(_LAYOUT_ROUNDS):
        apart = places[:, :, None] - places[:, None]
        wanted = places[:, None] + distances * np.exp(1j * np.angle(apart))
        places = (places + (pulls * wanted).sum(axis=2) / pulls.sum(axis=1)) / 2
    best = places[(pulls * (np.abs(apart) - distances) ** 2).sum(axis=(1, 2)).argmin()]
    best -= best.mean()
    best *= np.exp(-0.5j * np.angle((best**2).sum()))  # lay the long side flat
    return dict(zip(network.names, best.round(4).tolist(), strict=True))


def _disc(centre: complex) -> dict[str, Any]:
    low, high = centre - _GENE_RADIUS * (1 + 1j), centre + _GENE_RADIUS * (1 + 1j)
    corners = {"x0": low.real, "y0": low.imag, "x1": high.real, "y1": high.imag}
    paint = {"fillcolor": style.FAINT, "line": {"width": 0}, "layer": "below"}
    return {"type": "circle", **corners, **paint}


def _edges(name: str, edges: list[Edge], places: dict[str, complex]) -> Trace:
    """Each edge is a line that ends in a bar at its target."""
    points: list[complex | None] = []
    for edge in edges:
        source, target = places[edge.source], places[edge.target]
        along = (target - source) / abs(target - source)
        end, across = target - _EDGE_GAP * along, _BAR_LENGTH * 1j * along
        points += [source + _EDGE_GAP * along, end, None, end - across, end + across, None]
    return {
        "type": "scatter",
        "mode": "lines",
        "name": name,
        "x": [None if point is None else round(point.real, 4) for point in points],
        "y": [None if point is None else round(point.imag, 4) for point in points],
        "hoverinfo": "skip",
    }
