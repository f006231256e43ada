"""PostgreSQL, Redis and Celery, with each part failing in turn while a job runs."""

from contextlib import closing

import pytest
import redis

from genecap.jobs.celery_queue import CeleryQueue, queue_name
from genecap.settings import Settings
from genecap.store.database import Database
from tests.server.work import (
    ENDLESS_SEARCH,
    FIFTY_GENES,
    SEVEN_GENES,
    SWITCH,
    DisturbedJob,
    holder_of,
    logged,
    sampling_for,
    shards_of,
)
from tests.support.processes import wait_for
from tests.support.servers import deployed_server


@pytest.fixture(scope="module")
def running_lab(tmp_path_factory):
    with deployed_server(tmp_path_factory.mktemp("deployed"), lease_seconds=4) as deployment:
        yield deployment


@pytest.fixture
def lab(running_lab):
    running_lab.server.wait_for_workers(2)
    return running_lab


@pytest.fixture
def database(lab):
    with closing(Database(Settings(**lab.settings))) as opened:
        yield opened


@pytest.fixture
def job(lab, database):
    return DisturbedJob(lab.server.client, database, lab.worker)


def health(lab):
    response = lab.server.client.get("/health")
    assert (response.status_code == 200) == (response.json()["status"] == "ok")
    return response.json()


def test_a_job_goes_through_a_celery_worker(lab):
    job = lab.server.client.run("distribution", SWITCH)
    assert job["result"]["probabilities"] == pytest.approx([0, 0.75, 0.25])
    assert f"job {job['id']} queued" in lab.server.output()
    wait_for(lambda: f"job {job['id']} done" in lab.worker.output(), "the log")
    assert lab.server.descendants() == []
    assert health(lab).items() >= {"status": "ok", "queue": "ok", "workers": 2}.items()


def test_a_worker_killed_mid_shard(job):
    process, shard = job.freeze()
    process.kill()
    assert job.finish()[shard.number] >= 2


def test_a_whole_machine_killed_mid_shard(lab, job):
    _, shard = job.freeze()
    for process in [lab.worker.popen, *lab.worker.descendants()]:
        process.kill()
    lab.worker.kill()
    wait_for(lambda: health(lab)["workers"] == 0, "the workers to be missed")
    assert health(lab)["status"] == "down"
    lab.worker.start()
    assert job.finish()[shard.number] >= 2


def test_a_worker_paused_past_its_lease(lab, job):
    process, shard = job.freeze()
    wait_for(lambda: logged(lab.worker, job.id, "started")[shard.number] >= 2, "another to take it")
    process.resume()
    wait_for(lambda: logged(lab.worker, job.id, "dropped")[shard.number], "the refusal")
    job.finish()


def test_redis_restarted_empty(lab, job):
    job.wait_until_under_way()
    lab.redis.kill()
    assert health(lab).items() >= {"status": "down", "queue": "down", "database": "ok"}.items()
    job.finish()
    unannounced = lab.server.client.submit("mean", SWITCH)
    lab.redis.start()
    assert lab.server.client.ended(unannounced)["status"] == "done"
    with redis.from_url(lab.redis.url) as broker:
        wait_for(lambda: broker.info()["blocked_clients"] == 4, "every runner to listen again")


def test_postgres_restarted(lab, job):
    process, _ = job.freeze()
    lab.postgres.stop()
    process.resume()
    client = lab.server.client
    for response in (client.get(f"/jobs/{job.id}"), client.ask("/jobs", "mean", SWITCH)):
        assert response.status_code == 503
        assert "database is down" in response.json()["detail"]
    assert health(lab).items() >= {"status": "down", "database": "down", "queue": "ok"}.items()
    wait_for(lambda: "The database is down" in lab.worker.output(), "the workers to notice")
    lab.postgres.start()
    job.finish()


def test_the_api_killed_and_restarted(lab, job):
    job.wait_until_under_way()
    lab.server.kill()
    lab.server.start()
    job.finish()


def test_messages_delivered_twice(lab, job):
    with closing(CeleryQueue(lab.redis.url)) as queue, redis.from_url(lab.redis.url) as broker:
        for _ in range(5):
            queue.announce(job.id, "long")
        starts, done = job.finish(), lab.server.client.job(job.id)
        queue.announce(job.id, "long")
        wait_for(lambda: not broker.llen(queue_name("long")), "the messages to be taken")
    assert lab.server.client.job(job.id) == done
    assert logged(lab.worker, job.id, "started") == starts


def test_a_shard_that_keeps_killing_its_worker_fails_its_job(lab, database):
    client = lab.server.client
    job_id = client.submit("search", **ENDLESS_SEARCH)

    def kill_holder_of_first_shard():
        for shard in shards_of(database, job_id, "running"):
            if shard.number == 0 and (process := holder_of(shard, lab.worker)):
                process.kill()
        return client.job(job_id)["error"]

    assert "each of 3 attempts at shard 0" in wait_for(kill_holder_of_first_shard, "the failure")
    assert client.job(job_id)["status"] == "failed"
    client.run("distribution", FIFTY_GENES, **sampling_for(1.2))


def test_a_short_job_passes_long_ones(lab, database):
    client = lab.server.client
    search = client.submit("search", **ENDLESS_SEARCH)
    wait_for(lambda: len(shards_of(database, search, "running")) == 2, "every worker to be busy")
    client.run("distribution", SEVEN_GENES)
    client.run("distribution", FIFTY_GENES, **sampling_for(1.2))
    assert client.post(f"/jobs/{search}/cancel").json()["status"] == "cancelled"
