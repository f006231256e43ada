"""A `genecap_worker` process that is restarted when it dies and cannot outlive its parent.

The child's standard input is its lifeline. A byte on it says that there may be work, and its end,
which comes even if the parent is killed outright, tells the child to exit.
"""

import logging
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress

from genecap.settings import Settings

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.1
_LEAST_SECONDS_BETWEEN_STARTS = 1.0
_EXIT_SECONDS = 5.0


def worker_command(*arguments: str) -> list[str]:
    """The command line of a worker process. With -P no file in the current folder is imported."""
    return [sys.executable, "-P", "-m", "genecap_worker", *arguments]


class Child:
    """`on_death` gets the id of each process that ended unasked. No method but `join` blocks."""

    def __init__(
        self,
        arguments: Sequence[str],
        settings: Settings,
        on_death: Callable[[int], None] | None = None,
    ) -> None:
        self._command = worker_command(*arguments)
        self._environment = {**os.environ, **settings.as_environment()}
        self._on_death = on_death
        self._woken, self._dismissed = threading.Event(), threading.Event()
        self._process = self._start()
        self._thread = threading.Thread(target=self._supervise, daemon=True)
        self._thread.start()

    def wake(self) -> None:
        """Tell the child that there may be work."""
        self._woken.set()

    def is_running(self) -> bool:
        """Whether the process is alive just now."""
        return self._process.poll() is None

    def dismiss(self) -> None:
        """Tell the child to exit for good."""
        self._dismissed.set()
        self._woken.set()

    def join(self) -> None:
        """Wait for a dismissed child, and kill it if it lingers."""
        self._thread.join(_EXIT_SECONDS)
        self._process.kill()
        self._thread.join()

    def _start(self) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            self._command, stdin=subprocess.PIPE, bufsize=0, env=self._environment
        )

    def _supervise(self) -> None:
        while True:
            started = time.monotonic()
            self._attend(self._process)
            if self._dismissed.wait(_POLL_SECONDS):  # a signal to the whole group is no death
                return
            process = self._process
            log.warning("worker process %d ended with status %d", process.pid, process.returncode)
            if self._on_death:
                self._on_death(process.pid)
            if self._dismissed.wait(started + _LEAST_SECONDS_BETWEEN_STARTS - time.monotonic()):
                return
            self._process = self._start()

    def _attend(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin is not None
        with suppress(OSError), process.stdin as lifeline:
            while process.poll() is None and not self._dismissed.is_set():
                if self._woken.wait(_POLL_SECONDS):
                    self._woken.clear()
                    lifeline.write(b"\n")
        process.wait()


def follow_parent(on_wake: Callable[[], None], on_end: Callable[[], None]) -> None:
    """The child's side: listen to the lifeline in the background."""

    def listen() -> None:
        while os.read(sys.stdin.fileno(), 4096):
            on_wake()
        on_end()

    threading.Thread(target=listen, daemon=True).start()
