"""The diversity of active links against the number of stable states."""

from typing import Literal

from genecap.analyses.core.options import Samples, Seed, WeightOptions
from genecap.analyses.core.result import Capacity, Record, Result, Table


class DiversityOptions(WeightOptions):
    """The options of `diversity`."""

    samples: Samples = 2000
    seed: Seed = 0


class DiversityPoint(Record):
    """The draws that share a capacity and a diversity.

    A point that is not `exact` has its diversity within `bounds`. `diversity` is then the shortest
    tour found, or the lower bound where the states were too many to list.
    """

    capacity: Capacity
    diversity: int
    exact: bool
    bounds: tuple[int, Capacity] | None = None
    draws: int
    first_draw: int  # its number among the draws of this seed


class DiversityScatter(Result):
    """A point for each pair of capacity and diversity that the draws gave."""

    kind: Literal["diversity"] = "diversity"
    points: list[DiversityPoint]
    samples: int
    correlation: float | None  # Pearson's, over the draws; None where either does not vary

    def _headline(self) -> str:
        draws = f"Over {self.samples:,} random set{'s' * (self.samples > 1)} of strengths"
        if self.correlation is not None:
            return (
                f"{draws}, diversity and the number of stable states have a correlation of "
                f"{self.correlation:.2f}."
            )
        lowest = min(point.diversity for point in self.points)
        highest = max(point.diversity for point in self.points)
        spread = f"is {lowest:,}" if lowest == highest else f"runs from {lowest:,} to {highest:,}"
        bounded = "" if all(point.exact for point in self.points) else ", going by its bounds"
        return f"{draws}, the diversity {spread}{bounded}."

    def table(self) -> Table:
        """A row for each point."""
        rows = [
            [each.capacity, each.diversity, each.draws, each.exact, *(each.bounds or (None, None))]
            for each in self.points
        ]
        return Table(["capacity", "diversity", "draws", "exact", "low", "high"], rows)
