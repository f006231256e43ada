"""A runner as a Celery worker. It uses the solo pool, since our own pool supervises processes."""

from typing import TYPE_CHECKING

from genecap.jobs.celery_queue import TASK, CeleryQueue, celery_app, queue_name
from genecap.store.tables import Lane

if TYPE_CHECKING:
    from genecap_worker.runner import Runner

_LISTENS_TO: dict[Lane, list[Lane]] = {
    "short": ["short"],
    "medium": ["medium"],
    "long": ["short", "long"],
}


def consume(runner: "Runner", address: str) -> None:
    """Drain the database's queue at each message, and reconnect to Redis without end."""
    app, sender = celery_app(address), CeleryQueue(address)

    @app.task(name=TASK)
    def work(job_id: str) -> None:
        runner.drain(job_id, pass_on=sender.announce)

    app.WorkController(
        hostname=f"genecap@{runner.name}",
        queues=[queue_name(lane) for lane in _LISTENS_TO[runner.lane]],
        pool_cls="solo",
        concurrency=1,
        use_eventloop=False,  # Celery's loop stays deaf if Redis goes down during a solo task
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    ).start()
