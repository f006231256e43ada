"""What a user waits for at the command line, the start of Python included."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator

from benchmarks.measure import REFERENCE, Row, require, timed, under
from genecap.cli.progress import COMPILING

_SMALL = str(REFERENCE / "networks" / "k3-n07-a.json")


def _run(*arguments: str, **environment: str) -> subprocess.CompletedProcess[str]:
    # An installed program has its bytecode, so let the first run write it.
    settings = os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | environment
    command = [sys.executable, "-m", "genecap", *arguments]
    return subprocess.run(command, env=settings, capture_output=True, text=True, check=True)


def rows() -> Iterator[Row]:
    _run("distribution", _SMALL)
    seconds, run = timed(lambda: _run("distribution", _SMALL), repeats=7)
    require("Method: exact" in run.stdout, "a small network gets an exact distribution")
    require(COMPILING not in run.stderr, "a warm run compiles nothing")
    yield under("Whole command: `genecap distribution`, k3-n07", seconds, 1.5)
    yield under("`genecap --help`", timed(lambda: _run("--help"), repeats=7)[0], 0.4)
    for method in ("exact", "sampled"):
        yield _first_run(method)


def _first_run(method: str) -> Row:
    with tempfile.TemporaryDirectory() as empty:
        arguments = ("distribution", _SMALL, "--method", method)
        seconds, run = timed(lambda: _run(*arguments, GENECAP_CACHE=empty))
    require(COMPILING in run.stderr, "a first run says that it compiles")
    return under(f"First-ever command, compiling the {method} method", seconds, 45)
