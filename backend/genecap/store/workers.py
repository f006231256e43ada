"""Which workers are alive, and what becomes of the shards of those that are not."""

from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import ColumnElement, delete, insert, select, update

from genecap.store.database import NOW, Database
from genecap.store.jobs import end
from genecap.store.leases import WAITING, lock_job
from genecap.store.tables import Lane, shards, workers

_RUNNING = shards.c.state == "running"


class Loss(NamedTuple):
    """A shard whose worker died or fell silent."""

    job: str
    shard_number: int
    fatal: bool  # it was the last attempt, and the job has failed


def report_alive(database: Database, name: str, lane: Lane, seconds: float) -> None:
    """Count this worker as alive for the next `seconds`."""
    with database.writing() as connection:
        connection.execute(delete(workers).where(workers.c.name == name))
        connection.execute(insert(workers).values(name=name, lane=lane, alive_until=NOW + seconds))


def alive(database: Database) -> Sequence[str]:
    """The names of the live workers that take jobs of any length."""
    query = select(workers.c.name).where(workers.c.alive_until > NOW, workers.c.lane == "long")
    with database.reading() as connection:
        return connection.scalars(query).all()


def release(database: Database, prefix: str) -> None:
    """Forget the workers whose names start so, and requeue their shards, which did no wrong."""
    held = _RUNNING & shards.c.worker.startswith(prefix, autoescape=True)
    for job_id in _jobs_with(database, held):
        with database.writing() as connection:
            lock_job(connection, job_id)
            connection.execute(update(shards).where(held, shards.c.job_id == job_id), WAITING)
    _forget(database, workers.c.name.startswith(prefix, autoescape=True))


def recover_dead(database: Database, name: str, max_attempts: int) -> list[Loss]:
    """Recover the shard of a worker that is known to have died, without waiting for its lease."""
    _forget(database, (workers.c.name == name) | (workers.c.alive_until < NOW))
    return _recover(database, _RUNNING & (shards.c.worker == name), max_attempts)


def recover_expired(database: Database, max_attempts: int) -> list[Loss]:
    """Recover the shards whose leases have run out."""
    return _recover(database, _RUNNING & (shards.c.leased_until < NOW), max_attempts)


def _recover(database: Database, lost: ColumnElement[bool], max_attempts: int) -> list[Loss]:
    requeue = (
        update(shards)
        .values(**WAITING, losses=shards.c.losses + 1)
        .returning(shards.c.number, shards.c.losses)
    )
    losses = []
    for job_id in _jobs_with(database, lost):
        with database.writing() as connection:
            lock_job(connection, job_id)
            requeued = connection.execute(requeue.where(lost, shards.c.job_id == job_id)).all()
            for number, count in requeued:
                losses.append(Loss(job_id, number, fatal=count >= max_attempts))
                if losses[-1].fatal:
                    end(connection, job_id, "failed", error=_gave_up(number, count))
    return losses


def _gave_up(number: int, attempts: int) -> str:
    return (
        f"The worker died or stopped answering on each of {attempts} attempts at shard {number}. "
        "The job may need more memory than the machine has; the server's log has details."
    )


def _jobs_with(database: Database, condition: ColumnElement[bool]) -> Sequence[str]:
    with database.reading() as connection:
        return connection.scalars(select(shards.c.job_id).where(condition).distinct()).all()


def _forget(database: Database, condition: ColumnElement[bool]) -> None:
    with database.writing() as connection:
        connection.execute(delete(workers).where(condition))
