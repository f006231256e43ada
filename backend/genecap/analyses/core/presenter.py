"""Results show themselves, yet analyses know nothing of figures: the package plugs those in."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Protocol

if TYPE_CHECKING:
    from genecap.analyses.core.result import Result


class Presenter(Protocol):
    """The ways to show a result."""

    def summary(self, result: "Result") -> str: ...

    def plotly_figure(self, result: "Result", number: int) -> Any: ...

    def notebook_bundle(self, result: "Result") -> dict[str, Any]: ...


_load: Callable[[], Presenter]


def plug_in(load: Callable[[], Presenter]) -> None:
    """Say how to load the presenter, which happens only when a result is first shown."""
    global _load
    _load = load


def presenter() -> Presenter:
    """The presenter that was plugged in."""
    return _load()
