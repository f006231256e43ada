"""Saved networks. Each save names the version it builds on, so none overwrites another."""

from collections.abc import Sequence
from typing import Any
from uuid import uuid4

from sqlalchemy import ColumnElement, Connection, RowMapping, delete, insert, select, update

from genecap.model.network import Network
from genecap.store.database import NOW, Database
from genecap.store.errors import ConflictError, NotFoundError
from genecap.store.tables import networks

_SUMMARY = networks.c["id", "version", "name", "gene_count", "edge_count", "updated_at"]


def create(database: Database, owner: str, network: Network) -> RowMapping:
    """Save a network as version 1."""
    values = {"id": uuid4().hex, "owner": owner, "version": 1, **_contents(network)}
    with database.writing() as connection:
        saved = connection.execute(insert(networks).values(values).returning(networks))
        return saved.mappings().one()


def get(database: Database, owner: str, network_id: str) -> RowMapping:
    """One saved network."""
    with database.reading() as connection:
        return _existing(connection, owner, network_id)


def summaries(database: Database, owner: str) -> Sequence[RowMapping]:
    """All of a user's networks without their contents, last saved first."""
    query = (
        select(*_SUMMARY).where(networks.c.owner == owner).order_by(networks.c.updated_at.desc())
    )
    with database.reading() as connection:
        return connection.execute(query).mappings().all()


def replace(
    database: Database, owner: str, network_id: str, network: Network, version: int
) -> RowMapping:
    """Save over `version`, which must be the latest."""
    change = (
        update(networks)
        .where(_owned(owner, network_id), networks.c.version == version)
        .values(version=networks.c.version + 1, **_contents(network))
    )
    with database.writing() as connection:
        changed = connection.execute(change).rowcount
        saved = _existing(connection, owner, network_id)
    if not changed:
        raise ConflictError(
            f"version: this network was saved elsewhere and is now at version {saved['version']}, "
            f"not {version}. Nothing was overwritten."
        )
    return saved


def remove(database: Database, owner: str, network_id: str) -> None:
    """Delete a saved network. Jobs keep their own copies."""
    with database.writing() as connection:
        _existing(connection, owner, network_id)
        connection.execute(delete(networks).where(_owned(owner, network_id)))


def _owned(owner: str, network_id: str) -> ColumnElement[bool]:
    return (networks.c.id == network_id) & (networks.c.owner == owner)


def _existing(connection: Connection, owner: str, network_id: str) -> RowMapping:
    saved = connection.execute(select(networks).where(_owned(owner, network_id))).mappings().first()
    if saved is None:
        raise NotFoundError(f"There is no saved network {network_id}.")
    return saved


def _contents(network: Network) -> dict[str, Any]:
    return {
        "name": network.name,
        "gene_count": len(network.genes),
        "edge_count": len(network.edges),
        "updated_at": NOW,
        "network": network.model_dump_json(exclude_none=True),
    }
