"""The REST service on loopback, in both modes: latency, load, history and scaling."""

import json
import re
import statistics
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

from sqlalchemy import ColumnElement, func, insert, select

from benchmarks.measure import Row, require, shown, timed, under
from benchmarks.networks import reference
from genecap.settings import Settings
from genecap.store.database import Database
from genecap.store.tables import jobs, shards
from tests.support.processes import Process, wait_for
from tests.support.servers import Server, Worker, deployed_server, embedded_server

_SETTINGS: dict[str, Any] = {"warm_up": True, "log_level": "info"}
_CLIENTS, _JOBS = 20, 1000
_LARGE_JOB_SECONDS = 15


class _Caller:
    """A lean client, since it shares the cores with the server. It times its status calls."""

    def __init__(self, server: Server) -> None:
        self._connection = HTTPConnection(server.url.removeprefix("http://"), timeout=120)
        self.status_seconds: list[float] = []

    def call(self, path: str, body: object = None) -> Any:
        method, text = ("GET", None) if body is None else ("POST", json.dumps(body))
        headers = {"Content-Type": "application/json"}
        self._connection.request(method, f"/api/v1{path}", text, headers)
        response = self._connection.getresponse()
        answer = json.load(response)
        require(response.status < 300, f"{method} {path} gave {answer}")
        return answer

    def run(self, body: object, poll_seconds: float = 0.005) -> Any:
        job = self.call("/jobs", body)
        while not job["finished_at"]:
            time.sleep(poll_seconds)
            seconds, job = timed(lambda: self.call(f"/jobs/{job['id']}"))  # noqa: B023
            self.status_seconds.append(seconds)
        require(job["status"] == "done", f"a job failed: {job['error']}")
        return job


def rows() -> Iterator[Row]:
    """Each mode has two workers: local ones, or two `genecap worker` of one each."""
    with tempfile.TemporaryDirectory() as name, embedded_server(Path(name), **_SETTINGS) as server:
        _wait_until_warm(server)
        yield from _rows_of("embedded", server, [server], Settings(data=Path(name, "data")))
    with (
        tempfile.TemporaryDirectory() as name,
        deployed_server(Path(name), workers=1, **_SETTINGS) as lab,
    ):
        _wait_until_warm(lab.worker)
        large = _large_job(lab.server)
        alone, first = timed(lambda: _Caller(lab.server).run(large, poll_seconds=0.1))
        with Worker(Path(name, "second.log"), **lab.settings) as worker:
            _wait_until_warm(worker)
            together, second = timed(lambda: _Caller(lab.server).run(large, poll_seconds=0.1))
            require(first["result"]["bars"] == second["result"]["bars"], "two workers agree")
            measured = f"{alone / together:.2f}× ({shown(alone)} to {shown(together)})"
            yield Row("Two Celery workers against one", measured, "1.7×", alone / together >= 1.7)
            settings = Settings(**lab.settings)
            yield from _rows_of("Celery", lab.server, [lab.worker, worker], settings)


def _rows_of(mode: str, server: Server, pools: list[Process], settings: Settings) -> Iterator[Row]:
    caller, small = _Caller(server), _small_job()
    seconds, _ = timed(lambda: caller.run(small), repeats=51)
    yield under(f"Submit to result, 7 genes, median, {mode}", seconds, 0.15)
    with closing(Database(settings)) as database:
        yield from _beside_a_search(mode, server, database)
        yield _under_load(mode, server, pools)
        yield _history(mode, server, database)


def _beside_a_search(mode: str, server: Server, database: Database) -> Iterator[Row]:
    caller, small = _Caller(server), _small_job()
    search = caller.call("/jobs", {"kind": "search", "options": {"genes": 9, "seconds": 3600}})
    wait_for(lambda: _count(database, shards.c.state == "running") == 2, "busy workers")
    slowest = max(timed(lambda: caller.run(small))[0] for _ in range(10))
    yield under(f"The same with every worker on a search, slowest of 10, {mode}", slowest, 3)
    seconds, preview = timed(lambda: caller.call("/preview", small), repeats=51)
    require(bool(preview["result"]), "the preview has a result")
    yield Row(f"Live answer with its figure meanwhile, median, {mode}", shown(seconds))
    caller.call(f"/jobs/{search['id']}/cancel", {})


def _under_load(mode: str, server: Server, pools: list[Process]) -> Row:
    callers, small = [_Caller(server) for _ in range(_CLIENTS)], _small_job()
    expected = callers[0].call("/preview", small)["result"]["bars"]

    def work(caller: _Caller) -> list[Any]:
        return [caller.run(small, poll_seconds=0.1) for _ in range(_JOBS // _CLIENTS)]

    with ThreadPoolExecutor(_CLIENTS) as threads:
        seconds, shares = timed(lambda: list(threads.map(work, callers)))
    done = {job["id"]: job["result"]["bars"] for share in shares for job in share}
    require(list(done.values()) == [expected] * _JOBS, "every job has the right result")
    time.sleep(0.5)  # for the last lines of the logs
    stored = re.findall(r"job (\w+) done", "".join(pool.output() for pool in pools))
    require(sum(job_id in done for job_id in stored) == _JOBS, "every result is stored once")
    status = statistics.quantiles([each for one in callers for each in one.status_seconds], n=20)
    work_done = f"{_JOBS:,} jobs from {_CLIENTS} clients in {shown(seconds)}, none lost or doubled"
    return under(f"Status call, 95th percentile, {mode} ({work_done})", status[-1], 0.1)


def _history(mode: str, server: Server, database: Database) -> Row:
    """The load has left a little over 1,000 jobs; copies of the last bring them to 100,000."""
    caller = _Caller(server)
    few = _relative_time(caller, "/jobs")
    with database.reading() as connection:
        last = connection.execute(select(jobs).order_by(jobs.c.number.desc()).limit(1)).mappings()
        copy = {name: value for name, value in last.one().items() if name != "number"}
    for batch in range(99):
        with database.writing() as connection:
            copies = [{**copy, "id": f"copy-{batch}-{number}"} for number in range(1000)]
            connection.execute(insert(jobs), copies)
    many = max(_relative_time(caller, path) for path in ("/jobs", "/jobs?cursor=1000"))
    measured = f"{many / few:.2f}×"
    work = f"A page of history at 100,000 jobs against 1,000, {mode}"
    return Row(work, measured, "under 1.25×", many / few < 1.25)


def _relative_time(caller: _Caller, path: str) -> float:
    """A call's time in units of one that reads no job, since a shared machine's speed drifts."""
    return statistics.median(
        timed(lambda: caller.call(path))[0] / timed(lambda: caller.call("/session"))[0]
        for _ in range(201)
    )


def _small_job() -> dict[str, Any]:
    return {"kind": "distribution", "network": reference("k3-n07-a").to_dict()}


def _large_job(server: Server) -> dict[str, Any]:
    options: dict[str, Any] = {"method": "sampled", "samples": 10**6}
    body = {"kind": "distribution", "network": reference("k3-n50-a").to_dict(), "options": options}
    seconds = _Caller(server).call("/estimate", body)["seconds"]
    options["samples"] = int(10**6 * _LARGE_JOB_SECONDS / seconds)
    return body


def _count(database: Database, condition: ColumnElement[bool]) -> int:
    with database.reading() as connection:
        return connection.execute(select(func.count()).where(condition)).scalar_one()


def _wait_until_warm(pool: Process) -> None:
    wait_for(lambda: "All analyses are ready" in pool.output(), "the kernels", 600)
