"""The clustered gene-by-gene heat map, with a box around each team."""

from typing import Any

from genecap.analyses.teams.result import Teams
from genecap.figures import style
from genecap.figures.style import Figure
from genecap.figures.words import how

_TITLE = "Which genes are on together"
_MOST_GAPS = 40


def draw(result: Teams) -> list[Figure]:
    """Blue pairs are on and off together, red pairs oppose; a gene that never varies is blank."""
    if all(value is None for row in result.correlations for value in row):
        return [style.message(_TITLE, "No gene varies across the stable states.")]
    names = [result.genes[gene] for gene in result.order]
    safe = [style.escaped(name) for name in names]
    cells = {
        "type": "heatmap",
        "z": [
            [result.correlations[row][column] for column in result.order] for row in result.order
        ],
        "zmin": -1,
        "zmax": 1,
        "colorscale": style.DIVERGING,
        "colorbar": {
            "tickvals": [-1, 0, 1],
            "ticktext": ["−1 opposed", "0", "+1 together"],
            "thickness": 12,
            "len": 0.6,
            "outlinewidth": 0,
        },
        "xgap": int(len(names) <= _MOST_GAPS),
        "ygap": int(len(names) <= _MOST_GAPS),
        "hoverongaps": False,
        "hovertext": [[f"{row} and {column}" for column in safe] for row in safe],
        "hovertemplate": "%{hovertext}<br>correlation %{z:.2f}<extra></extra>",
    }
    ends = [-0.5, len(names) - 0.5]
    heat_map = style.figure(
        _TITLE,
        [cells],
        how(result, f"correlations ±{result.correlation_margin or 0:.2g}"),
        xaxis=style.label_axis(names, range=ends, constrain="domain", tickangle=-90),
        yaxis=style.label_axis(names, range=ends[::-1], constrain="domain", scaleanchor="x"),
        shapes=_boxes(result),
        height=max(style.height_for(len(names), 18, most=960), 420),
    )
    return [heat_map]


def _boxes(result: Teams) -> list[dict[str, Any]]:
    boxes, start = [], -0.5
    for team in result.teams:
        corners = {"x0": start, "y0": start, "x1": start + len(team), "y1": start + len(team)}
        boxes.append({"type": "rect", "line": {"color": style.GREEN, "width": 3}, **corners})
        start += len(team)
    return boxes
