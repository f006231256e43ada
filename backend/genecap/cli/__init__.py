"""The genecap command. `cli/<name>.py::command` is loaded only when that command runs."""

from genecap.cli.group import main

__all__ = ["main"]
