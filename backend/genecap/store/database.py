"""Connections and transactions that behave alike on SQLite and PostgreSQL."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection, Double, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, OperationalError
from sqlalchemy.exc import TimeoutError as PoolTimeoutError
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.functions import FunctionElement

from genecap.model.errors import InputError
from genecap.settings import Settings
from genecap.store.errors import DatabaseDownError

# Transactions are begun by hand, so a read costs one round trip and SQLite can lock up front.
_ENGINE_OPTIONS: dict[str, Any] = {
    "isolation_level": "AUTOCOMMIT",
    "pool_size": 20,
    "max_overflow": 20,
    "pool_use_lifo": True,
    "hide_parameters": True,
}


class _Now(FunctionElement[float]):
    type = Double()
    inherit_cache = True


@compiles(_Now, "sqlite")
def _sqlite_now(*_: Any, **__: Any) -> str:
    return "((julianday('now') - 2440587.5) * 86400)"


@compiles(_Now, "postgresql")
def _postgres_now(*_: Any, **__: Any) -> str:
    return "date_part('epoch', clock_timestamp())"


NOW = _Now()
"""Seconds since 1970 by the database's clock, the only one that all machines share."""


class Database:
    """A pool of connections. Make one in each process."""

    def __init__(self, settings: Settings) -> None:
        try:
            url = make_url(settings.database_address)
        except (ArgumentError, ValueError):
            raise InputError("GENECAP_DATABASE_URL: this is not a database URL") from None
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self._engine = _sqlite(url) if self.is_sqlite else _postgres(url, settings.lease_seconds)
        # SQLite makes a waiting writer sleep and retry; a lock hands over at once.
        self._turn: AbstractContextManager[Any] = (
            threading.Lock() if self.is_sqlite else nullcontext()
        )

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A connection on which each statement stands alone."""
        try:
            with self._engine.connect() as connection:
                yield connection
        except DBAPIError as error:
            if isinstance(error, OperationalError) or error.connection_invalidated:
                raise DatabaseDownError(str(error.orig).partition("\n")[0]) from error
            raise
        except PoolTimeoutError as error:
            raise DatabaseDownError("every connection is busy") from error

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction, committed unless the block raises."""
        with self._turn, self.reading() as connection, connection.begin():
            connection.exec_driver_sql("BEGIN IMMEDIATE" if self.is_sqlite else "BEGIN")
            yield connection

    def close(self) -> None:
        """Close every connection."""
        self._engine.dispose()


def _sqlite(url: URL) -> Engine:
    folder = Path(url.database or "").parent
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot keep data in {folder}: {error.strerror}") from None
    engine = create_engine(url, connect_args={"timeout": 15}, **_ENGINE_OPTIONS)

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute("PRAGMA foreign_keys = ON")

    return engine


def _postgres(url: URL, lease_seconds: float) -> Engine:
    connect_args = {
        "connect_timeout": 3,
        "keepalives_idle": 10,
        "tcp_user_timeout": 10_000,
        # A process that is paused inside a transaction must not keep its locks past its lease.
        "options": f"-c idle_in_transaction_session_timeout={lease_seconds * 1000:.0f}",
    }
    try:
        return create_engine(
            url.set(drivername="postgresql+psycopg"),
            connect_args=connect_args,
            pool_pre_ping=True,
            **_ENGINE_OPTIONS,
        )
    except ImportError:
        raise InputError("PostgreSQL needs GeneCap's `server` extra to be installed") from None
