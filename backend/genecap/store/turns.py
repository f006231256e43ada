"""Whose turn it is: the order in which workers take jobs.

First the user with the fewest shards running, then the one who has waited longest; among a user's
jobs, the same again. So a job's size never buys it a larger share of the workers.
"""

from functools import cache

from sqlalchemy import Select, bindparam, exists, func, select

from genecap.store.database import Database
from genecap.store.tables import UNFINISHED, Lane, jobs, shards, users


def next_job(database: Database, lane: Lane, only: str | None = None) -> str | None:
    """The id of the job that a worker of this lane should serve now, among all or `only` one."""
    with database.reading() as connection:
        return connection.scalar(_query(lane, only is not None), {"job": only})


@cache
def _query(lane: Lane, one_job: bool) -> Select[str]:
    of_job = shards.c.job_id == jobs.c.id
    job_load = select(func.count()).where(shards.c.state == "running", of_job).scalar_subquery()
    query = select(jobs.c.id).where(exists().where(shards.c.state == "waiting", of_job))
    if lane != "long":
        query = query.where(jobs.c.lane == lane)
    if lane == "medium":  # this lane keeps jobs from standing still; it does not speed them up
        query = query.where(job_load == 0)
    if one_job:
        return query.where(jobs.c.id == bindparam("job"))
    served = jobs.alias()
    user_loads = (
        select(served.c.owner, func.count().label("load"))
        .join_from(shards, served)
        .where(shards.c.state == "running")
        .group_by(served.c.owner)
        .subquery()
    )
    user_load = func.coalesce(user_loads.c.load, 0)
    return (
        query.join(users)
        .outerjoin(user_loads, user_loads.c.owner == jobs.c.owner)
        .where(jobs.c.status.in_(UNFINISHED))
        .order_by(user_load, users.c.served_at, job_load, jobs.c.served_at, jobs.c.number)
        .limit(1)
    )
