"""The stable states of one example weighting."""

from genecap.analyses.example import Example
from genecap.figures.state_map import state_map
from genecap.figures.style import Figure


def draw(result: Example) -> list[Figure]:
    """The heat map."""
    title = "Stable states of this example"
    return [state_map(title, result.genes, result.states, total=result.capacity)]
