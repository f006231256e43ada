"""Real processes for tests, each on loopback and each ended by whoever started it."""

import os
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Self, TypeVar

import psutil

Found = TypeVar("Found")


def wait_for(find: Callable[[], Found | None], what: str, seconds: float = 120) -> Found:
    """Poll until `find` gives something true. The long default allows for a busy machine."""
    deadline = time.monotonic() + seconds
    while not (found := find()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.05)
    return found


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def is_alive(process: psutil.Process) -> bool:
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


class Process:
    """A command that can be stopped and started again. Its output goes to the file `log`."""

    stop_signal = signal.SIGTERM

    def __init__(
        self, command: Sequence[Any], log: Path, environment: Mapping[str, str], **options: Any
    ) -> None:
        self.command, self.log, self._options = [str(word) for word in command], log, options
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("GENECAP_") or name == "GENECAP_CACHE"
        }
        self.environment = {**inherited, **environment}
        self._popen: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Self:
        try:
            return self.start()
        except BaseException:
            self.stop()
            raise

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def popen(self) -> subprocess.Popen[bytes]:
        assert self._popen, "not started"
        return self._popen

    def is_ready(self) -> bool:
        return True

    def start(self) -> Self:
        with self.log.open("ab") as log:
            self._popen = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                env=self.environment,
                **self._options,
            )
        wait_for(self._ready_or_raise, f"{self.command} to start")
        return self

    def output(self) -> str:
        return self.log.read_text(errors="replace")

    def descendants(self) -> list[psutil.Process]:
        return psutil.Process(self.popen.pid).children(recursive=True)

    def kill(self) -> None:
        """kill -9, of this process alone."""
        self.popen.kill()
        self.popen.wait()

    def stop(self) -> None:
        if self._popen is None or self._popen.poll() is not None:
            return
        family = self.descendants()
        self.popen.send_signal(self.stop_signal)
        with suppress(subprocess.TimeoutExpired):
            self.popen.wait(20)
        self.kill()
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.kill()

    def _ready_or_raise(self) -> bool:
        if self.popen.poll() is not None:
            raise RuntimeError(f"{self.command} ended early:\n{self.output()}")
        return self.is_ready()
